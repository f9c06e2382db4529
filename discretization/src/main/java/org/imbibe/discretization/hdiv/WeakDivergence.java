package org.imbibe.discretization.hdiv;

import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** Tests the divergence of a flux with the Lagrange functions of one cell at a time. For one thread. */
public final class WeakDivergence {
    private final Faces faces;
    private final CellValues inside;
    private final SideValues side;

    /** Makes one for test functions of a degree, and for fluxes at the points of the given exactness. */
    public WeakDivergence(Mesh mesh, int degree, int exactness) {
        faces = mesh.faces();
        inside = new CellValues(mesh, degree, exactness);
        side = new SideValues(mesh, degree, exactness);
    }

    /** Adds factor · (⟨U·n, φ_i⟩ − (U, ∇φ_i)) to the moment of each of a cell's functions. */
    public void add(int cell, PointField flux, double factor, double[] moments, int offset) {
        inside.at(cell);
        double[] u = flux.vectors();
        for (int q = 0; q < inside.points(); q++) {
            int at = flux.place(cell, q);
            double weight = factor * inside.weight(q);
            for (int i = 0; i < inside.size(); i++) {
                moments[offset + i] -= weight
                        * (u[at] * inside.shapeGradient(q, i, 0)
                                + u[at + 1] * inside.shapeGradient(q, i, 1)
                                + u[at + 2] * inside.shapeGradient(q, i, 2));
            }
        }
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            side.at(faces.sides()[k]);
            for (int q = 0; q < side.points(); q++) {
                double leaving = (1 - 2 * (side.side() & 1)) * factor * side.weight(q) * flux.normal(side.face(), q);
                for (int i = 0; i < side.size(); i++) {
                    moments[offset + i] += leaving * side.shape(q, i);
                }
            }
        }
    }
}
