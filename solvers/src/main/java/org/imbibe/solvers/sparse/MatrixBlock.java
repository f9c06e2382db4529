package org.imbibe.solvers.sparse;

import java.util.Arrays;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.solver.SparseMatrix;

/** A run of each process's unknowns, and the square block of a matrix that belongs to them. */
public final class MatrixBlock {
    private final int first;
    private final Halo halo;

    /** For each column its number in the block, or −1; empty if the block is the whole matrix. */
    private final int[] number;

    private MatrixBlock(int first, Halo halo, int[] number) {
        this.first = first;
        this.halo = halo;
        this.number = number;
    }

    /** Takes all the unknowns. */
    public static MatrixBlock whole(Halo all) {
        return new MatrixBlock(0, all, new int[0]);
    }

    /** Takes the unknowns from {@code first} up to {@code last}. All processes call this together. */
    public static MatrixBlock of(Halo all, int first, int last) {
        double[] homes = new double[2 * all.size()];
        for (int i = 0; i < all.owned(); i++) {
            homes[2 * i] = i >= first && i < last ? i - first : -1;
            homes[2 * i + 1] = all.communicator().rank();
        }
        all.share(homes, 2);
        GhostNumbering ghosts = new GhostNumbering(all.communicator(), last - first);
        int[] number = new int[all.size()];
        Arrays.setAll(number, j -> homes[2 * j] < 0 ? -1 : ghosts.number((int) homes[2 * j + 1], (int) homes[2 * j]));
        return new MatrixBlock(first, ghosts.halo(), number);
    }

    /** Returns the block's own numbering. */
    public Halo halo() {
        return halo;
    }

    /** Returns the block of a matrix, with ascending columns. */
    public Csr extract(SparseMatrix matrix) {
        Csr rows = Csr.view(matrix, first, first + halo.owned());
        if (number.length == 0) {
            return rows;
        }
        int[] start = new int[rows.rows() + 1];
        int[] column = new int[rows.entries()];
        double[] value = new double[column.length];
        int size = 0;
        for (int i = 0; i < rows.rows(); i++) {
            for (int k = rows.start()[i]; k < rows.end()[i]; k++) {
                if (number[rows.column()[k]] >= 0) {
                    column[size] = number[rows.column()[k]];
                    value[size++] = rows.value()[k];
                }
            }
            start[i + 1] = size;
        }
        return Csr.packed(halo.size(), start, column, value);
    }
}
