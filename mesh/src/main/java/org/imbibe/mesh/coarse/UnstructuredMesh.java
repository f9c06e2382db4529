package org.imbibe.mesh.coarse;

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
import java.util.function.IntUnaryOperator;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.geometry.ReferenceCell;
import org.jspecify.annotations.Nullable;

/** A coarse mesh that lists its cells. Every process holds all of it. */
public final class UnstructuredMesh implements CoarseMesh {
    /** How far from a plane, as a part of the mesh's width, a vertex may be and still lie in it. */
    private static final double IN_PLANE = 1e-8;

    private final int dimension;
    private final double[] coordinates;
    private final BoundingBox bounds;
    private final Shape largestShape;
    private final int[] corners;
    private final List<String> groupNames;

    /** The groups of each cell. Cells share these lists. */
    private final List<List<String>> groups;

    private final List<String> boundaryNames;

    /** The boundaries of each side, which is eight times a cell plus its face, if it is on any. */
    private final Map<Integer, BitSet> boundaries = new HashMap<>();

    private final double plane;
    private final Map<String, String> unusableNames;
    private final BitSet pinched;
    private final List<Contact> contacts;
    private final @Nullable NumberedCells numbered;

    /** Checks and sorts the listed cells. */
    public UnstructuredMesh(ElementList elements, ElementErrors errors) {
        dimension = elements.dimension();
        coordinates = elements.coordinates().clone();
        bounds = BoundingBox.of(elements.cells(), coordinates);
        plane = dimension == 2 ? coordinates[3 * elements.cells().get(0).vertices()[0] + 2] : 0;
        if (dimension == 2) {
            flatten(elements.cells(), errors);
        }
        largestShape = largestShape(elements.cells(), errors);
        List<MeshElement> cells = MortonOrder.sort(elements, bounds);
        ElementList.CellNumbering numbering = elements.numbering();
        CellOrientation orientation = new CellOrientation(dimension, coordinates, numbering != null, errors);
        corners = orientation.corners(cells, largestShape.vertices());
        pinched = orientation.pinched();
        groups = cells.stream().map(MeshElement::groups).toList();
        groupNames = groups.stream().flatMap(List::stream).distinct().sorted().toList();
        ConformityCheck conformity = new ConformityCheck(this, cells, numbering != null, errors);
        unusableNames = new TreeMap<>(elements.unusableNames());
        boundaryNames = nameBoundaries(conformity, elements.facets());
        contacts = elements.contacts().isEmpty() ? List.of() : renumbered(elements, cells, orientation, conformity);
        numbered = numbering == null ? null : new NumberedCells(numbering, cells, largestShape, corners, coordinates);
    }

    /** Returns the contacts between the sorted and oriented cells, with normals that leave the earlier cell. */
    private List<Contact> renumbered(
            ElementList elements, List<MeshElement> cells, CellOrientation orientation, ConformityCheck conformity) {
        int[] trees = new int[elements.cells().size()];
        for (int tree = 0; tree < cells.size(); tree++) {
            trees[(int) cells.get(tree).tag()] = tree;
        }
        IntUnaryOperator sorted = side -> trees[side >> 3] << 3 | orientation.face(trees[side >> 3], side & 7);
        List<Contact> result = new ArrayList<>();
        double[] points = new double[12];
        double[] outward = new double[3];
        for (Contact listed : elements.contacts()) {
            int a = sorted.applyAsInt(listed.innerSide());
            int b = sorted.applyAsInt(listed.outerSide());
            int[] vertices = conformity.vertices(Math.min(a, b));
            for (int corner = 0; corner < vertices.length; corner++) {
                position(vertices[corner], points, 3 * corner);
            }
            ReferenceCell.areaVector(points, vertices.length, outward, 0);
            double[] area = listed.area();
            double sign = Math.copySign(1, area[0] * outward[0] + area[1] * outward[1] + area[2] * outward[2]);
            area = new double[] {sign * area[0], sign * area[1], sign * area[2]};
            result.add(new Contact(Math.min(a, b), Math.max(a, b), area, listed.centre(), listed.multiplier()));
        }
        return result;
    }

    private void flatten(List<MeshElement> cells, ElementErrors errors) {
        double tolerance = IN_PLANE * Math.max(bounds.width(0), bounds.width(1));
        for (MeshElement cell : cells) {
            for (int vertex : cell.vertices()) {
                if (Math.abs(coordinates[3 * vertex + 2] - plane) > tolerance) {
                    throw errors.on(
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

    private Shape largestShape(List<MeshElement> cells, ElementErrors errors) {
        int most = cells.get(0).vertices().length;
        for (MeshElement cell : cells) {
            if (dimension == 3 && cell.vertices().length != most) {
                throw errors.on(
                        cell,
                        "is not of the shape of " + errors.name(cells.get(0))
                                + "; a 3D mesh must be all hexahedra or all tetrahedra");
            }
            most = Math.max(most, cell.vertices().length);
        }
        return CellOrientation.shape(dimension, most);
    }

    /** A physical group that is named like a side of the bounding box takes its place. */
    private List<String> nameBoundaries(ConformityCheck conformity, List<MeshElement> facets) {
        Map<String, List<Integer>> physical = new TreeMap<>();
        for (MeshElement facet : facets) {
            int side = conformity.sideAt(facet);
            for (String name : facet.groups()) {
                if (side < 0) {
                    unusableNames.put(name, "the group " + name + " has no face on the outside of the mesh");
                } else {
                    physical.computeIfAbsent(name, unused -> new ArrayList<>()).add(side);
                }
            }
        }
        Map<String, List<Integer>> all = new LinkedHashMap<>();
        for (int end = 0; end < 2 * dimension; end++) {
            int axis = end / 2;
            double place = end % 2 == 0 ? low(axis) : high(axis);
            IntPredicate onPlane =
                    vertex -> Math.abs(coordinates[3 * vertex + axis] - place) <= IN_PLANE * bounds.width(axis);
            all.put(
                    SIDES.get(end),
                    conformity
                            .outside()
                            .filter(side ->
                                    Arrays.stream(conformity.vertices(side)).allMatch(onPlane))
                            .boxed()
                            .toList());
        }
        all.putAll(physical);
        unusableNames.keySet().removeAll(all.keySet());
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

    @Override
    public double plane() {
        return plane;
    }

    @Override
    public Optional<LogicalGrid> logicalGrid() {
        return Optional.ofNullable(numbered);
    }

    @Override
    public int logicalIndex(int tree) {
        return numbered == null ? -1 : numbered.indexOf(tree);
    }

    @Override
    public List<Contact> contacts() {
        return contacts;
    }

    @Override
    public BitSet pinched() {
        return pinched;
    }

    @Override
    public Map<String, String> unusableNames() {
        return unusableNames;
    }
}
