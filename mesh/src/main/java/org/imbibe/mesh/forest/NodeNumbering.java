package org.imbibe.mesh.forest;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Halo;
import org.imbibe.mesh.Nodes;
import org.imbibe.mesh.forest.HangingNodeConstraints.Rule;
import org.imbibe.mesh.geometry.IntList;
import org.imbibe.mesh.geometry.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the Lagrange nodes of one degree in the order of the cells. The nodes of degree 2 are the vertices that
 * splitting every cell would make. A free node belongs to the owner of the first cell along the curve that has it.
 */
final class NodeNumbering {
    private static final int UNNUMBERED = -1;
    private static final int FOREIGN = -2;
    private static final int HANGING = -3;

    /** The rules of each shape, derived when first needed. */
    private final Map<Shape, HangingNodeConstraints> rules = new EnumMap<>(Shape.class);

    private final ForestTopology topology;
    private final Forest forest;
    private final ElementHierarchy hierarchy;
    private final int degree;
    private final int stride;
    private final int cells;

    /** The vertex at each node of each cell, until {@link #nodes} replaces it with the node's number. */
    private final int[] ofCells;

    /** For each cell, a bit for each node that hangs. */
    private final int[] hangs;

    /** The node at each vertex. */
    private final int[] number;

    private int count;

    NodeNumbering(ForestTopology topology, FaceNeighbours neighbours, int degree) {
        this.topology = topology;
        forest = topology.forest;
        this.degree = degree;
        hierarchy = topology.hierarchy;
        cells = forest.halo.size();
        stride = ReferenceCell.of(forest.coarse.largestShape()).nodes(degree);
        ofCells = new int[stride * cells];
        number = new int[placeNodes()];
        Arrays.fill(number, UNNUMBERED);
        hangs = new int[cells];
        findHanging(neighbours);
    }

    /** Numbers the nodes. All processes call this together, once. */
    Nodes nodes() {
        int own = forest.own.count();
        IntList hanging = listHanging();
        for (int at = stride * own; at < stride * (own + forest.ghosts.before()); at++) {
            if (ofCells[at] >= 0 && number[ofCells[at]] == UNNUMBERED) {
                number[ofCells[at]] = FOREIGN;
            }
        }
        for (int at = 0; at < stride * own; at++) {
            if (ofCells[at] >= 0 && number[ofCells[at]] == UNNUMBERED) {
                number[ofCells[at]] = count++;
            }
        }
        Halo halo = forest.communicator.size() == 1 ? Halo.alone(count) : numberForeign();
        return constrain(halo, hanging);
    }

    /** Returns x, y and z of the nodes of degree 1, once they are numbered. */
    double[] coordinates() {
        double[] positions = hierarchy.vertices.positions();
        double[] coordinates = new double[3 * count];
        for (int vertex = 0; vertex < number.length; vertex++) {
            for (int axis = 0; axis < 3 && number[vertex] >= 0; axis++) {
                coordinates[3 * number[vertex] + axis] = positions[3 * vertex + axis];
            }
        }
        return coordinates;
    }

    /** Finds the vertex at each node of each cell, and returns how many vertices there are. */
    private int placeNodes() {
        VertexTable vertices = degree == 1 ? hierarchy.vertices : hierarchy.vertices.copy();
        for (int cell = 0; cell < cells; cell++) {
            int element = hierarchy.elementOf[cell];
            if (degree == 1) {
                System.arraycopy(hierarchy.corners, stride * element, ofCells, stride * cell, stride);
            } else {
                Arrays.fill(ofCells, stride * cell, stride * (cell + 1), -1);
                vertices.lattice(
                        hierarchy.reference(element),
                        hierarchy.corners,
                        hierarchy.stride * element,
                        ofCells,
                        stride * cell);
            }
        }
        return vertices.count();
    }

    /** A node hangs if it lies within an edge or a face that its cell's parent shares with a leaf. */
    private void findHanging(FaceNeighbours neighbours) {
        boolean[] onLeaf = topology.hangingVertices();
        for (int cell = 0; cell < forest.own.count(); cell++) {
            int element = hierarchy.elementOf[cell];
            int parent = hierarchy.parent[element];
            ReferenceCell reference = hierarchy.reference(element);
            for (int node = 0; parent >= 0 && node < reference.nodes(degree); node++) {
                boolean hanging = degree == 1
                        ? onLeaf[ofCells[stride * cell + node]]
                        : sharedWithLeaf(
                                parent, rulesOf(reference).of(hierarchy.child[element], node), onLeaf, neighbours);
                hangs[cell] |= hanging ? 1 << node : 0;
            }
        }
        if (forest.communicator.size() > 1) {
            LongBuffer heard = forest.ghosts.hear(forest.communicator, (out, cell) -> out.accept(hangs[cell]));
            for (int cell = forest.own.count(); cell < cells; cell++) {
                hangs[cell] = (int) heard.get();
            }
        }
    }

