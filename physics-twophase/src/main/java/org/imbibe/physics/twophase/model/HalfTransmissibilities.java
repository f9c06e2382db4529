package org.imbibe.physics.twophase.model;

import jakarta.inject.Inject;
import org.imbibe.api.PerMesh;
import org.imbibe.mesh.Faces;

/**
 * The rock between each cell's centre and each of its faces. With r the vector from the centre to the face and n the
 * outward normal, the flux of a gradient γ is −(γ·r + γ·skew) / resistance, for a unit mobility.
 *
 * <p>Under two-point fluxes, a corner-point grid is measured as reservoir simulators do, and has no skew: the resistance
 * is d·d / (k A n·d), with d from the mean of the cell's corners to that of its side's, and k the permeability along
 * that direction of the grid. A multiplier divides the resistances of both sides.
 */
@PerMesh
public final class HalfTransmissibilities {
    /** A skew below this share of the distance to the face is rounding. */
    private static final double STRAIGHT = 1e-11;

    private static final int GRAIN = 8192;

    private final Faces faces;
    private final double[] centres;

    private final double[] resistance;
    /** Where each side's vector begins in {@link #skews}. The first vector there is zero. Empty if all are. */
    private final int[] skewAt;

    private final double[] skews;

    private final RockFactors factors;
    private final boolean alongGrid;

    /** Measures the faces of a medium that has no factors. */
    public HalfTransmissibilities(PorousMedium medium) {
        this(medium, RockFactors.NONE);
    }

    /** Measures the faces of a medium. */
    @Inject
    public HalfTransmissibilities(PorousMedium medium, RockFactors factors) {
        this.factors = factors;
        alongGrid = factors.twoPoint() && GridAxes.own(medium.mesh());
        faces = medium.mesh().faces();
        centres = medium.mesh().centres();

        resistance = new double[2 * faces.count()];
        boolean[] skewed = new boolean[resistance.length];
        int sides = 2 * faces.count();
        medium.mesh().workers().split(sides, GRAIN, (from, to, worker) -> {
            double[] skew = new double[3];
            for (int side = from; side < to; side++) {
                skewed[side] = (side >> 1 < faces.interior() || (side & 1) == 0) && measure(medium, side, skew);
            }
        });
        int first = 0;
        while (first < sides && !skewed[first]) {
            first++;
        }
        skewAt = new int[first < sides ? sides : 0];
        int used = 3;
        for (int side = first; side < sides; side++) {
            if (skewed[side]) {
                skewAt[side] = used;
                used += 3;
            }
        }
        skews = new double[used];
        medium.mesh().workers().split(skewAt.length, GRAIN, (from, to, worker) -> {
            double[] skew = new double[3];
            for (int side = from; side < to; side++) {
                if (skewAt[side] > 0) {
                    measure(medium, side, skew);
                    System.arraycopy(skew, 0, skews, skewAt[side], 3);
                }
            }
        });
    }

    /** Sets a side's resistance, gives its skew, and returns whether that is more than rounding. */
    private boolean measure(PorousMedium medium, int side, double[] conormal) {
        int face = side >> 1;
        int cell = (side & 1) == 0 ? faces.inner()[face] : faces.outer()[face];
        double[] normals = faces.directions();
        int normal = faces.direction(face);
        double area = faces.areas()[face] * multiplier(face);
        if (alongGrid) {
            int axis = faces.placement(faces.placements()[side]).localFace() / 2;
            GridAxes.edge(medium.mesh(), cell, axis, conormal);
            double permeability = medium.permeability()[PorousMedium.ENTRIES * cell + axis];
            resistance[side] = Tensors.dot(conormal, 0, conormal, 0)
                    / Math.abs(2 * permeability * area * Tensors.dot(conormal, 0, normals, normal));
            return false;
        }
        Tensors.apply(medium.permeability(), cell, normals, normal, conormal);
        double across = Tensors.dot(conormal, 0, normals, normal);
        double distance = along(face, cell, normals, normal);
        resistance[side] = across > 0 ? Math.abs(distance) / (across * area) : Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            conormal[axis] = distance * conormal[axis] / across - (faces.centre(face, axis) - centres[3 * cell + axis]);
        }
        double rounding =
                STRAIGHT * Math.abs(distance) + 1e-15 * Math.sqrt(Tensors.dot(centres, 3 * cell, centres, 3 * cell));
        return across > 0 && area > 0 && Tensors.dot(conormal, 0, conormal, 0) > rounding * rounding;
    }

    /** Returns the factor that the mesh and the case put on a face. The resistances include it. */
    public double multiplier(int face) {
        return faces.multiplier(face) * factors.faceMultiplier(face);
    }

    /** Returns distance / (n·Kn · area), which is infinite where nothing can cross. */
    public double resistance(int side) {
        return resistance[side];
    }

    /** Returns the transmissibility of the rock between a face's two centres, or between the one and the boundary. */
    public double transmissibility(int face) {
        return 1 / (resistance[2 * face] + resistance[2 * face + 1]);
    }

    /** Returns whether K n does not point from the centre to the face, so that two points do not give the flux. */
    public boolean skewed(int side) {
        return skewAt.length > 0 && skewAt[side] > 0;
    }

    /** Returns skew · v, for the vector that begins at the given place. */
    public double skew(int side, double[] vectors, int at) {
        return skewAt.length == 0 ? 0 : Tensors.dot(skews, skewAt[side], vectors, at);
    }

    /** Returns r · v, for the vector that begins at the given place. */
    public double along(int face, int cell, double[] vectors, int at) {
        return (faces.centre(face, 0) - centres[3 * cell]) * vectors[at]
                + (faces.centre(face, 1) - centres[3 * cell + 1]) * vectors[at + 1]
                + (faces.centre(face, 2) - centres[3 * cell + 2]) * vectors[at + 2];
    }
}
