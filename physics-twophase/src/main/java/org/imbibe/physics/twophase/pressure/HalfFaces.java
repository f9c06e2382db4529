package org.imbibe.physics.twophase.pressure;

import java.util.Arrays;
import org.imbibe.mesh.Faces;
import org.imbibe.physics.twophase.model.Medium;
import org.imbibe.physics.twophase.model.Model;

/**
 * The rock between each cell's centre and each of its faces. With r the vector from the centre to the face and n the
 * outward normal, the flux of a gradient γ is −(γ·r + γ·skew) / resistance, for a unit mobility.
 */
final class HalfFaces {
    /** A skew below this share of the distance to the face is rounding. */
    private static final double STRAIGHT = 1e-11;

    private final Faces faces;
    private final double[] centres;
    private final double[] faceCentres;
    private final double[] resistance;
    /** Where each side's vector begins in {@link #skews}. The first vector there is zero. */
    private final int[] skewAt;

    private double[] skews = new double[3];
    private int used = 3;

    private HalfFaces(Model model) {
        faces = model.mesh().faces();
        centres = model.mesh().centres();
        faceCentres = faces.centres();
        resistance = new double[2 * faces.count()];
        skewAt = new int[resistance.length];
        double[] conormal = new double[3];
        for (int face = 0; face < faces.count(); face++) {
            measure(model.medium(), 2 * face, faces.inner()[face], conormal);
            if (face < faces.interior()) {
                measure(model.medium(), 2 * face + 1, faces.outer()[face], conormal);
            }
        }
    }

    static HalfFaces of(Model model) {
        return model.derived(HalfFaces.class, HalfFaces::new);
    }

    private void measure(Medium medium, int side, int cell, double[] conormal) {
        int face = side >> 1;
        double[] normals = faces.normals();
        Tensors.apply(medium.permeability(), cell, normals, 3 * face, conormal);
        double across = Tensors.dot(conormal, 0, normals, 3 * face);
        double distance = along(face, cell, normals, 3 * face);
        resistance[side] = across > 0 ? Math.abs(distance) / (across * faces.areas()[face]) : Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            conormal[axis] =
                    distance * conormal[axis] / across - (faceCentres[3 * face + axis] - centres[3 * cell + axis]);
        }
        double rounding =
                STRAIGHT * Math.abs(distance) + 1e-15 * Math.sqrt(Tensors.dot(centres, 3 * cell, centres, 3 * cell));
        if (across > 0 && Tensors.dot(conormal, 0, conormal, 0) > rounding * rounding) {
            if (used == skews.length) {
                skews = Arrays.copyOf(skews, 2 * used);
            }
            System.arraycopy(conormal, 0, skews, used, 3);
            skewAt[side] = used;
            used += 3;
        }
    }

    /** Returns distance / (n·Kn · area), which is infinite where nothing can cross. */
    double resistance(int side) {
        return resistance[side];
    }

    /** Returns the transmissibility of the rock between a face's two centres, or between the one and the boundary. */
    double transmissibility(int face) {
        return 1 / (resistance[2 * face] + resistance[2 * face + 1]);
    }

    /** Returns whether K n does not point from the centre to the face, so that two points do not give the flux. */
    boolean skewed(int side) {
        return skewAt[side] > 0;
    }

    /** Returns skew · v, for the vector that begins at the given place. */
    double skew(int side, double[] vectors, int at) {
        return Tensors.dot(skews, skewAt[side], vectors, at);
    }

    /** Returns r · v, for the vector that begins at the given place. */
    double along(int face, int cell, double[] vectors, int at) {
        return (faceCentres[3 * face] - centres[3 * cell]) * vectors[at]
                + (faceCentres[3 * face + 1] - centres[3 * cell + 1]) * vectors[at + 1]
                + (faceCentres[3 * face + 2] - centres[3 * cell + 2]) * vectors[at + 2];
    }
}
