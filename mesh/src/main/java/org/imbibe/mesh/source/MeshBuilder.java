package org.imbibe.mesh.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.coarse.Contact;
import org.imbibe.mesh.coarse.ElementList;
import org.imbibe.mesh.coarse.MeshElement;
import org.imbibe.mesh.coarse.UnstructuredMesh;
import org.imbibe.mesh.forest.ForestSource;
import org.imbibe.mesh.geometry.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Collects the vertices and cells of a mesh, with its named groups and boundaries. Cells that share the vertices of a
 * side are neighbours. They may be listed in any order, and mirrored or not. Without being named, the boundaries xmin
 * to zmax hold the outer faces that lie in the sides of the bounding box.
 *
 * <pre>{@code
 * MeshBuilder mesh = new MeshBuilder(2);
 * int a = mesh.vertex(0, 0, 0), b = mesh.vertex(1, 0, 0), c = mesh.vertex(0, 1, 0);
 * mesh.group("sand", mesh.cell(a, b, c));
 * mesh.boundary("slope", b, c);
 * }</pre>
 */
public final class MeshBuilder {
    private final int dimension;
    private final List<MeshElement> cells = new ArrayList<>();
    private final List<MeshElement> facets = new ArrayList<>();
    private final List<Contact> contacts = new ArrayList<>();
    private double[] coordinates = new double[48];
    private int vertices;
    private int @Nullable [] counts;
    private final IntList indices = new IntList(0);

    /**
     * Starts an empty mesh.
     *
     * @param dimension 2 for triangles and quadrilaterals in a plane of constant z; 3 for tetrahedra or for hexahedra
     */
    public MeshBuilder(int dimension) {
        require(dimension == 2 || dimension == 3, "the dimension is 2 or 3");
        this.dimension = dimension;
    }

    /**
     * Starts an empty reservoir grid, whose cells are added by {@link #gridCell}. They may pinch out, and the
     * permeabilities xx, yy and zz of a case act along i, j and k.
     *
     * @param counts the cells along i and j, and in 3D along k, inactive ones included
     */
    public static MeshBuilder grid(int... counts) {
        MeshBuilder builder = new MeshBuilder(counts.length);
        double total = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
        require(Arrays.stream(counts).allMatch(count -> count > 0), "a grid has cells along each axis");
        if (total > Mesh.MOST_CELLS) {
            throw new InputException(String.format(
                    Locale.ROOT, "%.3g cells are too many; a grid has at most %,d", total, Mesh.MOST_CELLS));
        }
        builder.counts = new int[] {counts[0], counts[1], counts.length == 2 ? 1 : counts[2]};
        return builder;
    }

