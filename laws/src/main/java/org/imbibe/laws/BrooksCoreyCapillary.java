package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/** p_c = p_e Se^(−1/λ). */
@Plugin(name = "brooks-corey", description = "Brooks and Corey's power law, with an entry pressure.")
public final class BrooksCoreyCapillary implements CapillaryPressure {
    @Parameter(value = "The capillary pressure at Se = 1.", unit = Quantity.PRESSURE, min = 0, required = true)
    private double entryPressure;

    @Parameter(value = "The pore-size distribution index.", above = 0, required = true)
    private double lambda;

    @Override
    public double pressure(double se, Rock rock) {
        return entryPressure == 0 ? 0 : entryPressure * Math.pow(se, -1 / lambda);
    }

    @Override
    public double slope(double se, Rock rock) {
        return entryPressure == 0 ? 0 : -pressure(se, rock) / (lambda * se);
    }
}
