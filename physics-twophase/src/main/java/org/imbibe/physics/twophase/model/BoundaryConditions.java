package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The condition on each boundary face. A face in several boundaries belongs to the last in the case, with two exceptions:
 * those with a {@code where} come after those that the mesh names, and a name keeps its faces against a larger one that
 * holds them all. Under a manufactured solution, every other face is held at the exact state.
 */
public final class BoundaryConditions {
    private final Faces faces;
    private final @Nullable Boundary[] conditions;
    private final int[] open;
    private final List<Boundary> all;
    private final List<Boundary> named;
    private final int[] numbers;
    private final List<String> names;

    /** For boundaries a and b of n, the faces in both at n·a + b, and those that a keeps at n² + a, over all processes. */
    private final double[] counts;

    /**
     * Finds the faces of some boundaries. All processes call this together.
     *
     * @param elsewhere the condition on the faces that none of them has, or null to close those
     */
    public BoundaryConditions(Mesh mesh, Map<String, Boundary> byName, @Nullable Boundary elsewhere) {
        faces = mesh.faces();
        names = List.copyOf(byName.keySet());
        List<Boundary> given = List.copyOf(byName.values());

        int n = given.size();
        List<BitSet> members = IntStream.range(0, n)
                .mapToObj(a -> facesOf(mesh, names.get(a), given.get(a).where()))
                .toList();
        double[] shared = new double[n * n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                BitSet both = (BitSet) members.get(a).clone();
                both.and(members.get(b));
                shared[n * a + b] = both.cardinality();
            }
        }
        mesh.halo().communicator().sum(shared);

        conditions = new Boundary[faces.count() - faces.interior()];
        numbers = new int[conditions.length];
        double[] kept = new double[n];
        double[] areas = new double[n];
        int[] owners = new int[conditions.length];
        for (int k = 0; k < conditions.length; k++) {
            int owner = -1;
            for (int b = 0; b < n; b++) {
                if (members.get(b).get(k)
                        && (owner < 0
                                || given.get(b).where() != null
                                || given.get(owner).where() == null && !within(shared, owner, b))) {
                    owner = b;
                }
            }
            owners[k] = owner;
            if (owner >= 0) {
                kept[owner]++;
                areas[owner] += faces.areas()[faces.interior() + k];
            }
        }
        mesh.halo().communicator().sum(kept);
        mesh.halo().communicator().sum(areas);
        all = Stream.concat(
                        IntStream.range(0, n).mapToObj(a -> given.get(a).over(areas[a])), Stream.ofNullable(elsewhere))
                .toList();
        named = all.stream().limit(n).filter(Boundary::open).toList();
        for (int k = 0; k < conditions.length; k++) {
            numbers[k] = owners[k] < 0 ? -1 : named.indexOf(all.get(owners[k]));
            conditions[k] = owners[k] < 0 ? elsewhere : numbers[k] < 0 ? null : named.get(numbers[k]);
        }
        counts = DoubleStream.concat(Arrays.stream(shared), Arrays.stream(kept)).toArray();
        open = IntStream.range(faces.interior(), faces.count())
                .filter(face -> of(face) != null)
                .toArray();
    }

    private boolean within(double[] shared, int a, int b) {
        int n = names.size();
        return shared[n * a + b] == shared[n * a + a] && shared[n * a + a] < shared[n * b + b];
    }

    private BitSet facesOf(Mesh mesh, String name, @Nullable Field where) {
        int side = where == null ? MeshNames.find(mesh.boundaryNames(), name) : 0;
        if (side < 0) {
            MeshNames.requireUsable(mesh, "boundary." + name, name);
            throw new InputException(
                    "boundary." + name,
                    "the mesh has no boundary '" + name + "'; use one of " + String.join(", ", mesh.boundaryNames())
                            + ", or give boundary." + name + ".where");
        }
        BitSet members = new BitSet();
        for (int face = faces.interior(); face < faces.count(); face++) {
            members.set(face - faces.interior(), where == null ? mesh.onBoundary(face, side) : at(where, face, 0) != 0);
        }
        return members;
    }

    /** Refuses a boundary that has no face, and notes one that others have left with none, or that is closed anyway. */
    public void check(Notes notes) {
        int n = names.size();
        for (int a = 0; a < n; a++) {
            int row = n * a;
            String key = "boundary." + names.get(a);
            String others = IntStream.range(0, n)
                    .filter(b -> n * b != row && counts[row + b] > 0)
                    .mapToObj(b -> "boundary." + names.get(b))
                    .collect(Collectors.joining(", "));
            if (counts[row + a] == 0) {
                throw new InputException(
                        key,
                        "no face of an active cell lies on this boundary; a condition is tested at the centres of faces");
            } else if (counts[n * n + a] == 0) {
                notes.add(key, "has no effect: all its faces belong to " + others + ", which wins where they overlap");
            } else if (all.get(a).where() == null && counts[n * n + a] < counts[row + a]) {
                notes.add(key, "applies only to the faces that are left by " + others);
            } else if (!all.get(a).open() && others.isEmpty() && all.size() == n) {
                notes.add(key, "has no effect: it sets no pressure and no flow, and its faces are closed anyway");
            }
        }
    }

    /** Returns whether a boundary has a rate and several faces, which share that rate as one pressure makes them. */
    public boolean sharesRate(Boundary boundary) {
        return boundary.rate() != null && counts[names.size() * names.size() + all.indexOf(boundary)] > 1;
    }

    /** Returns whether any boundary is a laboratory outlet. */
    public boolean hasOutlet() {
        return named.stream().anyMatch(boundary -> boundary.capillaryPressure() != null);
    }

    /** Returns whether a face is part of a laboratory outlet. */
    public boolean outlet(int face) {
        Boundary boundary = face < faces.interior() ? null : of(face);
        return boundary != null && boundary.capillaryPressure() != null;
    }

    /** Returns the open boundaries that the case names, whichever process has their faces. */
    public List<Boundary> named() {
        return named;
    }

    /** Returns the place of a boundary face's condition among the {@link #named}, or -1. */
    public int number(int face) {
        return numbers[face - faces.interior()];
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

    /** Evaluates a field at the centre of a face. */
    public double at(Field field, int face, double time) {
        return field.at(faces.centre(face, 0), faces.centre(face, 1), faces.centre(face, 2), time);
    }

    /** Returns the saturation that is held outside a boundary face, or NaN if none is. */
    public double saturation(int face, double time) {
        Boundary boundary = of(face);
        return boundary == null || boundary.saturation() == null ? Double.NaN : at(boundary.saturation(), face, time);
    }

    /** Returns the wetting share of what enters by an inflow or from a bath, or NaN on any other boundary face. */
    public double injectedFraction(int face, double time) {
        Boundary boundary = of(face);
        return boundary == null || boundary.inflow() == null && !boundary.immersed()
                ? Double.NaN
                : at(boundary.wettingFraction(), face, time);
    }
}
