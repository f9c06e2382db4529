package org.imbibe.mesh.forest;

import java.util.Arrays;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The faces of a mesh of bricks. An interior face is a whole side of its inner cell, so that cell's level and the side's
 * number give its geometry. The arrays of all normals and centres are made only for a caller who asks for them.
 */
final class BrickFaces implements Faces {
    private static final int SIDES = 6;

    /** Holds normals and centres for the boundary faces alone. */
    private final FaceTable table;

    private final int interior;
    private final int[] inner;
    private final double[] cellCentres;

    /** For each face, six times its inner cell's level plus the side. */
    private final byte[] kinds;

    /** For each kind, the normal, and the vector from the inner cell's centre to the face's. */
    private final double[] directions = new double[3 * SIDES * (Mesh.DEEPEST_LEVEL + 1)];

    private final double[] offsets = new double[directions.length];

    private volatile double @Nullable [] normals;
    private volatile double @Nullable [] centres;

    /** Fills in the areas of the table's interior faces. It takes the cells of a mesh that has no faces yet. */
    BrickFaces(FaceTable table, Mesh bricks) {
        this.table = table;
        interior = table.interior();
        inner = table.inner();
        cellCentres = bricks.centres();
        double[] areas = new double[directions.length / 3];
        for (int kind = 0; kind < SIDES * bricks.congruenceClasses(); kind++) {
            int axis = kind % SIDES / 2;
            areas[kind] = bricks.thickness();
            for (int along = 0; along < bricks.dimension(); along++) {
                double edge = bricks.edge(kind / SIDES, along);
                if (along == axis) {
                    directions[3 * kind + axis] = 2 * (kind & 1) - 1;
                    offsets[3 * kind + axis] = directions[3 * kind + axis] * edge / 2;
                } else {
                    areas[kind] *= edge;
                }
            }
        }
        int[] sides = new int[table.placementCount()];
        Arrays.setAll(sides, number -> table.placement(number).localFace());
        kinds = new byte[table.count()];
        bricks.workers().split(kinds.length, 1 << 14, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                int kind = SIDES * bricks.level(inner[face]) + sides[table.placements()[2 * face]];
                kinds[face] = (byte) kind;
                if (face < interior) {
                    table.areas()[face] = areas[kind];
                }
            }
        });
    }

    @Override
    public double[] directions() {
        return directions;
    }

    @Override
    public int direction(int face) {
        return 3 * kinds[face];
    }

    @Override
    public double centre(int face, int axis) {
        return face < interior
                ? cellCentres[3 * inner[face] + axis] + offsets[3 * kinds[face] + axis]
                : table.centres()[3 * (face - interior) + axis];
    }

    @Override
    public double[] normals() {
        double[] all = normals;
        if (all == null) {
            all = new double[3 * count()];
            Arrays.setAll(all, at -> normal(at / 3, at % 3));
            normals = all;
        }
        return all;
    }

    @Override
    public double[] centres() {
        double[] all = centres;
        if (all == null) {
            all = new double[3 * count()];
            Arrays.setAll(all, at -> centre(at / 3, at % 3));
            centres = all;
        }
        return all;
    }

    @Override
    public int count() {
        return kinds.length;
    }

    @Override
    public int interior() {
        return interior;
    }

    @Override
    public int[] inner() {
        return inner;
    }

    @Override
    public int[] outer() {
        return table.outer();
    }

    @Override
    public double[] areas() {
        return table.areas();
    }

    @Override
    public int[] start() {
        return table.start();
    }

    @Override
    public int[] sides() {
        return table.sides();
    }

    @Override
    public short[] placements() {
        return table.placements();
    }

    @Override
    public int placementCount() {
        return table.placementCount();
    }

    @Override
    public Placement placement(int number) {
        return table.placement(number);
    }
}
