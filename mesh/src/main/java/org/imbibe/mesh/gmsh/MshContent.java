package org.imbibe.mesh.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.imbibe.api.DataFile;
import org.imbibe.mesh.coarse.ElementList;
import org.imbibe.mesh.coarse.MeshElement;

/** Collects the nodes, elements and names of a file, which may come in any order, and then joins them up. */
final class MshContent {
    /** The partition of the copies of elements that belong to other partitions. */
    static final int GHOST = -1;

    private final DataFile file;
    private final LongStream.Builder nodeTags = LongStream.builder();
    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final IntStream.Builder nodeLines = IntStream.builder();
    private final List<Row> rows = new ArrayList<>();
    private final Map<Groups, String> names = new HashMap<>();

    /** How many partitions the file announces, or 0. */
    private long partitions;

    /** The physical groups of something of one dimension. */
    record Groups(int dimension, List<Integer> tags) {}

    /** An element as the file gives it. Its partition is 0 if it has none. */
    record Row(long tag, int line, int partition, Groups groups, long[] nodes) {}

    MshContent(DataFile file) {
        this.file = file;
    }

    void name(int dimension, int tag, String name) {
        names.put(new Groups(dimension, List.of(tag)), name);
    }

    void node(long tag, int line, double x, double y, double z) {
        if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) <= 1e30)) {
            throw file.fault(line, "node " + tag + " has a coordinate that is not a number within ±1e30");
        }
        nodeTags.add(tag);
        nodeLines.add(line);
        coordinates.add(x).add(y).add(z);
    }

    void partitions(long count) {
        partitions = count;
    }

    void element(Row row) {
        rows.add(row);
    }

    ElementList join() {
        int dimension =
                rows.stream().mapToInt(row -> row.groups.dimension).max().orElse(0);
        if (dimension < 2) {
            throw file.fault(
                    0,
                    "there are no triangles, quadrilaterals, tetrahedra or hexahedra; mesh with -2 or -3, and if any"
                            + " physical group is defined, put the surfaces or volumes in one too");
        }
        requireWhole(dimension);
        long[] tags = nodeTags.build().toArray();
        long[] sorted = tags.clone();
        Arrays.sort(sorted);
        double[] positions = inOrder(tags, sorted);
        Map<Groups, List<String>> named = new HashMap<>();
        List<MeshElement> cells = new ArrayList<>();
        List<MeshElement> facets = new ArrayList<>();
        for (Row row : rows) {
            if (row.groups.dimension >= dimension - 1) {
                List<String> groups = named.computeIfAbsent(row.groups, this::namesOf);
                (row.groups.dimension == dimension ? cells : facets)
                        .add(new MeshElement(row.tag, row.line, vertices(row, sorted), groups));
            }
        }
        return new ElementList(dimension, positions, cells, facets, unusableNames(dimension, named), List.of(), null);
    }

    private Map<String, String> unusableNames(int dimension, Map<Groups, List<String>> used) {
        Map<String, String> unusable = new HashMap<>();
        names.forEach((group, name) -> unusable.put(
                name,
                "the group " + name + " is named in " + file.path().getFileName()
                        + (group.dimension < dimension - 1
                                ? ", but holds neither cells nor faces of cells"
                                : ", but has no elements. Mesh.SaveAll (-save_all) drops the groups in format 2.2:"
                                        + " save without it, or in format 4.1")));
        used.values().forEach(inUse -> inUse.forEach(unusable::remove));
        return unusable;
    }

    /** Gmsh's option -part_split writes each partition to a file of its own, whose cuts would pass for walls. */
    private void requireWhole(int dimension) {
        Set<Integer> present = rows.stream()
                .filter(row -> row.groups.dimension == dimension && row.partition != GHOST)
                .map(Row::partition)
                .collect(Collectors.toSet());
        if (present.size() == 1 && !present.contains(0) && partitions != 1) {
            throw file.fault(
                    0,
                    "holds only partition " + present.iterator().next() + (partitions > 0 ? " of " + partitions : "")
                            + ", not a whole mesh. Save it without -part_split (Mesh.PartitionSplitMeshFiles):"
                            + " Imbibe divides the mesh among processes by itself");
        }
    }

    /** Returns the coordinates of the nodes in the order of their tags. */
    private double[] inOrder(long[] tags, long[] sorted) {
        double[] given = coordinates.build().toArray();
        int[] lines = nodeLines.build().toArray();
        double[] positions = new double[given.length];
        boolean[] seen = new boolean[tags.length];
        for (int node = 0; node < tags.length; node++) {
            int vertex = indexOf(tags[node], sorted);
            if (seen[vertex]) {
                throw file.fault(lines[node], "node " + tags[node] + " is defined twice");
            }
            seen[vertex] = true;
            System.arraycopy(given, 3 * node, positions, 3 * vertex, 3);
        }
        return positions;
    }

    /** Gmsh goes round a quadrilateral, where a shape goes along x twice. */
    private int[] vertices(Row row, long[] sorted) {
        boolean round = row.nodes.length > row.groups.dimension + 1;
        int[] vertices = new int[row.nodes.length];
        for (int corner = 0; corner < vertices.length; corner++) {
            long node = row.nodes[round ? corner ^ corner >> 1 & 1 : corner];
            vertices[corner] = indexOf(node, sorted);
            if (vertices[corner] < 0) {
                throw file.fault(row.line, "element " + row.tag + " has the node " + node + ", which is not defined");
            }
        }
        return vertices;
    }

    private static int indexOf(long tag, long[] sorted) {
        boolean consecutive = tag >= 1 && tag <= sorted.length && sorted[(int) tag - 1] == tag;
        return consecutive ? (int) tag - 1 : Arrays.binarySearch(sorted, tag);
    }

    private List<String> namesOf(Groups groups) {
        return groups.tags.stream()
                .map(tag -> names.getOrDefault(new Groups(groups.dimension, List.of(tag)), tag.toString()))
                .toList();
    }
}
