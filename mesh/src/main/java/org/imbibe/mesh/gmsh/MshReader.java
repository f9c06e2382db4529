package org.imbibe.mesh.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.DataFile;
import org.imbibe.mesh.coarse.ElementList;
import org.imbibe.mesh.gmsh.MshContent.Groups;
import org.imbibe.mesh.gmsh.MshContent.Row;

/** Reads the sections of a mesh file. */
public final class MshReader {
    private static final int POINT = 15;

    private final MshInput in;
    private final MshContent content;

    /** The physical tags of each entity, by its dimension and tag. */
    private final Map<List<Integer>, List<Integer>> physicals = new HashMap<>();

    /** The partition of each entity that has one, by its dimension and tag. */
    private final Map<List<Integer>, Integer> partitions = new HashMap<>();

    private MshReader(DataFile file) {
        in = new MshInput(file);
        content = new MshContent(file);
    }

    /**
     * Reads a file.
     *
     * @throws InputException if it is malformed, or has elements that cannot be used
     */
    public static ElementList read(DataFile file) {
        MshReader reader = new MshReader(file);
        String section = reader.in.nextSection();
        while (section != null && !section.equals("meshformat")) {
            section = reader.in.nextSection();
        }
        if (section == null) {
            throw file.fault(0, "has no $MeshFormat section; expected a .msh file of Gmsh in format 2.2 or 4.1");
        }
        reader.readSections(reader.readFormat());
        return reader.content.join();
    }

    /** Returns whether nodes and elements come in blocks, one for each entity, as they do from version 4 on. */
    private boolean readFormat() {
        String version = in.word();
        if (!version.matches("2(\\.[012]0*)?|4\\.10*")) {
            throw in.fault("the format is " + MshInput.shown(version)
                    + "; expected 2.2 or 4.1, which gmsh writes with -format msh22 or -format msh41");
        }
        boolean blocks = version.startsWith("4");
        long kind = in.textInteger();
        long size = in.textInteger();
        if (kind != (in.binary() ? 1 : 0)) {
            throw in.fault(
                    "the file type is " + kind + "; expected 0 for text, or 1 for binary that is not re-encoded");
        }
        if (in.binary()) {
            if (size != Long.BYTES && !(blocks && size == Integer.BYTES)) {
                throw in.fault("the data size is " + size + "; expected 8");
            }
            in.beginBinary(blocks ? (int) size : Integer.BYTES);
        }
        in.endSection();
        return blocks;
    }

    private void readSections(boolean blocks) {
        for (String section = in.nextSection(); section != null; section = in.nextSection()) {
            switch ((blocks ? "4 " : "2 ") + section) {
                case "2 physicalnames", "4 physicalnames" -> readNames();
                case "2 nodes" -> readNodeList(false);
                case "2 parametricnodes" -> readNodeList(true);
                case "2 elements" -> readElementList();
                case "4 entities" -> readEntities(false);
                case "4 partitionedentities" -> readEntities(true);
                case "4 nodes" -> readBlocks(this::readNodeBlock);
                case "4 elements" -> readBlocks(this::readElementBlock);
                default -> {
                    in.skipSection();
                    continue;
                }
            }
            in.endSection();
        }
    }

    private void readNames() {
        for (int left = in.count(in.textInteger(), "names"); left > 0; left--) {
            int dimension = (int) in.textInteger();
            int tag = (int) in.textInteger();
            String name = in.restOfLine().replaceAll("^[\"“]|[\"”]$", "").strip();
            if (!name.isEmpty()) {
                content.name(dimension, Math.abs(tag), name);
            }
        }
    }

    /** Reads the count, always text, with which a list of version 2 begins. */
    private int listLength(String things) {
        int count = in.count(in.textInteger(), things);
        if (in.binary()) {
            in.restOfLine();
        }
        return count;
    }

    private void readNodeList(boolean parametric) {
        for (int left = listLength("nodes"); left > 0; left--) {
            in.beginRow();
            content.node(in.size(), in.line(), in.real(), in.real(), in.real());
            if (parametric) {
                int dimension = in.integer();
                in.integer();
                skipReals(dimension % 3);
            }
            in.endRow();
        }
    }

