package org.imbibe.physics.twophase.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** The condition on each boundary face. Under a manufactured solution, every face is held at the exact state. */
public final class BoundaryConditions {
    private final Faces faces;
    private final @Nullable Boundary[] conditions;
    private final int[] open;
    private final List<Boundary> all;
    private final List<String> unused = new ArrayList<>();

    /**
     * Finds the faces of some boundaries.
     *
     * @param elsewhere the condition on the faces that none of them has, or null to close those
     */
    public BoundaryConditions(Mesh mesh, Map<String, Boundary> named, @Nullable Boundary elsewhere) {
        faces = mesh.faces();
        conditions = new Boundary[faces.count() - faces.interior()];
        all = Stream.concat(named.values().stream(), Stream.ofNullable(elsewhere))
                .toList();
        Arrays.fill(conditions, elsewhere);
        named.forEach((name, boundary) -> {
            if (boundary.where() == null) {
                int side = side(mesh, name);
                assign(name, boundary, face -> mesh.onBoundary(face, side));
            }
        });
        named.forEach((name, boundary) -> {
            Field where = boundary.where();
            if (where != null) {
                assign(name, boundary, face -> at(where, face, 0) != 0);
            }
        });
        open = IntStream.range(faces.interior(), faces.count())
                .filter(face -> of(face) != null)
                .toArray();
    }

    private static int side(Mesh mesh, String name) {
        int side = MeshNames.find(mesh.boundaryNames(), name);
        if (side < 0) {
            throw new InputException(
                    "boundary." + name,
                    "the mesh has no boundary '" + name + "'; use one of " + String.join(", ", mesh.boundaryNames())
                            + ", or give boundary." + name + ".where");
        }
        return side;
    }

    private void assign(String name, Boundary boundary, IntPredicate holds) {
        boolean used = false;
        for (int face = faces.interior(); face < faces.count(); face++) {
            if (holds.test(face)) {
                conditions[face - faces.interior()] = boundary.open() ? boundary : null;
                used = true;
            }
        }
        if (!used) {
            unused.add(name);
        }
    }

    /** Returns the condition on a boundary face, or null if it is closed. */
    public @Nullable Boundary of(int face) {
        return conditions[face - faces.interior()];
    }

    /** Returns the conditions of the case, whichever process has their faces. */
    public List<Boundary> all() {
        return all;
    }

    /** Returns the faces that are not closed. */
    public int[] open() {
        return open;
    }

    /** Returns whether the named boundary has a face in this process. */
    public boolean uses(String name) {
        return !unused.contains(name);
    }

    /** Evaluates a field at the centre of a face. */
    public double at(Field field, int face, double time) {
        double[] centres = faces.centres();
        return field.at(centres[3 * face], centres[3 * face + 1], centres[3 * face + 2], time);
    }

    /** Returns the saturation that is held outside a boundary face, or NaN if none is. */
    public double saturation(int face, double time) {
        Boundary boundary = of(face);
        return boundary == null || boundary.saturation() == null ? Double.NaN : at(boundary.saturation(), face, time);
    }

    /** Returns the wetting share of what an inflow boundary injects, or NaN on any other boundary face. */
    public double injectedFraction(int face, double time) {
        Boundary boundary = of(face);
        return boundary == null || boundary.inflow() == null ? Double.NaN : at(boundary.wettingFraction(), face, time);
    }
}
