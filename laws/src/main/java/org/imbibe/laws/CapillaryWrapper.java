package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.Rock;

/** A capillary law that is its base in all that it does not override. */
abstract class CapillaryWrapper extends Wrapper implements CapillaryPressure {
    @Parameter("The law that is modified.")
    CapillaryPressure base;

    @Override
    Law base() {
        return base;
    }

    @Override
    public double pressure(double se, Rock rock) {
        return base.pressure(se, rock);
    }

    @Override
    public double scale(Rock rock) {
        return base.scale(rock);
    }

    @Override
    public double relaxation(double se, Rock rock) {
        return base.relaxation(se, rock);
    }
}
