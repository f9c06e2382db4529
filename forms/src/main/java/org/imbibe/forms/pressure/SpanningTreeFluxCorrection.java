package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.PerMesh;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.discretization.AllGather;
import org.imbibe.discretization.DisjointSets;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;

/**
 * Trees of the most transmissible faces that span this process's cells. Each tree is a <em>piece</em>. Pieces are
 * numbered over all processes, and every process knows the best face between any two and from each to a held pressure.
 */
@PerMesh
final class SpanningTreeFluxCorrection {

    private final Faces faces;
    /** The cells, each after its parent. */
    private final int[] order;
    /** The side of each cell that faces its parent, or -1. */
    private final int[] toParent;

    private final int[] piece;
    private final int pieces;
    private final List<Bridge> bridges = new ArrayList<>();

    @Inject
    SpanningTreeFluxCorrection(
            Mesh mesh, BoundaryConditions boundaries, HalfTransmissibilities halves, ProcessFaces cuts) {

        faces = mesh.faces();
        order = new int[mesh.cells()];
        toParent = new int[mesh.cells()];
        piece = new int[mesh.cellsWithGhosts()];
        int own = grow(spanning(halves));
        Communicator communicator = mesh.halo().communicator();
        int first = AllGather.offset(communicator, own);
        pieces = (int) communicator.sum(own);
        double[] numbers = new double[piece.length];
        Arrays.setAll(numbers, cell -> first + piece[cell]);
        mesh.halo().share(numbers);
        Arrays.setAll(piece, cell -> (int) numbers[cell]);
        findBridges(mesh, boundaries, halves, cuts);
    }

    /** Returns the number of pieces, which is also the number that stands for all held pressures. */
    int pieces() {
        return pieces;
    }

    int piece(int cell) {
        return piece[cell];
    }

    List<Bridge> bridges() {
        return bridges;
    }

    /** Sends each cell's excess toward the root of its tree, adding to the fluxes on the way. */
    void drain(double[] excess, double[] flux) {
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        for (int k = order.length - 1; k >= 0; k--) {
            int cell = order[k];
            int side = toParent[cell];
            if (side >= 0) {
                flux[side >> 1] += (side & 1) == 0 ? excess[cell] : -excess[cell];
                excess[inner[side >> 1] + outer[side >> 1] - cell] += excess[cell];
            }
        }
    }

    /** Kruskal's algorithm, with faces sorted only by the binary exponent of their transmissibility. */
    private boolean[] spanning(HalfTransmissibilities halves) {
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        int[] head = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3];
        int[] next = new int[faces.interior()];
        Arrays.fill(head, -1);
        for (int face = next.length - 1; face >= 0; face--) {
            double transmissibility = halves.transmissibility(face);
            if (transmissibility > 0 && Math.max(inner[face], outer[face]) < order.length) {
                int bucket = Double.MAX_EXPONENT + 1 - Math.getExponent(transmissibility);
                next[face] = head[bucket];
                head[bucket] = face;
            }
        }
        boolean[] chosen = new boolean[faces.count()];
        DisjointSets trees = new DisjointSets(order.length);
        for (int first : head) {
            for (int face = first; face >= 0; face = next[face]) {
                chosen[face] = trees.join(inner[face], outer[face]);
            }
        }
        return chosen;
    }

    /** Orders the cells breadth first, and returns the number of trees. */
    private int grow(boolean[] chosen) {
        int[] start = faces.start();
        int[] sides = faces.sides();
        Arrays.fill(piece, -1);
        int trees = 0;
        int count = 0;
        for (int root = 0, visited = 0; root < order.length; root++) {
            if (piece[root] < 0) {
                piece[root] = trees++;
                toParent[root] = -1;
                order[count++] = root;
            }
            for (; visited < count; visited++) {
                int cell = order[visited];
                for (int k = start[cell]; k < start[cell + 1]; k++) {
                    int face = sides[k] >> 1;
                    if (chosen[face] && sides[k] != toParent[cell]) {
                        int child = faces.inner()[face] + faces.outer()[face] - cell;
                        piece[child] = piece[cell];
                        toParent[child] = sides[k] ^ 1;
                        order[count++] = child;
                    }
                }
            }
        }
        return trees;
    }

    private void findBridges(
            Mesh mesh, BoundaryConditions boundaries, HalfTransmissibilities halves, ProcessFaces cuts) {
        int[] ghostSides = cuts.ghostSides();
        IntStream cut =
                Arrays.stream(ghostSides).filter(side -> (side & 1) == 1).map(side -> side >> 1);
        IntStream held = Arrays.stream(boundaries.open())
                .filter(face -> Objects.requireNonNull(boundaries.of(face)).heldPressure() != null);
        Map<Long, Integer> best = new TreeMap<>();
        IntStream.concat(cut, held)
                .filter(face -> halves.transmissibility(face) > 0)
                .forEach(face -> best.merge(
                        (long) piece[faces.inner()[face]] << Integer.SIZE | beyond(face),
                        face,
                        (a, b) -> halves.transmissibility(b) > halves.transmissibility(a) ? b : a));
        AllGather all = AllGather.of(
                mesh.halo().communicator(),
                best.values().stream()
                        .flatMapToDouble(face -> DoubleStream.of(
                                piece[faces.inner()[face]], beyond(face), halves.transmissibility(face)))
                        .toArray());
        // The process on the far side of a cut learns which of its faces was chosen.
        int[] faceOf = new int[all.values().length / 3];
        Arrays.fill(faceOf, -1);
        double[] marks = new double[ghostSides.length == 0 ? 0 : 2 * faces.count()];
        int number = all.from() / 3;
        for (int face : best.values()) {
            faceOf[number++] = face;
            if (face < faces.interior()) {
                marks[2 * face] = number;
            }
        }
        cuts.share(marks);
        for (int side : ghostSides) {
            if (marks[side] > 0) {
                faceOf[(int) marks[side] - 1] = side >> 1;
            }
        }
        double[] values = all.values();
        for (int k = 0; k < faceOf.length; k++) {
            bridges.add(new Bridge((int) values[3 * k], (int) values[3 * k + 1], values[3 * k + 2], faceOf[k]));
        }
    }

    private int beyond(int face) {
        return face < faces.interior() ? piece[faces.outer()[face]] : pieces;
    }

    /**
     * A face from one piece to another, or to a held pressure.
     *
     * @param face its number here, or -1 if this process does not have it
     */
    record Bridge(int from, int to, double transmissibility, int face) {}
}
