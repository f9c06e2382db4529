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
        this(mesh.faces(), new CellValues(mesh, degree, exactness), new SideValues(mesh, degree, exactness));
    }

    private WeakDivergence(Faces faces, CellValues inside, SideValues side) {
        this.faces = faces;
        this.inside = inside;
        this.side = side;
    }

    /** Returns one for another thread or loop, which shares this one's tables. */
    public WeakDivergence fork() {
        return new WeakDivergence(faces, inside.fork(), side.fork());
    }

    /** Adds factor · (⟨U·n, φ_i⟩ − (U, ∇φ_i)) to the moment of each of a cell's functions. */
    public void add(int cell, PointField flux, double factor, double[] moments, int offset) {
        inside.at(cell);
        inside.addFluxMoments(-factor, flux.vectors(), flux.place(cell, 0), moments, offset);
        int[] sides = faces.sides();
        for (int k = faces.start()[cell], end = faces.start()[cell + 1]; k < end; k++) {
            side.at(sides[k]);
            flux.addNormalMoments(side, (1 - 2 * (sides[k] & 1)) * factor, moments, offset);
        }
    }
}
