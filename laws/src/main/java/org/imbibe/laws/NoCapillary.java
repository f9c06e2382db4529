package org.imbibe.laws;

import org.imbibe.api.Plugin;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/** p_c = 0. */
@Plugin(name = "none", description = "No capillary pressure.")
public final class NoCapillary implements CapillaryPressure {
    @Override
    public double pressure(double se, Rock rock) {
        return 0;
    }
}