    /** In a binary file, runs of elements share a head with their type and their number of tags. */
    private void readElementList() {
        Groups groups = new Groups(0, List.of());
        int type = 0;
        int tags = 0;
        for (int left = listLength("elements"), run = 0; left > 0; left--, run--) {
            if (in.binary() && run <= 0) {
                type = in.integer();
                run = in.count(in.integer(), "elements");
                tags = in.count(in.integer(), "tags");
            }
            in.beginRow();
            long tag = in.size();
            if (!in.binary()) {
                type = in.integer();
                tags = in.count(in.integer(), "tags");
            }
            int physical = tags > 0 ? Math.abs(in.integer()) : 0;
            // The entity and the number of partitions stand before the element's own partition.
            skipIntegers(Math.min(tags - 1, 2));
            int partition = tags > 3 ? in.integer() : 0;
            skipIntegers(tags - 4);
            Groups own = new Groups(dimensionOf(type, tag), physical == 0 ? List.of() : List.of(physical));
            groups = own.dimension() == groups.dimension() && own.tags().equals(groups.tags()) ? groups : own;
            readElementNodes(tag, type, partition, groups);
        }
    }

    private void readEntities(boolean partitioned) {
        if (partitioned) {
            content.partitions(in.size());
            skipIntegers(2 * in.count(in.size(), "ghost entities"));
        }
        int[] counts = new int[4];
        Arrays.setAll(counts, dimension -> in.count(in.size(), "entities"));
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int left = counts[dimension]; left > 0; left--) {
                readEntity(dimension, partitioned);
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned) {
        int tag = in.integer();
        int parentDimension = dimension;
        if (partitioned) {
            parentDimension = in.integer();
            in.integer();
            for (int left = in.count(in.size(), "partitions"); left > 0; left--) {
                partitions.put(List.of(dimension, tag), in.integer());
            }
        }
        skipReals(dimension == 0 ? 3 : 6);
        List<Integer> tags = new ArrayList<>();
        for (int left = in.count(in.size(), "physical tags"); left > 0; left--) {
            tags.add(Math.abs(in.integer()));
        }
        // The seam between two partitions has the tags of the entity that it cuts.
        physicals.put(List.of(dimension, tag), parentDimension == dimension ? tags : List.of());
        if (dimension > 0) {
            skipIntegers(in.count(in.size(), "bounding entities"));
        }
    }

    private void readBlocks(Runnable block) {
        int blocks = in.count(in.size(), "blocks");
        in.count(in.size(), "items");
        in.size();
        in.size();
        for (; blocks > 0; blocks--) {
            block.run();
        }
    }

    private void readNodeBlock() {
        int dimension = in.integer();
        in.integer();
        boolean parametric = in.integer() != 0;
        long[] tags = new long[in.count(in.size(), "nodes")];
        Arrays.setAll(tags, node -> in.size());
        for (long tag : tags) {
            in.beginRow();
            content.node(tag, in.line(), in.real(), in.real(), in.real());
            skipReals(parametric ? dimension : 0);
            in.endRow();
        }
    }

    private void readElementBlock() {
        int dimension = in.integer();
        int entity = in.integer();
        int type = in.integer();
        int partition =
                partitions.isEmpty() ? 0 : partitions.getOrDefault(List.of(dimension, entity), MshContent.GHOST);
        Groups groups = null;
        for (int left = in.count(in.size(), "elements"); left > 0; left--) {
            in.beginRow();
            long tag = in.size();
            if (groups == null) {
                groups = new Groups(
                        dimensionOf(type, tag), physicals.getOrDefault(List.of(dimension, entity), List.of()));
            }
            readElementNodes(tag, type, partition, groups);
        }
    }

    private void readElementNodes(long tag, int type, int partition, Groups groups) {
        long[] nodes = new long[type == 3 || type == 5 ? 1 << groups.dimension() : groups.dimension() + 1];
        Arrays.setAll(nodes, node -> in.size());
        content.element(new Row(tag, in.line(), partition, groups, nodes));
        in.endRow();
    }

    private int dimensionOf(int type, long tag) {
        return switch (type) {
            case POINT -> 0;
            case 1 -> 1;
            case 2, 3 -> 2;
            case 4, 5 -> 3;
            case 6, 7 ->
                throw in.fault("element " + tag + " is a " + (type == 6 ? "prism" : "pyramid")
                        + "; a 3D mesh must be all hexahedra or all tetrahedra"
                        + " (Mesh.SubdivisionAlgorithm = 2 cuts any mesh into hexahedra)");
            default ->
                throw in.fault("element " + tag + " has type " + type + ", which is of higher order or unknown;"
                        + " expected first-order elements (gmsh -order 1)");
        };
    }

    private void skipIntegers(int count) {
        for (int left = count; left > 0; left--) {
            in.integer();
        }
    }

    private void skipReals(int count) {
        for (int left = count; left > 0; left--) {
            in.real();
        }
    }
}
