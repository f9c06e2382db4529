package org.imbibe.physics.twophase.model;

import org.imbibe.discretization.CellPolynomials;

/**
 * The wetting pressure and what it drives, on cells and ghosts.
 *
 * @param function the finite element function
 * @param means its mean in each cell
 * @param velocity x, y and z of the mean total Darcy velocity in each cell
 */
public record PressureField(CellPolynomials function, double[] means, double[] velocity) {
    public PressureField(CellPolynomials function, double[] velocity) {
        this(function, function.means(), velocity);
    }
}
