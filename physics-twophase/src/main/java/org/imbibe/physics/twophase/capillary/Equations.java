package org.imbibe.physics.twophase.capillary;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.physics.twophase.input.Boundary;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.transport.Exchange;

/** The backward Euler equations of a substep, linearized about given saturations. Each row is over its cell's amount. */
final class Equations {
    /** What each cell lacks, as a share of its amount. */
    final double[] residual;

    /** The size of the rounding error in each residual. */
    final double[] noise;

    final SparseMatrix matrix;

    private final Network network;
    private final Model model;
    private final Sites sites;
    private final FaceFlux link;

    /** The entry of the matrix on each cell's diagonal, and for each of its sides, or -1 on the boundary. */
    private final int[] diagonal;

    private final int[] entryOfSide;

    /** The wetting rate of each face with its two slopes, and of each tap with its one. */
    private final double[] faceRates;

    private double[] tapRates = new double[0];

    Equations(Network network, Sites sites) {
        this.network = network;
        this.sites = sites;
        model = network.model;
        residual = new double[model.mesh().cellsWithGhosts()];
        noise = new double[network.cells];
        faceRates = new double[3 * network.faces.count()];
        link = new FaceFlux(network, sites);
        diagonal = new int[network.cells];
        entryOfSide = new int[network.faces.start()[network.cells]];
        matrix = pattern();
    }

    private SparseMatrix pattern() {
        int[] first = network.faces.start();
        int[] sides = network.faces.sides();
        int[] start = new int[network.cells + 1];
        int[] column = new int[network.cells + entryOfSide.length];
        for (int cell = 0; cell < network.cells; cell++) {
            int end = start[cell];
            column[end++] = cell;
            for (int k = first[cell]; k < first[cell + 1]; k++) {
                if (sides[k] >> 1 < network.faces.interior()) {
                    column[end++] = network.across(sides[k]);
                }
            }
            Arrays.sort(column, start[cell], end);
            int kept = start[cell] + 1;
            for (int k = kept; k < end; k++) {
                if (column[k] != column[kept - 1]) {
                    column[kept++] = column[k];
                }
            }
            start[cell + 1] = kept;
            diagonal[cell] = Arrays.binarySearch(column, start[cell], kept, cell);
            for (int k = first[cell]; k < first[cell + 1]; k++) {
                entryOfSide[k] = sides[k] >> 1 < network.faces.interior()
                        ? Arrays.binarySearch(column, start[cell], kept, network.across(sides[k]))
                        : -1;
            }
        }
        int entries = start[network.cells];
        return new SparseMatrix(model.mesh().halo(), start, Arrays.copyOf(column, entries), new double[entries]);
    }

