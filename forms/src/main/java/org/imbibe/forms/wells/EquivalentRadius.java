package org.imbibe.forms.wells;

import org.imbibe.api.output.Shape;

/** The distance from a well at which the exact pressure equals the computed mean in the well's only cell. */
@FunctionalInterface
public interface EquivalentRadius {
    /** The sides are those of the cell seen from above, in the plane where its permeability is isotropic. */
    double of(Shape shape, double longer, double shorter);

    /** Maxwell's geometric mean distance of a rectangle: the radius at which an exact solution has its mean there. */
    static double uniform(double a, double b) {
        return 0.2235 * (a + b);
    }
}
