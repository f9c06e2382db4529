package org.imbibe.forms.wells;

import org.imbibe.api.output.Shape;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.PorousMedium;

/**
 * The horizontal plane, stretched at constant area until a cell's permeability is isotropic.
 *
 * @param permeability the geometric mean of the two principal permeabilities
 * @param xx with {@code yy} and {@code xy}, the metric: the inverse permeability times that mean
 */
record IsotropicPlane(double permeability, double xx, double yy, double xy) {
    /** Rock that conducts in one horizontal direction only gets this share of it in the other. */
    private static final double LEAST_RATIO = 1e-8;

    static IsotropicPlane of(PorousMedium medium, int cell) {
        double[] k = medium.permeability();
        int at = PorousMedium.ENTRIES * cell;
        double floor = LEAST_RATIO * (k[at] + k[at + 1]);
        double xx = k[at] + floor;
        double yy = k[at + 1] + floor;
        double mean = Math.sqrt(xx * yy - k[at + 3] * k[at + 3]);
        return mean > 0
                ? new IsotropicPlane(mean, yy / mean, xx / mean, -k[at + 3] / mean)
                : new IsotropicPlane(0, 1, 1, 0);
    }

    double dot(double ax, double ay, double bx, double by) {
        return ax * (xx * bx + xy * by) + ay * (xy * bx + yy * by);
    }

    /** Returns the mean of the half-axes of the ellipse that a unit circle becomes. It draws flow as that circle would. */
    double boreFactor() {
        return Math.sqrt(xx + yy + 2) / 2;
    }

    /** Returns the longer and the shorter side of the rectangle that has the second moments of a cell's outline. */
    double[] sides(Mesh mesh, int cell) {
        Shape shape = mesh.shape(cell);
        // Over a parallelogram the moments are a third of those of the vertices; over a simplex, 1 / (d + 2).
        double factor = 12.0 / shape.vertices() / (shape.simplex() ? shape.dimension() + 2 : 3);
        double sxx = 0;
        double syy = 0;
        double sxy = 0;
        for (int corner = 0; corner < shape.vertices(); corner++) {
            double x = mesh.coordinate(mesh.vertex(cell, corner), 0) - mesh.centre(cell, 0);
            double y = mesh.coordinate(mesh.vertex(cell, corner), 1) - mesh.centre(cell, 1);
            sxx += factor * x * x;
            syy += factor * y * y;
            sxy += factor * x * y;
        }
        double area = Math.sqrt(sxx * syy - sxy * sxy);
        double squares = xx * sxx + yy * syy + 2 * xy * sxy;
        double longer = (Math.sqrt(squares + 2 * area) + Math.sqrt(Math.max(0, squares - 2 * area))) / 2;
        return new double[] {longer, area / longer};
    }
}
