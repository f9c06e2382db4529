package org.imbibe.solvers.multigrid;

import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.GhostNumbering;
import org.imbibe.solvers.sparse.PackedEntries;
import org.imbibe.solvers.sparse.Products;
import org.imbibe.solvers.sparse.SquareInverse;

/** The coarse correction P (Pᵀ A P)⁻¹ Pᵀ. Each process interpolates from its own coarse unknowns only. */
final class CoarseCorrection {
    /** A row of P travels as its rank, its length, its columns and its weights. */
    private static final int PACKET = 2 + 2 * PackedEntries.WIDTH;

    private final TransferOperator up;
    private final TransferOperator down;
    private final double[] right;
    private final double[] solution;

    /** A correction, with the matrix Pᵀ A P whose inverse it needs and the numbering of that matrix's columns. */
    record Built(CoarseCorrection correction, Csr matrix, Halo halo) {}

    private CoarseCorrection(Csr own, Csr restriction, Workers workers) {
        up = new TransferOperator(own, workers);
        down = new TransferOperator(restriction, workers);
        right = new double[own.columns()];
        solution = new double[own.columns()];
    }

    /** Takes the rows of P that this process owns. */
    static Built build(Csr matrix, Halo halo, Csr own, Workers workers) {
        GhostNumbering ghosts = new GhostNumbering(halo.communicator(), own.columns());
        Csr rows = halo.communicator().size() > 1 ? withGhostRows(own, halo, ghosts) : own;
        Halo coarse = ghosts.halo();
        Csr interpolation = new Csr(rows.rows(), coarse.size(), rows.start(), rows.end(), rows.column(), rows.value());
        Csr restriction = own.transpose();
        Csr product = Products.galerkin(restriction, matrix, interpolation, workers);
        return new Built(new CoarseCorrection(own, restriction, workers), product, coarse);
    }

    private static Csr withGhostRows(Csr own, Halo halo, GhostNumbering ghosts) {
        double[] packets = new double[PACKET * halo.size()];
        for (int i = 0; i < own.rows(); i++) {
            int place = PACKET * i;
            packets[place++] = halo.communicator().rank();
            packets[place++] = own.entries(i, i + 1);
            for (int k = own.start()[i]; k < own.end()[i]; k++) {
                packets[place++] = own.column()[k];
                packets[place++] = own.value()[k];
            }
        }
        halo.share(packets, PACKET);
        int[] start = new int[halo.size() + 1];
        int[] column = new int[PackedEntries.WIDTH * halo.size()];
        double[] value = new double[column.length];
        for (int i = 0; i < halo.size(); i++) {
            int place = PACKET * i;
            int rank = (int) packets[place++];
            start[i + 1] = start[i] + (int) packets[place++];
            for (int k = start[i]; k < start[i + 1]; k++) {
                column[k] = ghosts.number(rank, (int) packets[place++]);
                value[k] = packets[place++];
            }
        }
        return Csr.packed(own.columns(), start, column, value);
    }

    /** Adds the correction for a residual to x. */
    void add(SquareInverse inverse, double[] residual, double[] x) {
        down.multiply(residual, right);
        inverse.apply(right, solution);
        up.addProduct(solution, x);
    }
}