    /** Adds a vertex, in metres, and returns its number. Numbers count up from 0. */
    public int vertex(double x, double y, double z) {
        require(Double.isFinite(x + y + z), "the coordinates of a vertex are finite");
        if (3 * vertices == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 6 * vertices);
        }
        coordinates[3 * vertices] = x;
        coordinates[3 * vertices + 1] = y;
        coordinates[3 * vertices + 2] = z;
        return vertices++;
    }

    /**
     * Adds a cell, and returns its number. Numbers count up from 0.
     *
     * @param corners in the order of a {@link org.imbibe.api.output.Shape}: a quadrilateral goes along its first axis
     *     twice, not round, and a hexahedron is two quadrilaterals
     */
    public int cell(int... corners) {
        require(counts == null, "the cells of a grid are added by gridCell");
        require(
                corners.length == dimension + 1 || corners.length == 1 << dimension,
                "a cell has 3 or 4 corners in 2D, and 4 or 8 in 3D");
        return add(corners);
    }

    /**
     * Adds a quadrilateral or a hexahedron to a {@link #grid}, and returns its number.
     *
     * @param index its {@link org.imbibe.api.LogicalGrid#index}, greater than that of the cell before
     * @param corners i runs fastest, then j, then k. They are distinct vertices even where they coincide.
     */
    public int gridCell(int index, int... corners) {
        require(counts != null && index < counts[0] * counts[1] * counts[2], "the index lies in the grid");
        require(index > (cells.isEmpty() ? -1 : indices.get(cells.size() - 1)), "indices ascend");
        require(corners.length == 1 << dimension, "a cell of a grid has 4 corners in 2D, and 8 in 3D");
        indices.add(index);
        return add(corners);
    }

    private int add(int[] corners) {
        cells.add(new MeshElement(cells.size(), 0, known(corners), List.of()));
        return cells.size() - 1;
    }

    /** Puts a cell in a group, which a case uses as {@code region.NAME}. A cell may be in several. */
    public void group(String name, int cell) {
        MeshElement old = cells.get(cell);
        List<String> names =
                Stream.concat(old.groups().stream(), Stream.of(name)).toList();
        cells.set(cell, new MeshElement(cell, 0, old.vertices(), names));
    }

    /**
     * Puts an outer side of a cell on a boundary, which a case uses as {@code boundary.NAME}.
     *
     * @param corners those of the side; four go along one axis twice, not round
     */
    public void boundary(String name, int... corners) {
        require(
                corners.length == dimension || dimension == 3 && corners.length == 4,
                "a side has 2 corners in 2D, and 3 or 4 in 3D");
        facets.add(new MeshElement(facets.size(), 0, known(corners), List.of(name)));
    }

    /**
     * Connects two hexahedra of a {@link #grid} through part of a side of each, as across a fault or a pinch-out.
     * Continuous functions are cut there, unless the cells share vertices. A mesh with contacts cannot be refined.
     *
     * @param side of {@code cell}: 0 and 1 face lower and higher i, 2 and 3 j, and 4 and 5 k. The other cell meets it
     *     with the opposite side.
     * @param polygon x, y and z of each corner of the overlap in turn, either way round. One without area is ignored.
     * @param multiplier a factor on the transmissibility; 0 seals the contact
     */
    public void contact(int cell, int side, int other, double[] polygon, double multiplier) {
        require(counts != null && dimension == 3, "only a grid in 3D has contacts");
        require(
                cell != other && Math.min(cell, other) >= 0 && Math.max(cell, other) < cells.size(),
                "a contact joins two cells that were added before");
        require(side >= 0 && side < 6 && polygon.length % 3 == 0, "a side is 0 to 5, and a corner has 3 coordinates");
        require(multiplier >= 0 && Double.isFinite(multiplier), "a multiplier is finite and not negative");
        Contact contact = Contact.of(cell << 3 | side, other << 3 | side ^ 1, polygon, multiplier);
        if (contact.size() > 0) {
            contacts.add(contact);
        }
    }

    /**
     * Checks the cells and makes the mesh.
     *
     * @throws InputException naming a cell that is flat or tangled, or that overlaps a neighbour
     */
    public MeshSource build() {
        if (cells.isEmpty()) {
            throw new InputException("the mesh has no cells");
        }
        ElementList list = new ElementList(
                dimension,
                Arrays.copyOf(coordinates, 3 * vertices),
                cells,
                facets,
                Map.of(),
                contacts,
                counts == null ? null : new ElementList.CellNumbering(counts, indices.toArray()));
        CoarseMesh mesh = new UnstructuredMesh(list, this::name);
        require(mesh.trees() == cells.size(), "no two cells have the same corners");
        return ForestSource.of(mesh);
    }

    private String name(MeshElement cell) {
        if (counts == null) {
            return "cell " + cell.tag();
        }
        int index = indices.get((int) cell.tag());
        return "cell (" + (index % counts[0] + 1) + ", " + (index / counts[0] % counts[1] + 1) + ", "
                + (index / counts[0] / counts[1] + 1) + ")";
    }

    private int[] known(int[] corners) {
        for (int corner : corners) {
            require(corner >= 0 && corner < vertices, "a corner is a vertex that was added before");
        }
        return corners.clone();
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException("the mesh breaks the rule that " + rule);
        }
    }
}
