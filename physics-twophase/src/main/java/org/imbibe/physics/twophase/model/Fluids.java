package org.imbibe.physics.twophase.model;

import java.util.Optional;
import org.imbibe.mesh.Mesh;

/**
 * The two phases. Conserved quantities are <em>amounts</em>: the volume that a mass would fill at the reference
 * pressure. Without compressibility an amount is a volume. The mobilities of the laws hold the viscosities at the
 * reference pressure. Both phases' properties follow the wetting pressure.
 */
public final class Fluids {
    private final Fluid wetting;
    private final Fluid nonwetting;
    private final double referencePressure;
    private final double[] gravity;
    private final boolean compacting;
    private double scaleAtOrigin = 1;
    private double scaleSlope;
    private final boolean linear;
    private final boolean compressible;

    /** At the reference pressure: 1 / B, and the viscosity, of the wetting phase and then of the other. */
    private final double[] shrinkage;

    private final double[] viscosity;

    /** Describes the fluids in a rigid rock. */
    public Fluids(Fluid wetting, Fluid nonwetting, double referencePressure, double[] gravity) {
        this(wetting, nonwetting, referencePressure, gravity, false);
    }

    /**
     * Describes the fluids.
     *
     * @param gravity x, y and z of the acceleration
     * @param compacting whether pore volumes change with pressure
     */
    public Fluids(Fluid wetting, Fluid nonwetting, double referencePressure, double[] gravity, boolean compacting) {
        this.wetting = wetting;
        this.nonwetting = nonwetting;
        this.referencePressure = referencePressure;
        this.gravity = gravity;
        this.compacting = compacting;
        linear = wetting.linear() && nonwetting.linear() && !compacting;
        compressible = compacting
                || wetting.shrinkageSlope(referencePressure) > 0
                || nonwetting.shrinkageSlope(referencePressure) > 0
                || !linear && (varies(wetting) || varies(nonwetting));
        shrinkage = new double[] {wetting.shrinkage(referencePressure), nonwetting.shrinkage(referencePressure)};
        viscosity = new double[] {wetting.viscosity(referencePressure), nonwetting.viscosity(referencePressure)};
    }

    /** Returns these fluids under an acceleration whose {@link #gravityScale} is linear in x. */
    Fluids under(double[] acceleration, double atOrigin, double slope) {
        Fluids fluids = new Fluids(wetting, nonwetting, referencePressure, acceleration, compacting);
        fluids.scaleAtOrigin = atOrigin;
        fluids.scaleSlope = slope;
        return fluids;
    }

    /** A table may be flat at the reference pressure alone. */
    private boolean varies(Fluid phase) {
        return phase.shrinkage(referencePressure / 100) != phase.shrinkage(10 * referencePressure);
    }

    /** Returns the wetting phase. */
    public Fluid wetting() {
        return wetting;
    }

    /** Returns the non-wetting phase. */
    public Fluid nonwetting() {
        return nonwetting;
    }

    /** Returns the mean initial pressure. Unless the fluids are {@link #linear}, it follows the mean during a run. */
    public double referencePressure() {
        return referencePressure;
    }

    /** Returns x, y and z of the acceleration. */
    public double[] gravity() {
        return gravity;
    }

    /** Returns the factor on {@link #gravity} in a cell. It is 1, except in a centrifuge. */
    public double gravityScale(Mesh mesh, int cell) {
        return scaleSlope == 0 ? scaleAtOrigin : scaleAtOrigin + scaleSlope * mesh.centres()[3 * cell];
    }

    /** Returns whether viscosities are constant, densities linear in pressure, and the rock rigid. */
    public boolean linear() {
        return linear;
    }

    /** Returns whether there is no gravity. */
    public boolean weightless() {
        return gravity[0] == 0 && gravity[1] == 0 && gravity[2] == 0;
    }

    /** Returns whether gravity moves the phases against each other. */
    public boolean buoyant() {
        boolean alike = linear && wetting.density() == nonwetting.density() && !unequal();
        return !alike && !weightless();
    }

