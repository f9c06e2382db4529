package org.imbibe.discretization;

import java.util.Arrays;

/**
 * The coefficients of c·p + ∇·u = f with u = −A∇p + g, point by point. One instance serves one thread. Every output is
 * zero when a method is called. To evaluate other functions at the points, keep cursors of the assembler's exactness
 * and move them in {@link #enterCell} and {@link #enterFace}.
 */
public interface DiffusionForm extends BoundaryForm {
    /** Announces the cell whose points follow. */
    default void enterCell(int cell) {}

    /** Gives the coefficients at a point of a cell. */
    void cell(CellValues at, int q, CellTerms terms);

    /** Gives the flux at a point between two cells. */
    void interior(SideValues inner, SideValues outer, int q, FaceTerms terms);

    /** The coefficients at a point of a cell. */
    final class CellTerms {
        /** A, symmetric, with A_ab at 3a + b. */
        public final double[] tensor = new double[9];
        /** g, the flux without a gradient. */
        public final double[] drive = new double[3];
        /** c. */
        public double storage;
        /** f. */
        public double source;

        /** Sets everything to zero. */
        public void clear() {
            Arrays.fill(tensor, 0);
            Arrays.fill(drive, 0);
            storage = 0;
            source = 0;
        }
    }

    /** The flux density out of the inner cell: −inner·∇p_inner − outer·∇p_outer + penalty·[p] + known. */
    final class FaceTerms {
        /** A·n of the inner cell, times its weight in the average. */
        public final double[] inner = new double[3];
        /** A·n of the outer cell, times its weight in the average. */
        public final double[] outer = new double[3];
        /** The factor of p_inner − p_outer. */
        public double penalty;
        /** The part that does not depend on p. */
        public double known;

        /** Sets everything to zero. */
        public void clear() {
            Arrays.fill(inner, 0);
            Arrays.fill(outer, 0);
            penalty = 0;
            known = 0;
        }
    }
}
