package org.imbibe.mesh.forest;

import java.util.Arrays;
import org.imbibe.mesh.geometry.ReferenceCell;
import org.jspecify.annotations.Nullable;

/** For each node of each child of a shape, how its value follows from the parent's nodes should it hang. */
final class HangingNodeConstraints {
    private final @Nullable Rule[][] rules;

    /**
     * The parent's interpolant at a child's node.
     *
     * @param span the edge or face of the parent within which the node lies
     * @param points the lattice points of the parent's nodes that count
     * @param weights the value of their shape functions
     */
    record Rule(int span, int[] points, double[] weights) {}

    HangingNodeConstraints(ReferenceCell cell, int degree) {
        rules = new Rule[cell.children][cell.nodes(degree)];
        for (int child = 0; child < cell.children; child++) {
            for (int node = 0; node < cell.nodes(degree); node++) {
                double[] position = cell.mean(cell.spans[cell.pointOfNode(degree, node)]);
                cell.toParent(child, position);
                rules[child][node] = derive(cell, degree, position);
            }
        }
    }

    /** Returns the rule, or null for a node that never hangs: one inside the parent, or at a node of the parent. */
    @Nullable
    Rule of(int child, int node) {
        return rules[child][node];
    }

    /** The coordinates are multiples of 1/4, so the shape functions that vanish do so exactly. */
    private static @Nullable Rule derive(ReferenceCell cell, int degree, double[] position) {
        int span = 0;
        for (int corner = 0; corner < cell.corners; corner++) {
            span |= cell.basis(1, corner, position) == 0 ? 0 : 1 << corner;
        }
        int[] points = new int[cell.nodes(degree)];
        double[] weights = new double[points.length];
        int count = 0;
        for (int node = 0; span != cell.whole() && node < points.length; node++) {
            points[count] = cell.pointOfNode(degree, node);
            weights[count] = cell.basis(degree, node, position);
            count += weights[count] == 0 ? 0 : 1;
        }
        return count < 2 ? null : new Rule(span, Arrays.copyOf(points, count), Arrays.copyOf(weights, count));
    }
}