    private boolean sharedWithLeaf(int element, @Nullable Rule rule, boolean[] onLeaf, FaceNeighbours neighbours) {
        if (rule == null) {
            return false;
        }
        ReferenceCell reference = hierarchy.reference(element);
        int point = reference.pointOfSpan[rule.span()];
        if (point >= 0) {
            return onLeaf[hierarchy.find(element, point)];
        }
        // A triangular face has no vertex in its middle.
        int across = neighbours.element(element, reference.faceOfSpan(rule.span()));
        return across >= 0 && hierarchy.cellOf[across] >= 0;
    }

    /** Returns the place in {@link #ofCells} at which each hanging node first occurs. */
    private IntList listHanging() {
        IntList places = new IntList(0);
        for (int cell = 0; cell < cells; cell++) {
            for (int rest = hangs[cell]; rest != 0; rest &= rest - 1) {
                int place = stride * cell + Integer.numberOfTrailingZeros(rest);
                if (number[ofCells[place]] != HANGING) {
                    number[ofCells[place]] = HANGING;
                    places.add(place);
                }
            }
        }
        return places;
    }

    /**
     * Numbers the free nodes of other processes, and asks who owns them. After one round of telling ghosts what is known
     * of their nodes, every process knows all that its own cells need; after two, all that its ghosts need.
     */
    private Halo numberForeign() {
        int owned = count;
        int own = forest.own.count();
        IntConsumer enlist = vertex -> number[vertex] = number[vertex] < 0 ? count++ : number[vertex];
        for (int cell = 0; cell < cells; cell++) {
            visitFree(cell, enlist);
        }
        long[] address = new long[count];
        long here = (long) forest.communicator.rank() << 32;
        Arrays.setAll(address, node -> node < owned ? here | node : -1);
        for (int round = 0; round < 2; round++) {
            LongBuffer heard = forest.ghosts.hear(
                    forest.communicator, (out, cell) -> visitFree(cell, vertex -> out.accept(address[number[vertex]])));
            IntConsumer learn = vertex -> address[number[vertex]] = Math.max(address[number[vertex]], heard.get());
            for (int cell = own; cell < cells; cell++) {
                visitFree(cell, learn);
            }
        }
        int[] ranks = new int[count - owned];
        int[] indices = new int[count - owned];
        Arrays.setAll(ranks, ghost -> (int) (address[owned + ghost] >> 32));
        Arrays.setAll(indices, ghost -> (int) address[owned + ghost]);
        return new Halo(forest.communicator, owned, ranks, indices);
    }

    /** Visits the vertices at a cell's free nodes, and at the parents of its hanging ones. */
    private void visitFree(int cell, IntConsumer visitor) {
        for (int node = 0, place = stride * cell; node < stride && ofCells[place] >= 0; node++, place++) {
            if ((hangs[cell] >> node & 1) == 0) {
                visitor.accept(ofCells[place]);
            } else {
                for (int point : rule(place).points()) {
                    visitor.accept(hierarchy.find(hierarchy.parent[hierarchy.elementOf[cell]], point));
                }
            }
        }
    }

    private Nodes constrain(Halo halo, IntList hanging) {
        int[] start = new int[hanging.size() + 1];
        for (int i = 0; i < hanging.size(); i++) {
            start[i + 1] = start[i] + rule(hanging.get(i)).points().length;
        }
        int[] parents = new int[start[hanging.size()]];
        double[] weights = new double[parents.length];
        for (int i = 0; i < hanging.size(); i++) {
            int place = hanging.get(i);
            int parent = hierarchy.parent[hierarchy.elementOf[place / stride]];
            Rule rule = rule(place);
            for (int k = 0; k < rule.points().length; k++) {
                parents[start[i] + k] = number[hierarchy.find(parent, rule.points()[k])];
                weights[start[i] + k] = rule.weights()[k];
            }
            number[ofCells[place]] = count++;
        }
        for (int at = 0; at < ofCells.length; at++) {
            ofCells[at] = ofCells[at] < 0 ? -1 : number[ofCells[at]];
        }
        return new Nodes(halo, count, stride, ofCells, start, parents, weights);
    }

    /** Returns the rule of the hanging node at a place in {@link #ofCells}. */
    private Rule rule(int place) {
        int element = hierarchy.elementOf[place / stride];
        return Objects.requireNonNull(
                rulesOf(hierarchy.reference(element)).of(hierarchy.child[element], place % stride));
    }

    private HangingNodeConstraints rulesOf(ReferenceCell reference) {
        HangingNodeConstraints known = rules.get(reference.shape);
        if (known == null) {
            known = new HangingNodeConstraints(reference, degree);
            rules.put(reference.shape, known);
        }
        return known;
    }
}
