package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;

/**
 * The part of the counter-current flux that two points miss: at hanging faces, on distorted cells and simplices, and under
 * a full tensor. With d the vector between the centres, that part is c · q, where c = A K n − T d and q is γ times the
 * gradient of the potential. In each cell q is fitted to the two-point fluxes, so it vanishes with them at equilibrium,
 * and is as tame as they are at a dry front or a barrier.
 */
final class NonOrthogonalCorrection {
    private static final double[] AXES = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    private final TwoPointNetwork network;

    private final SiteProperties sites;

    /** The faces with a c, its three components for each, and the cells of this process beside them. */
    private final int[] faces;

    private final double[] vectors;
    private final int[] cells;
    private final boolean any;

    NonOrthogonalCorrection(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;

        double[] scratch = new double[3];
        faces = IntStream.range(0, network.faces.count())
                .filter(face -> network.contact[face] != TwoPointNetwork.Contact.NONE && measure(face, scratch, 0))
                .toArray();
        vectors = new double[3 * faces.length];
        BitSet beside = new BitSet();
        for (int k = 0; k < faces.length; k++) {
            measure(faces[k], vectors, 3 * k);
            beside.set(network.inner[faces[k]]);
            beside.set(network.outer[faces[k]]);
        }
        cells = beside.stream().filter(cell -> cell < network.cells).toArray();
        any = network.mesh.halo().communicator().max(faces.length) > 0;
    }

    /** Writes a face's c, with K n averaged as for two rocks in series, and returns whether it is more than rounding. */
    private boolean measure(int face, double[] c, int at) {
        HalfTransmissibilities halves = network.halves;
        double transmissibility = network.transmissibility[face];
        double size = 0;
        double whole = 0;
        for (int axis = 0; axis < 3; axis++) {
            double outer = face < network.faces.interior() ? halves.skew(2 * face + 1, AXES, 3 * axis) : 0;
            c[at + axis] = transmissibility * (halves.skew(2 * face, AXES, 3 * axis) - outer);
            size += Math.abs(c[at + axis]);
            whole += Math.abs(transmissibility * network.span(face, axis));
        }
        return size > 1e-8 * whole;
    }

    /** Adds the missing fluxes, as they are at the given saturations, to the corrections. */
    void correct(ImplicitSubstep substep, double[] saturation, DeferredCorrections corrections) {
        if (!any) {
            return;
        }
        sites.evaluate(saturation, substep.end());
        // Weak faces have all their buoyancy already, so they take the second q, which is fitted without it.
        double[] fitted = new double[6 * network.mesh.cellsWithGhosts()];
        network.mesh.workers().split(cells.length, 512, (from, to, worker) -> {
            FaceFlux link = new FaceFlux(network, sites);
            double[] normal = new double[15];
            double[] row = new double[3];
            for (int k = from; k < to; k++) {
                fit(cells[k], substep.regimes, link, normal, row, fitted);
            }
        });
        network.mesh.halo().share(fitted, 6);
        for (int k = 0; k < faces.length; k++) {
            int face = faces[k];
            int which = substep.regimes.weak[face] ? 3 : 0;
            double inner = along(k, fitted, 6 * network.inner[face] + which);
            double outer = along(k, fitted, 6 * network.cell[network.outer[face]] + which);
            // Van Leer's mean: second order where the two agree, and at most twice the smaller.
            double rate = inner * outer > 0 ? 2 * inner * outer / (inner + outer) : 0;
            corrections.faces[face] += substep.regimes.packing[face] * rate;
            corrections.gates[face] = Math.max(corrections.gates[face], Math.abs(rate) / 4);
        }
    }

    private double along(int k, double[] fitted, int at) {
        return vectors[3 * k] * fitted[at] + vectors[3 * k + 1] * fitted[at + 1] + vectors[3 * k + 2] * fitted[at + 2];
    }

    /** Least squares. A face that capillarity does not cross contributes n · K q = 0. */
    private void fit(int cell, FaceRegimes regimes, FaceFlux link, double[] normal, double[] row, double[] fitted) {
        Arrays.fill(normal, 0);
        for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
            int face = network.faces.sides()[k] >> 1;
            boolean crossed = network.contact[face] != TwoPointNetwork.Contact.NONE;
            double square = direction(cell, face, crossed, row);
            double capillary = crossed ? link.at(face, 0, 0, 1).flux(true).value / network.transmissibility[face] : 0;
            double buoyancy = crossed ? regimes.twoPointBuoyancy(face) / regimes.packing[face] : 0;
            double whole = buoyancy == 0
                    ? capillary
                    : link.at(face, 0, buoyancy, 1).flux(true).value / network.transmissibility[face];
            for (int a = 0; a < 3 && square > 0; a++) {
                for (int b = 0; b < 3; b++) {
                    normal[5 * a + b] += row[a] * row[b] / square;
                }
                normal[5 * a + 3] += row[a] * whole / square;
                normal[5 * a + 4] += row[a] * capillary / square;
            }
        }
        eliminate(normal);
        for (int a = 0; a < 3; a++) {
            fitted[6 * cell + a] = normal[5 * a + 3];
            fitted[6 * cell + 3 + a] = normal[5 * a + 4];
        }
    }

    /** Writes the direction in which a face tells of q, and returns its squared length. */
    private double direction(int cell, int face, boolean crossed, double[] row) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            row[axis] = crossed
                    ? network.span(face, axis)
                    : network.medium.permeability(
                            cell, network.faces.directions(), network.faces.direction(face), AXES, 3 * axis);
            square += row[axis] * row[axis];
        }
        return square;
    }

    /** Solves three equations for two right-hand sides. A direction that no face tells of gets zero. */
    private static void eliminate(double[] rows) {
        for (int pivot = 0; pivot < 3; pivot++) {
            double inverse = rows[6 * pivot] > 1e-10 ? 1 / rows[6 * pivot] : 0;
            for (int b = 0; b < 5; b++) {
                rows[5 * pivot + b] *= inverse;
            }
            for (int a = 0; a < 3; a++) {
                double factor = a == pivot ? 0 : rows[5 * a + pivot];
                for (int b = 0; b < 5; b++) {
                    rows[5 * a + b] -= factor * rows[5 * pivot + b];
                }
            }
        }
    }
}
