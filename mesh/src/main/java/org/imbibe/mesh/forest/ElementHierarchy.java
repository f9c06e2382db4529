package org.imbibe.mesh.forest;

import org.imbibe.api.output.Shape;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * Some leaves with all their ancestors, and the vertices of these. Leaves and ancestors alike are <em>elements</em>,
 * numbered depth first. The elements of one level conform to each other.
 */
final class ElementHierarchy {
    final CoarseMesh coarse;
    final VertexTable vertices;
    final int elements;

    /** The stride of {@link #corners}. */
    final int stride;

    final int[] corners;
    final int[] parent;
    final byte[] level;

    /** Which child of its parent each element is. */
    final byte[] child;

    /** The cell that each element is, or -1 if it is split. */
    final int[] cellOf;

    final int[] elementOf;

    /** For each vertex, a bit for every level at which it is the corner of a split element. */
    final int[] splitLevels;

    private final ReferenceCell largest;
    private final ReferenceCell simplex;

    /** Builds the hierarchy. The {@code owned} leaves from {@code first} on are cells 0, 1, ...; the others follow. */
    ElementHierarchy(CoarseMesh coarse, Leaves leaves, int first, int owned) {
        this.coarse = coarse;
        largest = coarse.reference();
        simplex = ReferenceCell.of(coarse.dimension() == 2 ? Shape.TRIANGLE : Shape.TETRAHEDRON);
        stride = largest.corners;
        int count = 0;
        for (int leaf = 0; leaf < leaves.count(); leaf++) {
            count += Leaves.level(leaves.codes()[leaf]) - leaves.sharedLevel(leaf);
        }
        elements = count;
        vertices = new VertexTable(coarse, largest.shape.simplex() ? count / 2 : count + count / 4);
        corners = new int[stride * count];
        parent = new int[count];
        level = new byte[count];
        child = new byte[count];
        cellOf = new int[count];
        elementOf = new int[leaves.count()];
        descend(leaves, first, owned);
        splitLevels = new int[vertices.count()];
        for (int element = 0; element < count; element++) {
            if (cellOf[element] < 0) {
                stamp(element, splitLevels);
            }
        }
    }

    ReferenceCell reference(int element) {
        return corners[stride * element + stride - 1] < 0 ? simplex : largest;
    }

    /** Sets the bit of an element's level at each of its corners. */
    void stamp(int element, int[] levels) {
        int bit = 1 << level[element];
        for (int at = stride * element, end = at + reference(element).corners; at < end; at++) {
            levels[corners[at]] |= bit;
        }
    }

    /** Returns the span of those corners of an element at which the bit of a level is set. */
    int stamped(int element, int[] levels, int level) {
        int span = 0;
        for (int corner = 0, end = reference(element).corners; corner < end; corner++) {
            span |= (levels[corners[stride * element + corner]] >> level & 1) << corner;
        }
        return span;
    }

    /** Returns the vertex at a lattice point on the surface of an element, or -1. */
    int find(int element, int point) {
        return vertices.find(reference(element).spanCorners[point], corners, stride * element);
    }

    /** Returns the face of the root in which a face of an element lies, or -1. */
    int rootFace(int element, int face) {
        int[][] parentFace = reference(element).parentFace;
        int result = face;
        for (int at = element; result >= 0 && parent[at] >= 0; at = parent[at]) {
            result = parentFace[child[at]][result];
        }
        return result;
    }

    private void descend(Leaves leaves, int first, int owned) {
        int[] path = new int[Mesh.DEEPEST_LEVEL + 1];
        int[][] lattices = new int[Mesh.DEEPEST_LEVEL][largest.spans.length];
        int[] rootCorners = new int[stride];
        ReferenceCell reference = largest;
        int element = 0;
        for (int leaf = 0; leaf < leaves.count(); leaf++) {
            long code = leaves.codes()[leaf];
            int deepest = Leaves.level(code);
            for (int depth = leaves.sharedLevel(leaf) + 1; depth <= deepest; depth++, element++) {
                if (depth == 0) {
                    reference = addRoot(element, leaves.trees()[leaf], rootCorners);
                } else {
                    addChild(element, path[depth - 1], Leaves.digit(code, depth), reference, lattices[depth - 1]);
                }
                if (depth < deepest) {
                    path[depth] = element;
                    cellOf[element] = -1;
                    vertices.lattice(reference, corners, stride * element, lattices[depth], 0);
                }
            }
            int cell = leaf < first ? owned + leaf : leaf < first + owned ? leaf - first : leaf;
            cellOf[element - 1] = cell;
            elementOf[cell] = element - 1;
        }
    }

    private ReferenceCell addRoot(int element, int tree, int[] scratch) {
        ReferenceCell reference = coarse.shape(tree) == largest.shape ? largest : simplex;
        coarse.corners(tree, scratch);
        parent[element] = -1;
        for (int corner = 0; corner < stride; corner++) {
            corners[stride * element + corner] = corner < reference.corners ? vertices.root(scratch[corner]) : -1;
        }
        return reference;
    }

    private void addChild(int element, int above, int digit, ReferenceCell reference, int[] lattice) {
        parent[element] = above;
        level[element] = (byte) (level[above] + 1);
        child[element] = (byte) digit;
        int[] points = reference.childPoints[digit];
        for (int corner = 0; corner < stride; corner++) {
            corners[stride * element + corner] = corner < points.length ? lattice[points[corner]] : -1;
        }
    }
}
