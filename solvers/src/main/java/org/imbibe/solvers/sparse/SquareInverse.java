package org.imbibe.solvers.sparse;

/** An approximate inverse of a square matrix, of which it is given this process's rows. */
public interface SquareInverse {
    /** Overwrites the leading entries of x with about A⁻¹ b. */
    void apply(double[] b, double[] x);

    /** Follows new values on the same pattern. */
    void refresh(Csr matrix);
}