    /** Returns whether the amount that fills a cell changes with pressure. */
    public boolean compressible() {
        return compressible;
    }

    /** Returns whether {@link #packingRatio} or {@link #mobilityRatio} may differ from 1. */
    public boolean unequal() {
        return !wetting.linear() || !nonwetting.linear() || wetting.compressibility() != nonwetting.compressibility();
    }

    /** Returns the amount of a phase in a unit of its volume: B(p_ref) / B(p). */
    public double packing(Fluid phase, double pressure) {
        return phase.linear()
                ? 1 + packingSlope(phase) * (pressure - referencePressure)
                : phase.shrinkage(pressure) / reported(phase);
    }

    /** Returns the derivative of a {@link Fluid#linear} phase's {@link #packing}. */
    public double packingSlope(Fluid phase) {
        return phase.compressibility() / reported(phase);
    }

    /** Returns the derivative of {@link #packing} with respect to pressure. */
    public double packingSlope(Fluid phase, double pressure) {
        return phase.shrinkageSlope(pressure) / reported(phase);
    }

    /** Returns the wetting phase's {@link #packing} over the non-wetting phase's. */
    public double packingRatio(double pressure) {
        return packing(wetting, pressure) / packing(nonwetting, pressure);
    }

    /** Returns the viscosity at the reference pressure. */
    public double viscosity(Fluid phase) {
        return viscosity[phase.equals(wetting) ? 0 : 1];
    }

    /** Returns what turns a mobility of the laws into one of amounts: {@link #packing} times μ(p_ref) / μ(p). */
    public double mobilityFactor(Fluid phase, double pressure) {
        return packing(phase, pressure) * (phase.linear() ? 1 : viscosity(phase) / phase.viscosity(pressure));
    }

    /** Returns the wetting phase's {@link #mobilityFactor} over the non-wetting phase's. */
    public double mobilityRatio(double pressure) {
        return mobilityFactor(wetting, pressure) / mobilityFactor(nonwetting, pressure);
    }

    /** Returns by how much the two ratios can steepen a fractional flow, as a function of the share of amount. */
    public double steepening(double pressure) {
        if (!unequal()) {
            return 1;
        }
        double ratio = packingRatio(pressure);
        double viscous = mobilityRatio(pressure) / ratio;
        return Math.max(ratio, 1 / ratio) * Math.max(viscous, 1 / viscous);
    }

    /** Returns the volume that results report for a unit amount: that at the surface. */
    public double reported(Fluid phase) {
        return shrinkage[phase.equals(wetting) ? 0 : 1];
    }

    /** Returns the density of a phase. */
    public double density(Fluid phase, double pressure) {
        return phase.density() * phase.shrinkage(pressure);
    }

    /** Returns what is unphysical about the fluids at a pressure, if anything is. */
    public Optional<String> defect(double pressure) {
        return defect(wetting, "wetting", pressure).or(() -> defect(nonwetting, "nonwetting", pressure));
    }

    private static Optional<String> defect(Fluid phase, String key, double pressure) {
        double shrinkage = phase.shrinkage(pressure);
        double viscosity = phase.viscosity(pressure);
        if (!(shrinkage > 0 && Double.isFinite(shrinkage))) {
            return Optional.of((phase.linear() ? "a phase has" : key + ".pvt gives") + " no density left");
        }
        if (!(viscosity > 0 && Double.isFinite(viscosity))) {
            return Optional.of(key + ".pvt gives a viscosity of " + viscosity + " Pa.s");
        }
        return phase.shrinkageSlope(pressure) >= 0
                ? Optional.empty()
                : Optional.of(key + ".pvt makes the fluid expand under compression");
    }

    /**
     * Turns the wetting share of a volume into its share of the amount, given the {@link #packingRatio}; or a fractional
     * flow of the laws into one of amounts, given the {@link #mobilityRatio}. The reciprocal ratio turns it back.
     */
    public static double share(double byVolume, double ratio) {
        return ratio == 1 ? byVolume : byVolume * ratio / (byVolume * ratio + (1 - byVolume));
    }
}
