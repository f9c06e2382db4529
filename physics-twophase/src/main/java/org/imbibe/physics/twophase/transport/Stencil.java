package org.imbibe.physics.twophase.transport;

import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Boundary;
import org.imbibe.physics.twophase.model.Medium;
import org.imbibe.physics.twophase.model.Model;

/** The geometry that transport reads, laid out in the order of each cell's sides. */
public final class Stencil {
    final int dimension;
    final int[] start;
    final int[] sides;

    /** The cell across each side, or -1. */
    final int[] neighbour;

    /** The vector from the cell's centre to each side's. */
    final float[] offset;

    private final double[] sinking;

    private Stencil(Model model) {
        Mesh mesh = model.mesh();
        Faces faces = mesh.faces();
        dimension = mesh.dimension();
        start = faces.start();
        sides = faces.sides();
        neighbour = new int[start[mesh.cells()]];
        offset = new float[dimension * neighbour.length];
        model.problem().workers().split(mesh.cells(), 4096, (from, to, worker) -> lay(mesh, from, to));
        sinking = new double[model.problem().buoyant() ? faces.count() : 0];
        model.problem().workers().split(sinking.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                sinking[face] = gravityConductance(model, face);
            }
        });
    }

    public static Stencil of(Model model) {
        return model.derived(Stencil.class, Stencil::new);
    }

    /**
     * Returns, for each face, its area times n · K g, with K averaged as two rocks in series; empty if nothing is buoyant.
     * It is zero on boundaries without a pressure. Times ρ_w − ρ_n and λ_w λ_n / (λ_w + λ_n), it is the wetting flux
     * that buoyancy drives from the inner cell to the outer.
     */
    public double[] sinking() {
        return sinking;
    }

    private void lay(Mesh mesh, int from, int to) {
        int[] inner = mesh.faces().inner();
        int[] outer = mesh.faces().outer();
        double[] faceCentres = mesh.faces().centres();
        double[] centres = mesh.centres();
        for (int cell = from; cell < to; cell++) {
            for (int i = start[cell]; i < start[cell + 1]; i++) {
                int face = sides[i] >> 1;
                neighbour[i] = (sides[i] & 1) == 0 ? outer[face] : inner[face];
                for (int axis = 0; axis < dimension; axis++) {
                    offset[dimension * i + axis] = (float) (faceCentres[3 * face + axis] - centres[3 * cell + axis]);
                }
            }
        }
    }

    private static double gravityConductance(Model model, int face) {
        Faces faces = model.mesh().faces();
        Medium medium = model.medium();
        double[] normals = faces.normals();
        double[] gravity = model.problem().gravity();
        int inner = faces.inner()[face];
        int outer = faces.outer()[face];
        double innerDrive = medium.permeability(inner, normals, 3 * face, gravity, 0);
        if (outer < 0) {
            Boundary boundary = model.boundaries().of(face);
            return boundary == null || boundary.heldPressure() == null ? 0 : faces.areas()[face] * innerDrive;
        }
        double outerDrive = medium.permeability(outer, normals, 3 * face, gravity, 0);
        if (innerDrive == 0 && outerDrive == 0) {
            return 0;
        }
        double innerWeight =
                distance(model.mesh(), inner, face) * medium.permeability(outer, normals, 3 * face, normals, 3 * face);
        double outerWeight =
                distance(model.mesh(), outer, face) * medium.permeability(inner, normals, 3 * face, normals, 3 * face);
        return faces.areas()[face]
                * (innerWeight * innerDrive + outerWeight * outerDrive)
                / (innerWeight + outerWeight);
    }

    /** Returns the distance from a cell's centre to the plane of one of its faces. */
    private static double distance(Mesh mesh, int cell, int face) {
        double distance = 0;
        for (int axis = 0; axis < 3; axis++) {
            distance += mesh.faces().normals()[3 * face + axis]
                    * (mesh.faces().centres()[3 * face + axis] - mesh.centres()[3 * cell + axis]);
        }
        return Math.abs(distance);
    }
}
