package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.mesh.Mesh;

/** The L2 projection, in reference coordinates, of a family's polynomials onto their parent. */
final class ParentProjection {
    private final CellPolynomials function;
    private final Mesh.Change change;
    private final Quadrature[] rules = new Quadrature[4];
    private final double[][] inverseMass = new double[4][];
    private final double[] reference = new double[3];
    private final double[] moments;

    ParentProjection(CellPolynomials function, Mesh.Change change) {
        this.function = function;
        this.change = change;
        moments = new double[function.stride()];
    }

    /** Writes the Lagrange values of a merged cell from {@code offset} on. */
    void project(int cell, double[] values, int offset) {
        ReferenceElement element = ReferenceElement.of(change.mesh().shape(cell), function.degree());
        int kind = ReferenceElement.number(element.shape());
        if (rules[kind] == null) {
            rules[kind] = Quadrature.of(element.shape(), 2 * function.degree());
            inverseMass[kind] = inverseMass(element, rules[kind]);
        }
        Quadrature rule = rules[kind];
        int n = element.size();
        int members = change.sources(cell);
        double base = function.values()[function.stride() * change.source(cell)];
        Arrays.fill(moments, 0);
        for (int member = 0; member < members; member++) {
            for (int q = 0; q < rule.size(); q++) {
                rule.point(q, reference);
                double value = function.value(change.source(cell) + member, reference) - base;
                change.toLarger(cell, member, reference);
                for (int i = 0; i < n; i++) {
                    moments[i] += rule.weights()[q] / members * value * element.value(i, reference);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += inverseMass[kind][n * i + j] * moments[j];
            }
            values[offset + i] = base + sum;
        }
    }

    private double[] inverseMass(ReferenceElement element, Quadrature rule) {
        int n = element.size();
        double[] mass = new double[n * n];
        for (int q = 0; q < rule.size(); q++) {
            rule.point(q, reference);
            for (int k = 0; k < n * n; k++) {
                mass[k] += rule.weights()[q] * element.value(k / n, reference) * element.value(k % n, reference);
            }
        }
        // Gauss–Jordan in place; a mass matrix needs no pivoting.
        for (int p = 0; p < n; p++) {
            double pivot = mass[n * p + p];
            mass[n * p + p] = 1;
            for (int j = 0; j < n; j++) {
                mass[n * p + j] /= pivot;
            }
            for (int i = 0; i < n; i++) {
                if (i != p) {
                    double factor = mass[n * i + p];
                    mass[n * i + p] = 0;
                    for (int j = 0; j < n; j++) {
                        mass[n * i + j] -= factor * mass[n * p + j];
                    }
                }
            }
        }
        return mass;
    }
}
