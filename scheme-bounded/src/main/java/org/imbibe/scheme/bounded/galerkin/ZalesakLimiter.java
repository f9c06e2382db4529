package org.imbibe.scheme.bounded.galerkin;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.State;

/** Zalesak's limiter, repeated on what it leaves over: moves low-order face amounts toward high-order ones. */
final class ZalesakLimiter {
    private static final int SWEEPS = 5;

    private final Mesh mesh;
    private final Faces faces;
    /** What each face still lacks of the high-order amount. */
    private final double[] lacking;
    /** For each cell, the amounts that it may still gain and lose. */
    private final double[] room;

    private ZalesakLimiter(Mesh mesh, Fluids fluids, State bounded, AdmissibleBounds bounds) {
        this.mesh = mesh;
        faces = mesh.faces();
        lacking = new double[faces.count()];
        room = new double[2 * mesh.cells()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double ratio = fluids.packingRatio(bounded.pressure().means()[cell]);
            double wetting = bounded.wetting()[cell];
            double total = wetting + bounded.nonwetting()[cell];
            room[2 * cell] = total * Fluids.share(bounds.ceiling(cell), ratio) - wetting;
            room[2 * cell + 1] = wetting - total * Fluids.share(bounds.floor(cell), ratio);
        }
    }

    /**
     * Returns the corrected amounts. All processes call this together.
     *
     * @param bounded what the low-order amounts lead to
     * @param open whether a face's amount may change
     */
    static double[] apply(
            Mesh mesh,
            Fluids fluids,
            State bounded,
            double[] low,
            double[] high,
            IntPredicate open,
            AdmissibleBounds bounds) {
        ZalesakLimiter correction = new ZalesakLimiter(mesh, fluids, bounded, bounds);
        Arrays.setAll(correction.lacking, face -> open.test(face) ? high[face] - low[face] : 0);
        double[] amounts = low.clone();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            correction.move(correction.shares(), amounts);
        }
        return amounts;
    }

    /** Returns for each cell and ghost the shares of its gains and of its losses that it has room for. */
    private double[] shares() {
        double[] shares = new double[2 * mesh.cellsWithGhosts()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                int side = faces.sides()[k];
                double leaving = (1 - 2 * (side & 1)) * lacking[side >> 1];
                shares[2 * cell + (leaving > 0 ? 1 : 0)] += Math.abs(leaving);
            }
            for (int k = 2 * cell; k < 2 * cell + 2; k++) {
                shares[k] = room[k] >= shares[k] ? 1 : room[k] > 0 ? room[k] / shares[k] : 0;
            }
        }
        mesh.halo().share(shares, 2);
        return shares;
    }

    private void move(double[] shares, double[] amounts) {
        for (int face = 0; face < lacking.length; face++) {
            int inner = faces.inner()[face];
            int outer = faces.outer()[face];
            int losing = lacking[face] > 0 ? 1 : 0;
            double amount = lacking[face]
                    * Math.min(shares[2 * inner + losing], outer < 0 ? 1 : shares[2 * outer + 1 - losing]);
            amounts[face] += amount;
            lacking[face] -= amount;
            gain(inner, -amount);
            gain(outer, amount);
        }
    }

    private void gain(int cell, double amount) {
        if (cell >= 0 && cell < mesh.cells()) {
            room[2 * cell] -= amount;
            room[2 * cell + 1] += amount;
        }
    }
}
