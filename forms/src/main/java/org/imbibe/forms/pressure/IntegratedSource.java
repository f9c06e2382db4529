package org.imbibe.forms.pressure;

import org.imbibe.api.Field;
import org.imbibe.discretization.CellValues;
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
    private boolean known;

    IntegratedSource(Mesh mesh, Fluids fluids, Source source) {
        this.mesh = mesh;
        this.fluids = fluids;
        this.source = source;
        volumes = new double[mesh.cells()];
    }

    void addTerms(int account, double time, PressureCoefficients coefficients, SourceTerms terms) {
        if (!known || source.rate().dependsOn(Field.TIME)) {
            mesh.workers().split(volumes.length, 1024, (from, to, worker) -> integrate(from, to, time));
            known = true;
        }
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

    private void integrate(int from, int to, double time) {
        CellValues cursor = new CellValues(mesh, 1, 2);
        double[] x = new double[3];
        for (int cell = from; cell < to; cell++) {
            cursor.at(cell);
            volumes[cell] = 0;
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                volumes[cell] += cursor.weight(q) * source.rate().at(x[0], x[1], x[2], time);
            }
        }
    }
}
