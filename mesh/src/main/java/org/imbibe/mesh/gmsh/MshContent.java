package org.imbibe.mesh.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.imbibe.api.DataFile;

/** Collects the nodes, elements and names of a file, which may come in any order, and then joins them up. */
final class MshContent {
    private final DataFile file;
    private final LongStream.Builder nodeTags = LongStream.builder();
    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final IntStream.Builder nodeLines = IntStream.builder();
    private final List<Row> rows = new ArrayList<>();
    private final Map<Groups, String> names = new HashMap<>();

    /** The physical groups of something of one dimension. */
    record Groups(int dimension, List<Integer> tags) {}

    /** An element as the file gives it. */
    record Row(long tag, int line, int entity, Groups groups, long[] nodes) {}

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

    void element(Row row) {
        rows.add(row);
    }

    Elements join() {
        int dimension =
                rows.stream().mapToInt(row -> row.groups.dimension).max().orElse(0);
        if (dimension < 2) {
            throw file.fault(
                    0,
                    "there are no triangles, quadrilaterals, tetrahedra or hexahedra; mesh with -2 or -3, and if any"
                            + " physical group is defined, put the surfaces or volumes in one too");
        }
        long[] tags = nodeTags.build().toArray();
        long[] sorted = tags.clone();
        Arrays.sort(sorted);
        double[] positions = inOrder(tags, sorted);
        Map<Groups, List<String>> named = new HashMap<>();
        List<Element> cells = new ArrayList<>();
        List<Element> facets = new ArrayList<>();
        for (Row row : rows) {
            if (row.groups.dimension >= dimension - 1) {
                List<String> groups = named.computeIfAbsent(row.groups, this::namesOf);
                (row.groups.dimension == dimension ? cells : facets)
                        .add(new Element(row.tag, row.line, row.entity, vertices(row, sorted), groups));
            }
        }
        return new Elements(dimension, positions, cells, facets);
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
