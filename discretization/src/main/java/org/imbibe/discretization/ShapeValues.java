package org.imbibe.discretization;

import org.imbibe.mesh.Mesh;

/**
 * The Lagrange functions of one cell at quadrature points. A cursor is for one thread, and allocates only when it first
 * meets a kind of cell. Cursors of the same exactness have the same points, whatever their degrees.
 */
public abstract sealed class ShapeValues permits CellValues, SideValues {
    final Mesh mesh;
    final int degree;
    final int exactness;
    final CellMapping map;
    ShapeTable table;
    int cell;

    ShapeValues(Mesh mesh, int degree, int exactness) {
        this(mesh, degree, exactness, ShapeTable.onCell(ReferenceElement.largest(mesh, degree), 0));
    }

    ShapeValues(Mesh mesh, int degree, int exactness, ShapeTable table) {
        this.mesh = mesh;
        this.degree = degree;
        this.exactness = exactness;
        map = new CellMapping(mesh);
        this.table = table;
    }

    /** Returns the cell that the cursor is at. */
    public final int cell() {
        return cell;
    }

    /** Returns the element of that cell. */
    public final ReferenceElement element() {
        return table.element;
    }

    /** Returns the number of Lagrange functions. */
    public final int size() {
        return table.size;
    }

    /** Returns the number of quadrature points. */
    public final int points() {
        return table.points;
    }

    /** Returns the volume or area that a point stands for, thickness included. */
    public final double weight(int q) {
        return table.weights[q];
    }

    /** Returns the value of function i at point q. */
    public final double shape(int q, int i) {
        return table.values[table.size * q + i];
    }

    /** Returns a component of the physical gradient of function i at point q. */
    public final double shapeGradient(int q, int i, int axis) {
        return table.gradients[3 * (table.size * q + i) + axis];
    }

    /** Returns the mean of each function over the cell or the face, to be read only. */
    public final double[] means() {
        return table.means;
    }

    /** Gives the reference coordinates of a point. */
    public final void reference(int q, double[] reference) {
        System.arraycopy(table.reference, 3 * q, reference, 0, 3);
    }

    /** Gives x, y and z of a point. */
    public final void position(int q, double[] position) {
        int origin = 3 * mesh.cellVertices()[cell * mesh.cornersPerCell()];
        double[] coordinates = mesh.coordinates();
        for (int axis = 0; axis < 3; axis++) {
            position[axis] = coordinates[origin + axis] + table.offsets[3 * q + axis];
        }
    }

    /** Evaluates a function of this cursor's degree. */
    public final double value(int q, CellPolynomials function) {
        return value(q, function.values(), function.stride() * cell);
    }

    /** Evaluates the polynomial whose Lagrange values begin at {@code offset}. A constant comes out exactly. */
    public final double value(int q, double[] values, int offset) {
        double[] shapes = table.values;
        int n = table.size;
        double sum = 0;
        for (int i = 1; i < n; i++) {
            sum += shapes[n * q + i] * (values[offset + i] - values[offset]);
        }
        return values[offset] + sum;
    }

    /** Gives the values at all points of a function of this cursor's degree. A constant comes out exactly. */
    public final void values(CellPolynomials function, double[] result) {
        double[] values = function.values();
        int first = function.stride() * cell;
        table.operators.values().multiply(1, values, first, values[first], values[first], result, 0);
    }

    /** Gives the derivative along an axis at all points of a function of this cursor's degree. */
    public final void derivatives(CellPolynomials function, int axis, double[] result) {
        double[] values = function.values();
        int first = function.stride() * cell;
        table.operators.derivatives(axis).multiply(1, values, first, values[first], 0, result, 0);
    }

    /** Returns the sum of the weights: the volume of a cell, or the area of a face even if that is warped. */
    public final double measure() {
        double sum = 0;
        for (double weight : table.weights) {
            sum += weight;
        }
        return sum;
    }

    /** Integrates a function that is given at the points. */
    public final double integral(double[] f) {
        double[] weights = table.weights;
        double sum = 0;
        for (int q = 0; q < weights.length; q++) {
            sum += weights[q] * f[q];
        }
        return sum;
    }

    /** Adds factor · ∫ f φ_i to the moments from {@code to} on, given f at the points from {@code from} on. */
    public final void addMoments(double factor, double[] f, int from, double[] moments, int to) {
        table.operators.moments().addProduct(factor, f, from, 0, moments, to);
    }

    /** Gives the three components of the gradient of a function of this cursor's degree. */
    public final void gradient(int q, CellPolynomials function, double[] gradient) {
        gradient(q, function.values(), function.stride() * cell, gradient);
    }

    /** Gives the gradient of a function of this cursor's degree, and returns its value. */
    public final double valueAndGradient(int q, CellPolynomials function, double[] gradient) {
        double[] values = function.values();
        double[] shapes = table.values;
        double[] slopes = table.gradients;
        int offset = function.stride() * cell;
        int size = table.size;
        double base = values[offset];
        double sum = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 1; i < size; i++) {
            double value = values[offset + i] - base;
            int k = size * q + i;
            sum += value * shapes[k];
            x += value * slopes[3 * k];
            y += value * slopes[3 * k + 1];
            z += value * slopes[3 * k + 2];
        }
        gradient[0] = x;
        gradient[1] = y;
        gradient[2] = z;
        return base + sum;
    }

    /** Gives the gradient of the polynomial whose Lagrange values begin at {@code offset}. */
    public final void gradient(int q, double[] values, int offset, double[] gradient) {
        double[] slopes = table.gradients;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 1, k = 3 * table.size * q + 3; i < table.size; i++, k += 3) {
            double value = values[offset + i] - values[offset];
            x += value * slopes[k];
            y += value * slopes[k + 1];
            z += value * slopes[k + 2];
        }
        gradient[0] = x;
        gradient[1] = y;
        gradient[2] = z;
    }
}
