package org.imbibe.mesh.geometry;

import java.util.Arrays;
import org.imbibe.api.output.Shape;

/**
 * The tables of one shape. An edge, a face or the whole cell is named by a <em>span</em>: the set of its corners, as
 * bits. The <em>lattice</em> is the nodes of degree 2, which are also the corners of the children; each is the mean of a
 * span.
 */
public final class ReferenceCell {
    private static final int[][] TRIANGLE_CHILDREN = {{1, 3, 5}, {3, 2, 6}, {6, 5, 3}, {5, 6, 4}};

    /**
     * Bey's rule, which cuts the inner octahedron between the midpoints of edges (0,2) and (1,3) and so makes at most
     * three classes of similar cells. Swapping corners 0 and 2 keeps that cut, and makes two of the children positive.
     */
    private static final int[][] TETRAHEDRON_CHILDREN = {
        {1, 3, 5, 9}, {3, 2, 6, 10}, {3, 5, 9, 10}, {6, 5, 3, 10},
        {5, 9, 10, 12}, {10, 6, 5, 12}, {5, 6, 4, 12}, {9, 10, 12, 8}
    };

    private static final ReferenceCell[] ALL = Arrays.stream(Shape.values())
            .map(shape -> new ReferenceCell(shape, shape.dimension()))
            .toArray(ReferenceCell[]::new);

    /** A quadrilateral that refinement cuts across its first axis only. */
    public static final ReferenceCell ROW = new ReferenceCell(Shape.QUADRILATERAL, 1);

    public final Shape shape;
    public final int dimension;
    public final int corners;
    public final int faces;
    public final int children;

    /** How many axes refinement halves. */
    public final int splitAxes;

    /** The span of each lattice point. */
    public final int[] spans;

    /** The corners in each of those spans. */
    public final int[][] spanCorners;

    /** The lattice point of each span, or -1. */
    public final int[] pointOfSpan;

    /** The lattice point at each corner of each child. */
    public final int[][] childPoints;

    /** The corners of each face, in the order that makes its normal point outward. */
    public final int[][] faceCorners;

    /** The span of each face. */
    public final int[] faceSpans;

    /** The face in which each face of each child lies, or -1. */
    public final int[][] parentFace;

    /** The reference coordinates of each lattice point. */
    public final double[][] positions;

    private ReferenceCell(Shape shape, int splitAxes) {
        this.shape = shape;
        this.splitAxes = splitAxes;
        dimension = shape.dimension();
        corners = shape.vertices();
        faces = shape.simplex() ? corners : 2 * dimension;
        children = 1 << splitAxes;
        spans = shape.simplex() ? simplexLattice() : tensorLattice();
        spanCorners = new int[spans.length][];
        positions = new double[spans.length][];
        pointOfSpan = new int[1 << corners];
        Arrays.fill(pointOfSpan, -1);
        for (int point = 0; point < spans.length; point++) {
            spanCorners[point] = members(spans[point]);
            positions[point] = mean(spans[point]);
            pointOfSpan[spans[point]] = point;
        }
        faceSpans = new int[faces];
        faceCorners = new int[faces][];
        for (int face = 0; face < faces; face++) {
            faceSpans[face] = shape.simplex() ? whole() ^ 1 << face : side(face / 2, face % 2);
            faceCorners[face] = outward(faceSpans[face]);
        }
        childPoints = new int[children][corners];
        parentFace = new int[children][faces];
        for (int child = 0; child < children; child++) {
            describeChild(child);
        }
    }

    public static ReferenceCell of(Shape shape) {
        return switch (shape) {
            case TRIANGLE -> ALL[0];
            case QUADRILATERAL -> ALL[1];
            case TETRAHEDRON -> ALL[2];
            case HEXAHEDRON -> ALL[3];
        };
    }

    /** Writes the integral of the normal over an edge, a triangle or a bilinear face, from index {@code at} on. */
    public static void areaVector(double[] points, int corners, double[] into, int at) {
        if (corners == 2) {
            into[at] = points[4] - points[1];
            into[at + 1] = points[0] - points[3];
            into[at + 2] = 0;
            return;
        }
        // Half the cross product of the diagonals; a triangle is a quadrilateral whose last two corners coincide.
        int last = 3 * (corners - 1);
        double ax = points[last] - points[0];
        double ay = points[last + 1] - points[1];
        double az = points[last + 2] - points[2];
        double bx = points[6] - points[3];
        double by = points[7] - points[4];
        double bz = points[8] - points[5];
        into[at] = 0.5 * (ay * bz - az * by);
        into[at + 1] = 0.5 * (az * bx - ax * bz);
        into[at + 2] = 0.5 * (ax * by - ay * bx);
    }

    /** Returns the span of the cell itself. */
    public int whole() {
        return (1 << corners) - 1;
    }

    /** Returns the number of Lagrange nodes. */
    public int nodes(int degree) {
        return degree == 1 ? corners : spans.length;
    }

    /** Returns the lattice point at which a Lagrange node lies. */
    public int pointOfNode(int degree, int node) {
        return degree == 1 ? pointOfSpan[1 << node] : node;
    }

    /** Returns the face with the given span, or -1. */
    public int faceOfSpan(int span) {
        for (int face = 0; face < faces; face++) {
            if (faceSpans[face] == span) {
                return face;
            }
        }
        return -1;
    }

