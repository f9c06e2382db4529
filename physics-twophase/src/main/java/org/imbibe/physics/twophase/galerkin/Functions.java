package org.imbibe.physics.twophase.galerkin;

import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.ReferenceElement;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** Arithmetic on saturation functions. */
public final class Functions {
    private Functions() {}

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
    static CellPolynomials ofDegree(CellPolynomials function, int degree) {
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

    /** Returns the largest distance of a quantity from its mean over the domain, from each cell's mean and extremes. */
    public static double spread(Mesh mesh, double[] means, double[] least, double[] most) {
        double[] sums = new double[2];
        double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int cell = 0; cell < mesh.cells(); cell++) {
            sums[0] += mesh.volumes()[cell] * means[cell];
            sums[1] += mesh.volumes()[cell];
            extremes[0] = Math.max(extremes[0], most[cell]);
            extremes[1] = Math.max(extremes[1], -least[cell]);
        }
        mesh.halo().communicator().sum(sums);
        mesh.halo().communicator().max(extremes);
        return Math.max(0, Math.max(extremes[0] - sums[0] / sums[1], extremes[1] + sums[0] / sums[1]));
    }
}
