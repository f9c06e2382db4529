package org.imbibe.readers.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.mesh.source.MeshBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Finds which active cells meet, and lists them as a mesh. Neighbours whose sides coincide share their vertices, unless a
 * fault or a multiplier lies between them. Every other meeting is a contact, across which continuous functions are cut.
 */
final class GridConnections {
    private static final List<String> BOUNDARIES = List.of("imin", "imax", "jmin", "jmax", "top", "bottom");

    private final PillarGrid grid;
    private final FaceMultipliers multipliers;
    private final BitSet active;

    /** A forest over the corners of all cells, in which each tree becomes one vertex. */
    private final int[] joined;

    private final List<Overlap> overlaps = new ArrayList<>();

    private record Overlap(int cell, int axis, int other, double[] polygon, double multiplier) {}

    GridConnections(PillarGrid grid, FaceMultipliers multipliers, BitSet active) {
        this.grid = grid;
        this.multipliers = multipliers;
        this.active = active;
        joined = IntStream.range(0, 8 * grid.cells()).toArray();
    }

    /**
     * Connects each column with the next along i and along j.
     *
     * @param otherLayers whether cells of different layers are connected where a fault brings them together
     */
    void connectColumns(boolean otherLayers) {
        int layer = grid.stride(2);
        for (int column = 0; column < layer; column++) {
            for (int axis = 0; axis < 2; axis++) {
                if (grid.position(column, axis) + 1 == grid.count(axis)) {
                    continue;
                }
                int first = column + grid.stride(axis);
                for (int cell = column; cell < grid.cells(); cell += layer) {
                    while (first < grid.cells() && separation(cell, axis, first) < 0) {
                        first += layer;
                    }
                    for (int other = first;
                            other < grid.cells() && separation(cell, axis, other) <= 0;
                            other += layer) {
                        if (active.get(cell)
                                && active.get(other)
                                && (otherLayers || other == cell + grid.stride(axis))) {
                            connectAcross(cell, axis, other);
                        }
                    }
                }
            }
        }
    }

    /** Returns -1 if the side of a cell in the next column is wholly above a cell's, 1 if wholly below, and else 0. */
    private int separation(int cell, int axis, int other) {
        int near = 1 << axis;
        int across = 2 >> axis;
        if (grid.depth(other, 4) <= grid.depth(cell, near) && grid.depth(other, across + 4) <= grid.depth(cell, 3)) {
            return -1;
        }
        return grid.depth(other, 0) >= grid.depth(cell, near + 4) && grid.depth(other, across) >= grid.depth(cell, 7)
                ? 1
                : 0;
    }

    private void connectAcross(int cell, int axis, int other) {
        if (!join(cell, axis, other)) {
            double[] polygon = SideOverlap.polygon(grid, cell, axis, other);
            if (polygon.length > 0) {
                overlaps.add(new Overlap(cell, axis, other, polygon, multipliers.between(cell, axis, other)));
            }
        }
    }

    /**
     * Connects each cell with the next active one below it.
     *
     * @param small the cells that were removed for their pore volume
     * @return how many such pairs are left apart though only empty space, or cells without thickness or pores enough, part them
     */
    int connectLayers(@Nullable PinchRule pinch, BitSet small) {
        int layer = grid.stride(2);
        int apart = 0;
        for (int cell = active.nextSetBit(0); cell >= 0; cell = active.nextSetBit(cell + 1)) {
            int below = cell + layer;
            double passed = 0;
            double counted = 0;
            double least = multipliers.of(cell, 5);
            for (; below < grid.cells() && !active.get(below); below += layer) {
                double thickness = grid.meanDepth(below, 1) - grid.meanDepth(below, 0);
                passed += thickness;
                counted += small.get(below) && (pinch == null || pinch.overSmallCells()) ? 0 : thickness;
                least = Math.min(least, multipliers.of(below, 4) * multipliers.of(below, 5));
            }
            if (below >= grid.cells() || join(cell, 2, below)) {
                continue;
            }
            double gap = grid.meanDepth(below, 0) - grid.meanDepth(cell, 1) - passed;
            boolean touching = below == cell + layer && gap <= 0;
            if (touching || pinch != null && counted <= pinch.thickness() && gap <= pinch.gap()) {
                boolean throughAll = below > cell + layer && pinch != null && pinch.leastMultiplier();
                double factor =
                        throughAll ? least * multipliers.beyond(cell, 2, below) : multipliers.between(cell, 2, below);
                overlaps.add(new Overlap(cell, 2, below, bottom(cell), factor));
            } else if (pinch == null && counted == 0) {
                apart++;
            }
        }
        return apart;
    }

    private double[] bottom(int cell) {
        int[] round = {4, 5, 7, 6};
        return IntStream.range(0, 12)
                .mapToDouble(at -> grid.coordinate(cell, round[at / 3], at % 3))
                .toArray();
    }

    /** Gives two cells the same vertices on the side between them, if they may have them, and returns whether so. */
    private boolean join(int cell, int axis, int other) {
        int bit = 1 << axis;
        boolean same = other == cell + grid.stride(axis)
                && multipliers.between(cell, axis, other) == 1
                && !multipliers.faulted(cell, axis);
        for (int corner = bit; same && corner < 8; corner = corner + 1 | bit) {
            same = grid.depth(cell, corner) == grid.depth(other, corner - bit);
        }
        for (int corner = bit; same && corner < 8; corner = corner + 1 | bit) {
            int a = root(8 * cell + corner);
            int b = root(8 * other + corner - bit);
            joined[Math.max(a, b)] = Math.min(a, b);
        }
        return same;
    }

    private int root(int corner) {
        int root = corner;
        while (joined[root] != root) {
            root = joined[root];
        }
        return root;
    }

    MeshBuilder mesh() {
        MeshBuilder mesh = MeshBuilder.grid(grid.nx(), grid.ny(), grid.nz());
        int[] vertexAt = new int[joined.length];
        int[] number = new int[grid.cells()];
        int[] corners = new int[8];
        for (int cell = active.nextSetBit(0); cell >= 0; cell = active.nextSetBit(cell + 1)) {
            for (int corner = 0; corner < 8; corner++) {
                int root = root(8 * cell + corner);
                if (root == 8 * cell + corner) {
                    vertexAt[root] = mesh.vertex(
                            grid.coordinate(cell, corner, 0),
                            grid.coordinate(cell, corner, 1),
                            grid.coordinate(cell, corner, 2));
                }
                corners[corner] = vertexAt[root];
            }
            number[cell] = mesh.gridCell(cell, corners);
            for (int side = 0; side < 6; side++) {
                if (outermost(cell, side)) {
                    mesh.boundary(
                            BOUNDARIES.get(side),
                            cornersOf(side).map(corner -> corners[corner]).toArray());
                }
            }
        }
        for (Overlap each : overlaps) {
            mesh.contact(number[each.cell], 2 * each.axis + 1, number[each.other], each.polygon, each.multiplier);
        }
        return mesh;
    }

    private static IntStream cornersOf(int side) {
        return IntStream.range(0, 8).filter(corner -> (corner >> side / 2 & 1) == side % 2);
    }

    /** Returns whether no active cell lies beyond a side, in its row or column. */
    private boolean outermost(int cell, int side) {
        int axis = side / 2;
        int step = side % 2 == 0 ? -1 : 1;
        for (int place = grid.position(cell, axis) + step, other = cell;
                place >= 0 && place < grid.count(axis);
                place += step) {
            other += step * grid.stride(axis);
            if (active.get(other)) {
                return false;
            }
        }
        return true;
    }
}
