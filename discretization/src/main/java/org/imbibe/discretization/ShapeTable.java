package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.Faces;

/** The shape functions of one element at fixed reference points, mapped to one cell. */
final class ShapeTable {
    final ReferenceElement element;
    final int size;
    final int points;
    final double[] reference;
    /** At {@code size * q + i}. */
    final double[] values;
    /** At {@code 3 * (size * q + i) + axis}. */
    final double[] gradients;
    /** The place of each point relative to the cell's first vertex. */
    final double[] offsets;

    final double[] weights;
    /** The mean of each function over the points. */
    final double[] means;
    /** The unit normal at each point, out of the cell; empty for a table on a cell. */
    final double[] normals;

    final ShapeOperators operators;
    /** Whether the cell's Jacobian is constant. */
    boolean affine;

    private final double[] ruleWeights;
    /** The derivatives of the reference point along a face's two coordinates, six for each point. */
    private final double[] tangents;

    private final double[] slopes;
    private final double[] outward;
    private final double[] point = new double[3];
    private final double[] position = new double[3];
    private final double[] origin = new double[3];
    private final double[] inverse = new double[9];

    private ShapeTable(
            ReferenceElement element, double[] reference, double[] ruleWeights, double[] tangents, double[] outward) {
        this.element = element;
        this.reference = reference;
        this.ruleWeights = ruleWeights;
        this.tangents = tangents;
        this.outward = outward;
        size = element.size();
        points = ruleWeights.length;
        values = new double[size * points];
        slopes = new double[3 * values.length];
        gradients = new double[slopes.length];
        offsets = new double[3 * points];
        weights = new double[points];
        means = new double[size];
        normals = new double[tangents.length / 2];
        operators = new ShapeOperators(this, size, points);
        for (int q = 0; q < points; q++) {
            System.arraycopy(reference, 3 * q, point, 0, 3);
            for (int i = 0; i < size; i++) {
                values[size * q + i] = element.value(i, point);
                for (int axis = 0; axis < 3; axis++) {
                    slopes[3 * (size * q + i) + axis] = element.derivative(i, axis, point);
                }
            }
        }
    }

    static ShapeTable onCell(ReferenceElement element, int exactness) {
        Quadrature rule = Quadrature.of(element.shape(), exactness);
        return new ShapeTable(element, rule.points(), rule.weights(), new double[0], new double[0]);
    }

    static ShapeTable onFace(Faces.Placement placement, int degree, int exactness) {
        Shape shape = placement.shape();
        Quadrature rule = Quadrature.onFace(shape, exactness);
        double[] corners = placement.corners();
        double[] reference = new double[3 * rule.size()];
        double[] tangents = new double[6 * rule.size()];
        // A face is a parallelogram or a triangle of the reference cell. In 2D its second direction is the thickness.
        for (int q = 0; q < rule.size(); q++) {
            for (int axis = 0; axis < 3; axis++) {
                double first = corners[3 + axis] - corners[axis];
                double second = shape.dimension() == 3 ? corners[6 + axis] - corners[axis] : axis == 2 ? 1 : 0;
                reference[3 * q + axis] =
                        corners[axis] + first * rule.points()[3 * q] + second * rule.points()[3 * q + 1];
                tangents[6 * q + axis] = first;
                tangents[6 * q + 3 + axis] = second;
            }
        }
        double[] outward = new double[3];
        int face = placement.localFace();
        if (!shape.simplex()) {
            outward[face / 2] = face % 2 == 0 ? -1 : 1;
        } else if (face > 0) {
            outward[face - 1] = -1;
        } else {
            Arrays.fill(outward, 0, shape.dimension(), 1);
        }
        return new ShapeTable(ReferenceElement.of(shape, degree), reference, rule.weights(), tangents, outward);
    }

    /** Fills in what depends on the cell that the map is at. */
    void map(CellMapping map, boolean affine) {
        this.affine = affine;
        operators.outdate();
        Arrays.fill(point, 0);
        map.position(point, origin);
        Arrays.fill(means, 0);
        double determinant = 0;
        double total = 0;
        for (int q = 0; q < points; q++) {
            System.arraycopy(reference, 3 * q, point, 0, 3);
            map.position(point, position);
            for (int axis = 0; axis < 3; axis++) {
                offsets[3 * q + axis] = position[axis] - origin[axis];
            }
            if (q == 0 || !affine) {
                determinant = map.inverse(point, inverse);
            }
            weights[q] = ruleWeights[q] * determinant * (normals.length == 0 ? 1 : mapNormal(q));
            total += weights[q];
            for (int i = 0, k = 3 * size * q; i < size; i++, k += 3) {
                means[i] += weights[q] * values[size * q + i];
                for (int a = 0; a < 3; a++) {
                    gradients[k + a] =
                            slopes[k] * inverse[a] + slopes[k + 1] * inverse[3 + a] + slopes[k + 2] * inverse[6 + a];
                }
            }
        }
        for (int i = 0; i < size; i++) {
            means[i] /= total;
        }
    }

    /** Nanson's formula: n dA = det J · J⁻ᵀ n̂ dÂ. Returns the factor beside det J. */
    private double mapNormal(int q) {
        double[] t = tangents;
        int k = 6 * q;
        double x = t[k + 1] * t[k + 5] - t[k + 2] * t[k + 4];
        double y = t[k + 2] * t[k + 3] - t[k] * t[k + 5];
        double z = t[k] * t[k + 4] - t[k + 1] * t[k + 3];
        double sign = Math.signum(x * outward[0] + y * outward[1] + z * outward[2]);
        double squares = 0;
        for (int a = 0; a < 3; a++) {
            normals[3 * q + a] = sign * (x * inverse[a] + y * inverse[3 + a] + z * inverse[6 + a]);
            squares += normals[3 * q + a] * normals[3 * q + a];
        }
        double length = Math.sqrt(squares);
        for (int a = 0; a < 3; a++) {
            normals[3 * q + a] /= length;
        }
        return length;
    }
}
