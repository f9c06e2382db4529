package org.imbibe.discretization;

import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** Arithmetic on saturation functions. */
public final class CellFunctions {
    private CellFunctions() {}

    /** Returns a + share · (b − a). A negative share extrapolates away from b. */
    public static CellPolynomials blend(CellPolynomials a, CellPolynomials b, double share) {
        double[] from = a.values();
        double[] to = b.values();
        double[] values = new double[from.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = from[k] + share * (to[k] - from[k]);
        }
        return new CellPolynomials(a.mesh(), a.degree(), values);
    }

    /** Returns the interpolant of a function at another degree, which is the same function if that is higher. */
    public static CellPolynomials ofDegree(CellPolynomials function, int degree) {
        if (function.degree() == degree) {
            return function;
        }
        Mesh mesh = function.mesh();
        int stride = CellPolynomials.stride(mesh, degree);
        double[] values = new double[stride * mesh.cellsWithGhosts()];
        double[] node = new double[3];
        for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
            ReferenceElement element = ReferenceElement.of(mesh.shape(cell), degree);
            for (int i = 0; i < element.size(); i++) {
                element.node(i, node);
                values[stride * cell + i] = function.value(cell, node);
            }
        }
        return new CellPolynomials(mesh, degree, values);
    }

    /** Returns the largest difference of each of this process's means from a neighbour's. */
    public static double[] jumps(Mesh mesh, double[] means) {
        double[] jumps = new double[mesh.cellsWithGhosts()];
        Faces faces = mesh.faces();
        for (int face = 0; face < faces.interior(); face++) {
            int a = faces.inner()[face];
            int b = faces.outer()[face];
            jumps[a] = Math.max(jumps[a], Math.abs(means[a] - means[b]));
            jumps[b] = Math.max(jumps[b], Math.abs(means[a] - means[b]));
        }
        return jumps;
    }
}
