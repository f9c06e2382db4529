package org.imbibe.mesh.forest;

import org.imbibe.mesh.geometry.ReferenceCell;

/** Fills in the areas, normals and centroids of faces. One thread uses one instance. */
final class FaceGeometry {
    private final ElementHierarchy hierarchy;
    private final double[] positions;
    private final FaceTable table;
    private final double thickness;
    private final int corners;
    private final double[] points = new double[12];

    FaceGeometry(ElementHierarchy hierarchy, FaceTable table, double thickness) {
        this.hierarchy = hierarchy;
        this.table = table;
        this.thickness = thickness;
        positions = hierarchy.vertices.positions();
        corners = ReferenceCell.of(hierarchy.coarse.largestShape()).faceCorners[0].length;
    }

    /** Measures a face, given its outline in its inner cell. */
    void measure(int face, int outline) {
        gather(hierarchy.stride * hierarchy.elementOf[table.inner()[face]], outline);
        double[] normals = table.normals();
        // The table may leave out the first faces.
        int at = normals.length - 3 * (table.count() - face);
        ReferenceCell.areaVector(points, corners, normals, at);
        double area = Math.sqrt(
                normals[at] * normals[at] + normals[at + 1] * normals[at + 1] + normals[at + 2] * normals[at + 2]);
        table.areas()[face] = area * thickness;
        for (int axis = 0; axis < 3; axis++) {
            // Adding zero turns -0 into 0.
            normals[at + axis] = normals[at + axis] / area + 0.0;
            double ends = points[axis] + points[3 * corners - 3 + axis];
            table.centres()[at + axis] = switch (corners) {
                case 2 -> 0.5 * ends;
                case 3 -> (ends + points[3 + axis]) / 3;
                default -> 0.25 * (ends + (points[3 + axis] + points[6 + axis]));
            };
        }
        if (corners == 4 && (twist(0) != 0 || twist(1) != 0 || twist(2) != 0)) {
            shiftCentroid(at, area);
        }
    }

    private void gather(int first, int outline) {
        for (int corner = 0; corner < corners; corner++) {
            int span = FacePlacements.span(outline, corner);
            int vertex = 3 * hierarchy.corners[first + Integer.numberOfTrailingZeros(span)];
            points[3 * corner] = positions[vertex];
            points[3 * corner + 1] = positions[vertex + 1];
            points[3 * corner + 2] = positions[vertex + 2];
            for (int rest = span & span - 1, known = 1; rest != 0; rest &= rest - 1, known++) {
                vertex = 3 * hierarchy.corners[first + Integer.numberOfTrailingZeros(rest)];
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * corner + axis] += (positions[vertex + axis] - points[3 * corner + axis]) / (known + 1);
                }
            }
        }
    }

    /** On x = m + a u + b v + c u v, with u and v within ±1/2, the centroid is m + (a (a×c)·n − b (b×c)·n) / (12 A). */
    private void shiftCentroid(int at, double area) {
        double alongA = 0;
        double alongB = 0;
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            double normal = table.normals()[at + axis];
            alongA += normal * (tangent(1, next) * twist(last) - tangent(1, last) * twist(next));
            alongB -= normal * (tangent(2, next) * twist(last) - tangent(2, last) * twist(next));
        }
        for (int axis = 0; axis < 3; axis++) {
            table.centres()[at + axis] += (alongA * tangent(1, axis) + alongB * tangent(2, axis)) / (12 * area);
        }
    }

    /** Returns a component of a, toward corner 1, or of b, toward corner 2. */
    private double tangent(int corner, int axis) {
        return points[3 * corner + axis] - points[axis] + 0.5 * twist(axis);
    }

    /** Returns a component of c. */
    private double twist(int axis) {
        return (points[axis] + points[9 + axis]) - (points[3 + axis] + points[6 + axis]);
    }
}
