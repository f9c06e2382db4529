package org.imbibe.forms.pressure;

import org.imbibe.api.output.Shape;
import org.imbibe.discretization.EgSpace;
import org.imbibe.forms.wells.EquivalentRadius;

/**
 * How a pressure form's unknowns meet a well. With c̄ the mean of the continuous part in a cell and v the cell's
 * unknown, the mean pressure is {@code scale · (c̄ − v)}, and flow is driven by {@code continuous · c̄ − constant · v}.
 *
 * @param radius gives a cell's equivalent radius
 */
public record WellBasis(double scale, double continuous, double constant, EquivalentRadius radius) {
    /** The unknowns of {@code harmonic} at degree 1, where −v is the potential of the two-point fluxes. */
    public static final WellBasis TWO_POINT = new WellBasis(0.5, 0, 1, WellBasis::between);

    /** The unknowns of a space of degree 0, with Peaceman's radius on rectangles and bricks. */
    public static final WellBasis CELL_CENTRED = new WellBasis(
            1, 0, 1, (shape, a, b) -> shape.simplex() ? EquivalentRadius.uniform(a, b) : 0.14 * Math.hypot(a, b));

    /** Returns the basis of a form on the unknowns of an {@link EgSpace} as they are, with a large penalty. */
    public static WellBasis galerkin(int degree) {
        return new WellBasis(1, 1, 2, (shape, a, b) -> (degree == 1 ? 1.35 : 1) * EquivalentRadius.uniform(a, b));
    }

    /**
     * On rectangles the mean pressure is the average of two five-point solutions. That of the cells has Peaceman's
     * radius. That of the nodes spreads the source over four corners, and the resistances of an infinite lattice between
     * them, 2t·atan(1/t), 2·atan(t)/t and 2 in units of 1 / (2πk), enlarge its radius.
     */
    private static double between(Shape shape, double a, double b) {
        if (shape.simplex()) {
            // Measured on tetrahedra, which are wider than the well's path through them suggests.
            return (shape.dimension() == 3 ? 1.1 : 1) * EquivalentRadius.uniform(a, b);
        }
        double t = a / b;
        return 0.14036 * Math.hypot(a, b) * Math.exp((t * Math.atan(1 / t) + Math.atan(t) / t + 1) / 4);
    }
}