    /** Linearizes all the equations. */
    void linearize(Substep substep, Corrections corrections, double[] s) {
        sites.evaluate(s, substep.end());
        int taps = substep.forcing.flow.taps().count();
        tapRates = tapRates.length == 2 * taps ? tapRates : new double[2 * taps];
        Workers workers = model.problem().workers();
        workers.split(network.faces.interior(), 1024, (from, to, worker) -> {
            FaceFlux own = new FaceFlux(network, sites);
            for (int face = from; face < to; face++) {
                keep(face, flux(own, substep.forcing, corrections, face, s));
            }
        });
        for (int face : model.boundaries().open()) {
            linearizeBoundary(substep, corrections, face, s);
        }
        workers.split(network.cells, 2048, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                linearizeTaps(substep, corrections, cell, s);
                gather(substep, cell, s[cell]);
            }
        });
    }

    /** Follows a change of one cell's saturation in its fluxes and its row. Its neighbours' rows await {@link #gather}. */
    void relinearize(Substep substep, Corrections corrections, int cell, double[] s) {
        sites.evaluate(cell, s[cell], model.closure());
        for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
            int face = network.faces.sides()[k] >> 1;
            if (face < network.faces.interior()) {
                keep(face, flux(link, substep.forcing, corrections, face, s));
            } else if (network.outer[face] >= 0) {
                sites.evaluateOutside(face, s, substep.end());
                linearizeBoundary(substep, corrections, face, s);
            }
        }
        linearizeTaps(substep, corrections, cell, s);
        gather(substep, cell, s[cell]);
    }

    /** Returns the change that would satisfy a cell's linearized equation if its neighbours stayed as they are. */
    double localChange(int cell) {
        return residual[cell] / Math.max(matrix.value()[diagonal[cell]], 0.5);
    }

    private Linear flux(FaceFlux by, Forcing forcing, Corrections corrections, int face, double[] s) {
        Linear flux = by.at(face, forcing.flow.flux()[face], forcing.buoyancy[face], forcing.packing[face])
                .flux(!(corrections.predicted && forcing.weak[face]));
        if (corrections.faces[face] != 0) {
            corrections.apply(face, s, sites.entry, flux);
        }
        return flux;
    }

    private void keep(int face, Linear flux) {
        faceRates[3 * face] = flux.value;
        faceRates[3 * face + 1] = flux.inner;
        faceRates[3 * face + 2] = flux.outer;
    }

    private void linearizeBoundary(Substep substep, Corrections corrections, int face, double[] s) {
        Boundary boundary = Objects.requireNonNull(model.boundaries().of(face));
        double total = substep.forcing.flow.flux()[face];
        Linear flux = flux(link, substep.forcing, corrections, face, s);
        if (boundary.inflow != null && total < 0) {
            double injected = model.boundaries().injectedFraction(face, substep.start.time() + substep.length / 2);
            flux.set(total * Fluids.share(injected, sites.ratio[network.inner[face]]), 0, 0);
        }
        keep(face, flux.set(flux.value, flux.inner + (boundary.saturation == null ? flux.outer : 0), 0));
    }

    private void linearizeTaps(Substep substep, Corrections corrections, int cell, double[] s) {
        Taps taps = substep.forcing.flow.taps();
        for (int tap = substep.forcing.firstTap[cell]; tap >= 0; tap = substep.forcing.nextTap[tap]) {
            double rate = taps.resident(tap) ? taps.rate(tap) * sites.fraction(cell) : taps.wettingRate(tap);
            double slope = taps.resident(tap) ? taps.rate(tap) * sites.fractionSlope(cell) : 0;
            double extra = corrections.taps[tap];
            double room = extra == 0 ? -1 : corrections.room(cell, s, extra);
            if (room >= 0) {
                rate += extra * Math.min(1, room);
                slope -= room < 1 ? Math.abs(extra) / corrections.width(cell, extra) : 0;
            }
            tapRates[2 * tap] = rate;
            tapRates[2 * tap + 1] = slope;
        }
    }

    /** Sums the present rates into a cell's row. */
    void gather(Substep substep, int cell, double s) {
        double[] value = matrix.value();
        int[] first = network.faces.start();
        int[] sides = network.faces.sides();
        Arrays.fill(value, matrix.start()[cell], matrix.start()[cell + 1], 0);
        double factor = substep.length / substep.amount[cell];
        double outflow = 0;
        double size = 0;
        double slope = 0;
        for (int k = first[cell]; k < first[cell + 1]; k++) {
            int at = 3 * (sides[k] >> 1);
            int outer = sides[k] & 1;
            double sign = 1 - 2 * outer;
            outflow += sign * faceRates[at];
            size += Math.abs(faceRates[at]) + Math.abs(faceRates[at + 1]) + Math.abs(faceRates[at + 2]);
            slope += sign * faceRates[at + 1 + outer];
            if (entryOfSide[k] >= 0) {
                value[entryOfSide[k]] += sign * factor * faceRates[at + 2 - outer];
            }
        }
        for (int tap = substep.forcing.firstTap[cell]; tap >= 0; tap = substep.forcing.nextTap[tap]) {
            outflow -= tapRates[2 * tap];
            slope -= tapRates[2 * tap + 1];
        }
        double ratio = sites.ratio[cell];
        double volumes = 1 + (ratio - 1) * s;
        value[diagonal[cell]] = ratio / (volumes * volumes) + factor * slope;
        residual[cell] = substep.start.wetting()[cell] / substep.amount[cell] - ratio * s / volumes - factor * outflow;
        noise[cell] = 1e-15 * factor * size;
    }

    /** Returns what the linearized rates move during the substep, once saturations have changed as given. */
    Exchange exchange(Substep substep, double[] change) {
        double[] faces = new double[network.faces.count()];
        for (int face = 0; face < faces.length; face++) {
            double outer = face < network.faces.interior() ? change[network.outer[face]] : 0;
            faces[face] = substep.length
                    * (faceRates[3 * face]
                            + (faceRates[3 * face + 1] * change[network.inner[face]]
                                    + faceRates[3 * face + 2] * outer));
        }
        double[] taps = new double[tapRates.length / 2];
        for (int tap = 0; tap < taps.length; tap++) {
            int cell = substep.forcing.flow.taps().cell(tap);
            taps[tap] = substep.length * (tapRates[2 * tap] + tapRates[2 * tap + 1] * change[cell]);
        }
        return new Exchange(faces, taps);
    }
}
