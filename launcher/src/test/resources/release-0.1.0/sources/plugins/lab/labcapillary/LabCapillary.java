package lab.labcapillary;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/** Pascals against the effective wetting saturation, from 0 to 1. The curve never rises, and may be infinite at an end. */
@Plugin(name = "lab-capillary", description = "A parabola that falls to zero in wet rock.")
public final class LabCapillary implements CapillaryPressure {
    @Parameter(value = "The capillary pressure in dry rock.", unit = Quantity.PRESSURE, min = 0)
    private double dryPressure = 5e3;

    @Override
    public double pressure(double se, Rock rock) {
        return dryPressure * (1 - se) * (1 - se);
    }
}