    /** Returns the reference coordinates of the mean of a span. */
    public double[] mean(int span) {
        double[] mean = new double[3];
        for (int corner : members(span)) {
            for (int axis = 0; axis < dimension; axis++) {
                boolean high = shape.simplex() ? corner == axis + 1 : (corner >> axis & 1) == 1;
                mean[axis] += high ? 1.0 / Integer.bitCount(span) : 0;
            }
        }
        return mean;
    }

    /** Maps reference coordinates of a child to those of its parent, in place. */
    public void toParent(int child, double[] reference) {
        double[] origin = positions[childPoints[child][0]];
        double[] endX = positions[childPoints[child][1]];
        double[] endY = positions[childPoints[child][2]];
        double[] endZ = dimension == 2 ? origin : positions[childPoints[child][shape.simplex() ? 3 : 4]];
        double x = reference[0];
        double y = reference[1];
        double z = dimension == 2 ? 0 : reference[2];
        for (int axis = 0; axis < dimension; axis++) {
            double from = origin[axis];
            reference[axis] = from + x * (endX[axis] - from) + y * (endY[axis] - from) + z * (endZ[axis] - from);
        }
    }

    /** Evaluates the shape function of a Lagrange node. */
    public double basis(int degree, int node, double[] reference) {
        if (shape.simplex()) {
            int[] ends = spanCorners[node];
            double first = barycentric(ends[0], reference);
            if (ends.length == 2) {
                return 4 * first * barycentric(ends[1], reference);
            }
            return degree == 1 ? first : first * (2 * first - 1);
        }
        double[] position = positions[pointOfNode(degree, node)];
        double product = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double t = position[axis] == 0 ? 1 - reference[axis] : reference[axis];
            product *= degree == 1 ? t : position[axis] == 0.5 ? 4 * t * (1 - t) : t * (2 * t - 1);
        }
        return product;
    }

    /** Returns how far outside the cell some reference coordinates lie: zero or less for a point within. */
    public double excess(double[] reference) {
        double excess = shape.simplex() ? -barycentric(0, reference) : -1;
        for (int axis = 0; axis < dimension; axis++) {
            excess = Math.max(excess, Math.max(-reference[axis], reference[axis] - 1));
        }
        return excess;
    }

    private double barycentric(int corner, double[] reference) {
        return corner > 0
                ? reference[corner - 1]
                : 1 - reference[0] - reference[1] - (dimension == 2 ? 0 : reference[2]);
    }

    private int[] simplexLattice() {
        return dimension == 2 ? new int[] {1, 2, 4, 3, 5, 6} : new int[] {1, 2, 4, 8, 3, 5, 6, 9, 10, 12};
    }

    private int[] tensorLattice() {
        int[] lattice = new int[dimension == 2 ? 9 : 27];
        for (int point = 0; point < lattice.length; point++) {
            lattice[point] = whole();
            for (int axis = 0, rest = point; axis < dimension; axis++, rest /= 3) {
                lattice[point] &= rest % 3 == 1 ? whole() : side(axis, rest % 3 / 2);
            }
        }
        return lattice;
    }

    /** Returns the span of the low or high side of a quadrilateral or hexahedron. */
    private int side(int axis, int end) {
        int span = 0;
        for (int corner = 0; corner < corners; corner++) {
            span |= (corner >> axis & 1) == end ? 1 << corner : 0;
        }
        return span;
    }

    private int[] outward(int faceSpan) {
        int[] order = members(faceSpan);
        double[] points = new double[3 * order.length];
        for (int i = 0; i < order.length; i++) {
            System.arraycopy(mean(1 << order[i]), 0, points, 3 * i, 3);
        }
        double[] normal = new double[3];
        areaVector(points, order.length, normal, 0);
        double[] centre = mean(whole());
        double outwardness = 0;
        for (int axis = 0; axis < 3; axis++) {
            outwardness += normal[axis] * (points[axis] - centre[axis]);
        }
        if (outwardness < 0) {
            int swapped = order[dimension - 1];
            order[dimension - 1] = order[dimension - 2];
            order[dimension - 2] = swapped;
        }
        return order;
    }

    private void describeChild(int child) {
        for (int corner = 0; corner < corners; corner++) {
            int span = whole();
            if (shape.simplex()) {
                span = (dimension == 2 ? TRIANGLE_CHILDREN : TETRAHEDRON_CHILDREN)[child][corner];
            } else {
                for (int axis = 0; axis < dimension; axis++) {
                    boolean midway = axis < splitAxes && ((child ^ corner) >> axis & 1) == 1;
                    span &= midway ? whole() : side(axis, corner >> axis & 1);
                }
            }
            childPoints[child][corner] = pointOfSpan[span];
        }
        for (int face = 0; face < faces; face++) {
            int span = 0;
            for (int corner : faceCorners[face]) {
                span |= spans[childPoints[child][corner]];
            }
            parentFace[child][face] = faceOfSpan(span);
        }
    }

    private static int[] members(int span) {
        int[] members = new int[Integer.bitCount(span)];
        for (int i = 0, rest = span; rest != 0; i++, rest &= rest - 1) {
            members[i] = Integer.numberOfTrailingZeros(rest);
        }
        return members;
    }
}
