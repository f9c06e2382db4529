package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.physics.twophase.model.PorousMedium;

/** A vector at each quadrature point of one cell at a time. For one thread. */
final class CellVector {
    final double[] x;
    final double[] y;
    final double[] z;

    private final double[] permeability;
    private final double[] gravity;
    private final boolean plane;

    CellVector(PorousMedium medium, double[] gravity, int points) {
        x = new double[points];
        y = new double[points];
        z = new double[points];
        permeability = medium.permeability();
        this.gravity = gravity;
        plane = medium.mesh().dimension() == 2;
    }

    /** Becomes the gradient of a function in the cell that a cursor of its degree is at. */
    void setGradient(CellValues at, CellPolynomials function) {
        at.derivatives(function, 0, x);
        at.derivatives(function, 1, y);
        if (plane) {
            Arrays.fill(z, 0);
        } else {
            at.derivatives(function, 2, z);
        }
    }

    void clear() {
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
        Arrays.fill(z, 0);
    }

    /** Becomes a multiple of another vector, with a factor for each point. */
    void setProduct(double[] factors, CellVector other) {
        for (int q = 0; q < x.length; q++) {
            x[q] = factors[q] * other.x[q];
            y[q] = factors[q] * other.y[q];
            z[q] = factors[q] * other.z[q];
        }
    }

    /** Turns from a pressure gradient into −K (∇p − ρ g), the Darcy velocity at a mobility of 1. */
    void applyDarcy(int cell, double density) {
        double[] k = permeability;
        int at = PorousMedium.ENTRIES * cell;
        for (int q = 0; q < x.length; q++) {
            double a = density * gravity[0] - x[q];
            double b = density * gravity[1] - y[q];
            double c = density * gravity[2] - z[q];
            x[q] = k[at] * a + k[at + 3] * b + k[at + 5] * c;
            y[q] = k[at + 3] * a + k[at + 1] * b + k[at + 4] * c;
            z[q] = k[at + 5] * a + k[at + 4] * b + k[at + 2] * c;
        }
    }

    double dot(int q, CellVector other) {
        return x[q] * other.x[q] + y[q] * other.y[q] + z[q] * other.z[q];
    }

    /** Returns the squared length of the sum with another vector. */
    double squaredSum(int q, CellVector other) {
        double a = x[q] + other.x[q];
        double b = y[q] + other.y[q];
        double c = z[q] + other.z[q];
        return a * a + b * b + c * c;
    }
}
