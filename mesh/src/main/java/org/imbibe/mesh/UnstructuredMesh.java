package org.imbibe.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.gmsh.Element;
import org.imbibe.mesh.gmsh.Elements;

/** A coarse mesh that lists its cells. Every process holds all of it. */
final class UnstructuredMesh implements CoarseMesh {
    /** How far from a plane, as a part of the mesh's width, a vertex may be and still lie in it. */
    private static final double IN_PLANE = 1e-8;

    private final int dimension;
    private final double[] coordinates;
    private final Bounds bounds;
    private final Shape largestShape;
    private final int[] corners;
    private final List<String> groupNames;

    /** The groups of each cell. Cells share these lists. */
    private final List<List<String>> groups;

    private final List<String> boundaryNames;

    /** The boundaries of each side, which is eight times a cell plus its face, if it is on any. */
    private final Map<Integer, BitSet> boundaries = new HashMap<>();

    UnstructuredMesh(Elements elements, Blame blame) {
        dimension = elements.dimension();
        coordinates = elements.coordinates().clone();
        bounds = Bounds.of(elements.cells(), coordinates);
        if (dimension == 2) {
            flatten(elements.cells(), blame);
        }
        largestShape = largestShape(elements.cells(), blame);
        List<Element> cells = CurveOrder.sort(elements, bounds);
        corners = new Orientation(dimension, coordinates, blame).corners(cells, largestShape.vertices());
        groups = cells.stream().map(Element::groups).toList();
        groupNames = groups.stream().flatMap(List::stream).distinct().sorted().toList();
        boundaryNames = nameBoundaries(new Seams(this, cells, blame), elements.facets());
    }

    private void flatten(List<Element> cells, Blame blame) {
        double plane = coordinates[3 * cells.get(0).vertices()[0] + 2];
        double tolerance = IN_PLANE * Math.max(bounds.width(0), bounds.width(1));
        for (Element cell : cells) {
            for (int vertex : cell.vertices()) {
                if (Math.abs(coordinates[3 * vertex + 2] - plane) > tolerance) {
                    throw blame.on(
                            cell,
                            "leaves the plane z = " + plane + ". A 2D mesh lies in x and y; for a 3D one, run gmsh -3"
                                    + " and put the volumes in a physical group");
                }
            }
        }
        for (int at = 2; at < coordinates.length; at += 3) {
            coordinates[at] = 0;
        }
    }

    private Shape largestShape(List<Element> cells, Blame blame) {
        int most = cells.get(0).vertices().length;
        for (Element cell : cells) {
            if (dimension == 3 && cell.vertices().length != most) {
                throw blame.on(
                        cell,
                        "is not of the shape of element " + cells.get(0).tag()
                                + "; a 3D mesh must be all hexahedra or all tetrahedra");
            }
            most = Math.max(most, cell.vertices().length);
        }
        return Orientation.shape(dimension, most);
    }

    /** A physical group that is named like a side of the bounding box takes its place. */
    private List<String> nameBoundaries(Seams seams, List<Element> facets) {
        Map<String, List<Integer>> physical = new TreeMap<>();
        for (Element facet : facets) {
            int side = seams.sideAt(facet);
            for (String name : side < 0 ? List.<String>of() : facet.groups()) {
                physical.computeIfAbsent(name, unused -> new ArrayList<>()).add(side);
            }
        }
        Map<String, List<Integer>> all = new LinkedHashMap<>();
        for (int plane = 0; plane < 2 * dimension; plane++) {
            int axis = plane / 2;
            double place = plane % 2 == 0 ? low(axis) : high(axis);
            IntPredicate onPlane =
                    vertex -> Math.abs(coordinates[3 * vertex + axis] - place) <= IN_PLANE * bounds.width(axis);
            all.put(
                    SIDES.get(plane),
                    seams.outside()
                            .filter(side -> Arrays.stream(seams.vertices(side)).allMatch(onPlane))
                            .boxed()
                            .toList());
        }
        all.putAll(physical);
        int boundary = 0;
        for (List<Integer> sides : all.values()) {
            for (Integer side : sides) {
                boundaries.computeIfAbsent(side, unused -> new BitSet()).set(boundary);
            }
            boundary++;
        }
        return List.copyOf(all.keySet());
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double low(int axis) {
        return bounds.low()[axis];
    }

    @Override
    public double high(int axis) {
        return bounds.high()[axis];
    }

    @Override
    public Optional<int[]> cells() {
        return Optional.empty();
    }

    @Override
    public int trees() {
        return corners.length / largestShape.vertices();
    }

    @Override
    public int vertices() {
        return coordinates.length / 3;
    }

    @Override
    public Shape largestShape() {
        return largestShape;
    }

    @Override
    public Shape shape(int tree) {
        return corners[largestShape.vertices() * (tree + 1) - 1] < 0 ? Shape.TRIANGLE : largestShape;
    }

    @Override
    public void corners(int tree, int[] into) {
        System.arraycopy(corners, largestShape.vertices() * tree, into, 0, largestShape.vertices());
    }

    @Override
    public void position(int vertex, double[] into, int at) {
        System.arraycopy(coordinates, 3 * vertex, into, at, 3);
    }

    @Override
    public List<String> groupNames() {
        return groupNames;
    }

    @Override
    public boolean inGroup(int tree, int group) {
        return groups.get(tree).contains(groupNames.get(group));
    }

    @Override
    public List<String> boundaryNames() {
        return boundaryNames;
    }

    @Override
    public boolean onBoundary(int tree, int face, int boundary) {
        BitSet names = boundaries.get(tree << 3 | face);
        return names != null && names.get(boundary);
    }
}
