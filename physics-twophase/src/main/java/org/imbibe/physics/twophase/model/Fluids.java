package org.imbibe.physics.twophase.model;

/**
 * The two phases. Conserved quantities are <em>amounts</em>: the volume that a mass would fill at the reference
 * pressure. Without compressibility an amount is a volume. Both densities follow the wetting pressure.
 *
 * @param referencePressure the mean initial pressure
 * @param gravity x, y and z of the acceleration
 */
public record Fluids(Fluid wetting, Fluid nonwetting, double referencePressure, double[] gravity) {
    /** Returns whether gravity moves the phases against each other. */
    public boolean buoyant() {
        boolean alike =
                wetting.density() == nonwetting.density() && wetting.compressibility() == nonwetting.compressibility();
        return !alike && (gravity[0] != 0 || gravity[1] != 0 || gravity[2] != 0);
    }

    /** Returns whether either density changes with pressure. */
    public boolean compressible() {
        return wetting.compressibility() > 0 || nonwetting.compressibility() > 0;
    }

    /** Returns the amount of a phase in a unit of its volume: (1 + c p) / (1 + c p_ref). */
    public double packing(Fluid phase, double pressure) {
        return 1 + packingSlope(phase) * (pressure - referencePressure);
    }

    /** Returns the derivative of {@link #packing} with respect to pressure. */
    public double packingSlope(Fluid phase) {
        return phase.compressibility() / reported(phase);
    }

    /** Returns the wetting phase's {@link #packing} over the non-wetting phase's. */
    public double packingRatio(double pressure) {
        return packing(wetting, pressure) / packing(nonwetting, pressure);
    }

    /** Returns the volume that results report for a unit amount: its mass over the density at zero pressure. */
    public double reported(Fluid phase) {
        return 1 + phase.compressibility() * referencePressure;
    }

    public double density(Fluid phase, double pressure) {
        return phase.density() * (1 + phase.compressibility() * pressure);
    }

    /**
     * Turns the wetting share of a volume into its share of the amount, given the {@link #packingRatio}. The reciprocal
     * ratio turns it back.
     */
    public static double share(double byVolume, double ratio) {
        return ratio == 1 ? byVolume : byVolume * ratio / (byVolume * ratio + (1 - byVolume));
    }
}
