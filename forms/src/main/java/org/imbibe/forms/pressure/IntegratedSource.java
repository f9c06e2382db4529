package org.imbibe.forms.pressure;

import java.util.Arrays;
import org.imbibe.api.Field;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Source;
import org.imbibe.physics.twophase.model.SourceTerms;

/** A source, integrated over each cell. */
final class IntegratedSource {
    private final Mesh mesh;
    private final Fluids fluids;
    private final Source source;
    private final double[] volumes;
    private int knownEffort = -1;
    private double knownTime;

    IntegratedSource(Mesh mesh, Fluids fluids, Source source) {
        this.mesh = mesh;
        this.fluids = fluids;
        this.source = source;
        volumes = new double[mesh.cells()];
    }

    /** Integrates at a level of {@link AdaptiveQuadrature.Effort}. All processes call this together. */
    void integrate(double time, int level) {
        Field rate = source.rate();
        if (level == knownEffort && unchanged(rate, Math.min(knownTime, time), Math.max(knownTime, time))) {
            return;
        }
        knownEffort = level;
        knownTime = time;
        double[] x = mesh.centres();
        double[] sums = {0, volumes.length};
        for (int cell = 0; cell < volumes.length; cell++) {
            double central = rate.at(x[3 * cell], x[3 * cell + 1], x[3 * cell + 2], time);
            volumes[cell] = central * mesh.volumes()[cell];
            sums[0] += Math.abs(central);
        }
        if (AdaptiveQuadrature.uniform(rate)) {
            return;
        }
        mesh.halo().communicator().sum(sums);
        AdaptiveQuadrature.Effort effort = AdaptiveQuadrature.Effort.of(level, sums[1], mesh.dimension());
        mesh.workers().split(volumes.length, 256, (from, to, worker) -> {
            AdaptiveQuadrature rule = new AdaptiveQuadrature(mesh, rate, time, effort, sums[0] / sums[1]);
            for (int cell = from; cell < to; cell++) {
                volumes[cell] = rule.meanInCell(cell) * mesh.volumes()[cell];
            }
        });
    }

    /** Returns whether the source never acts in any cell. All processes call this together. */
    boolean idle() {
        return !source.rate().dependsOn(Field.TIME)
                && mesh.halo().communicator().max(Arrays.stream(volumes).anyMatch(volume -> volume != 0) ? 1 : 0) == 0;
    }

    void addTerms(int account, double time, PressureCoefficients coefficients, SourceTerms terms) {
        double[] x = mesh.centres();
        for (int cell = 0; cell < volumes.length; cell++) {
            if (volumes[cell] > 0) {
                double fraction = source.wettingFraction().at(x[3 * cell], x[3 * cell + 1], x[3 * cell + 2], time);
                double pressure = coefficients.pressure(cell);
                double rate = volumes[cell] * coefficients.packing(fraction, pressure);
                terms.add(cell, account, rate, rate * Fluids.share(fraction, fluids.packingRatio(pressure)));
            } else if (volumes[cell] != 0) {
                terms.add(cell, account, volumes[cell] * coefficients.residentPacking(cell), SourceTerms.RESIDENT);
            }
        }
    }

    private static boolean unchanged(Field rate, double from, double to) {
        return from == to
                || rate.stepwise() && Arrays.stream(rate.jumps()).noneMatch(jump -> jump >= from && jump <= to);
    }
}
