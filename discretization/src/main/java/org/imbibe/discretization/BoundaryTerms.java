package org.imbibe.discretization;

import java.util.Arrays;

/** Adds ⟨F, w⟩ on one boundary face at a time. Local function n, after the n Lagrange ones, is the constant −1. */
final class BoundaryTerms {
    private final EgSpace space;
    private final SideValues side;
    private final DiffusionForm.FaceTerms terms = new DiffusionForm.FaceTerms();
    private final double[] symmetric;
    private final double[] remainder;
    private final double[] right;
    private final double[] slopes;
    private final int[] unknowns;

    BoundaryTerms(EgSpace space, SideValues side) {
        this.space = space;
        this.side = side;
        int most = CellPolynomials.stride(space.mesh(), space.degree()) + 1;
        symmetric = new double[ShapeOperators.lower(most, 0)];
        remainder = new double[most * most];
        right = new double[most];
        slopes = new double[most];
        unknowns = new int[most];
    }

    /** Adds factor · φ_i φ_j at a point to the lower triangle that begins at {@code first}. */
    static void addProducts(ShapeValues at, int q, double factor, double[] triangle, int first) {
        int size = at.size();
        for (int i = 0; i <= size; i++) {
            double scale = at.weight(q) * factor * shape(at, q, i);
            for (int j = 0, row = first + ShapeOperators.lower(i, 0); j <= i && scale != 0; j++) {
                triangle[row + j] += scale * shape(at, q, j);
            }
        }
    }

    private static double shape(ShapeValues at, int q, int i) {
        return i < at.size() ? at.shape(q, i) : -1;
    }

    void add(int face, BoundaryForm form, EgSystem system) {
        side.at(2 * face);
        form.enterFace(face);
        boolean open = false;
        for (int q = 0; q < side.points(); q++) {
            terms.clear();
            form.boundary(side, q, terms);
            double[] a = terms.inner;
            if (terms.penalty != 0 || terms.known != 0 || a[0] != 0 || a[1] != 0 || a[2] != 0) {
                addPoint(q);
                open = true;
            }
        }
        if (open) {
            scatter(system);
        }
    }

    private void addPoint(int q) {
        int size = side.size();
        addProducts(side, q, terms.penalty, symmetric, 0);
        for (int j = 0; j < size; j++) {
            slopes[j] = side.shapeGradient(q, j, 0) * terms.inner[0]
                    + side.shapeGradient(q, j, 1) * terms.inner[1]
                    + side.shapeGradient(q, j, 2) * terms.inner[2];
        }
        for (int i = 0; i <= size; i++) {
            double test = side.weight(q) * shape(side, q, i);
            right[i] -= test * terms.known;
            for (int j = 0; j < size && test != 0; j++) {
                remainder[size * i + j] -= test * slopes[j];
            }
        }
    }

    private void scatter(EgSystem system) {
        int size = side.size();
        for (int i = 0; i <= size; i++) {
            unknowns[i] = i < size ? space.ofNode(side.cell(), i) : space.ofCell(side.cell());
        }
        for (int i = 0; i <= size; i++) {
            system.addRight(unknowns[i], right[i]);
            for (int j = 0; j <= size; j++) {
                double value = symmetric[ShapeOperators.lower(Math.max(i, j), Math.min(i, j))];
                if (value != 0) {
                    system.addSymmetric(unknowns[i], unknowns[j], value);
                }
                if (j < size && remainder[size * i + j] != 0) {
                    system.addRemainder(unknowns[i], unknowns[j], remainder[size * i + j]);
                }
            }
        }
        Arrays.fill(symmetric, 0);
        Arrays.fill(remainder, 0);
        Arrays.fill(right, 0);
    }
}
