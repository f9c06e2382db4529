package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.Pvt;

/**
 * B = B_ref / e(c Δp) and B μ = B_ref μ_ref / e((c − c_v) Δp), with e(x) = 1 + x + x² / 2: the liquid of the Eclipse
 * keywords PVTW and PVCDO.
 */
@Plugin(name = "slightly-compressible", description = "A liquid of constant compressibility and viscosibility.")
public final class SlightlyCompressiblePvt implements Pvt {
    @Parameter(value = "The pressure at which the other numbers hold.", unit = Quantity.PRESSURE, required = true)
    private double referencePressure;

    @Parameter(value = "The volume in the rock of a unit volume at the surface.", above = 0)
    private double volumeFactor = 1;

    @Parameter(value = "Relative rise of the density with pressure.", unit = Quantity.INVERSE_PRESSURE, min = 0)
    private double compressibility;

    @Parameter(value = "Viscosity.", unit = Quantity.VISCOSITY, above = 0, required = true)
    private double viscosity;

    @Parameter(value = "Relative rise of the viscosity with pressure.", unit = Quantity.INVERSE_PRESSURE)
    private double viscosibility;

    @Override
    public double volumeFactor(double pressure) {
        return volumeFactor / growth(compressibility, pressure);
    }

    @Override
    public double viscosity(double pressure) {
        return viscosity * growth(compressibility, pressure) / growth(compressibility - viscosibility, pressure);
    }

    @Override
    public double compressibility(double pressure) {
        return compressibility
                * (1 + compressibility * (pressure - referencePressure))
                / growth(compressibility, pressure);
    }

    private double growth(double rate, double pressure) {
        double x = rate * (pressure - referencePressure);
        return 1 + x * (1 + x / 2);
    }
}
