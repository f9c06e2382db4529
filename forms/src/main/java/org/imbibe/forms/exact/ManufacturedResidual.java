package org.imbibe.forms.exact;

import java.util.Arrays;
import org.imbibe.api.Field;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluid;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;

/**
 * Applies the balance of each phase, ∂(φ b s)/∂t + ∇·(b u), to the manufactured solution at one point at a time. Here b
 * is the phase's {@link Fluids#packing}. For one thread.
 */
final class ManufacturedResidual {
    /** The step of the difference that gives the curvature of p_c. */
    private static final double STEP = 1e-5;

    /** The unit vector along axis a begins at 2 − a. */
    private static final double[] AXES = {0, 0, 1, 0, 0};

    private final Mesh mesh;
    private final PorousMedium medium;
    private final Fluids fluids;
    private final LawEvaluator laws;
    private final FieldDerivatives p;
    private final FieldDerivatives s;
    /** For each material, the derivative along b of the permeability's entry (a, b), at 3a + b. */
    private final Field[][] rockSlopes;

    private final double[] rockDivergence = new double[3];
    private final double[] potential = new double[3];
    private int cell;
    private boolean mixed;
    private double capillaryScale;

    ManufacturedResidual(
            PorousMedium medium,
            MaterialLaws materials,
            Fluids fluids,
            Field pressure,
            Field saturation,
            Field[][] rockSlopes) {
        mesh = medium.mesh();
        this.medium = medium;
        this.fluids = fluids;
        laws = materials.newEvaluator();
        p = new FieldDerivatives(pressure, mesh.dimension(), "exact.pressure");
        s = new FieldDerivatives(saturation, mesh.dimension(), "exact.saturation");
        this.rockSlopes = rockSlopes;
    }

    void moveTo(int cell) {
        this.cell = cell;
        laws.at(cell);
        double[] k = medium.permeability();
        int at = PorousMedium.ENTRIES * cell;
        mixed = k[at + 3] != 0 || k[at + 4] != 0 || k[at + 5] != 0;
        capillaryScale = laws.type().hasCapillarity() ? laws.capillaryScale() : 0;
        Field[] slopes = rockSlopes[medium.material()[cell]];
        double[] x = mesh.centres();
        Arrays.fill(rockDivergence, 0);
        for (int a = 0; a < mesh.dimension(); a++) {
            for (int b = 0; b < mesh.dimension(); b++) {
                rockDivergence[a] += slopes[3 * a + b].at(x[3 * cell], x[3 * cell + 1], x[3 * cell + 2], 0);
            }
        }
    }

    /** Writes the {@link ManufacturedSources#COLUMNS} numbers of a point. */
    void evaluate(double[] x, double time, double[] into, int at) {
        p.at(x, time, mixed);
        s.at(x, time, mixed);
        double porosity = medium.porosity()[cell];
        double mobility = laws.wettingMobility(s.value);
        double spreading = divergence(fluids.wetting(), mobility, laws.wettingMobilitySlope(s.value), 0, 0);
        double wetting = packed(fluids.wetting(), mobility, spreading);
        into[at + ManufacturedSources.VOLUME] = porosity * s.rate + spreading;
        mobility = laws.nonwettingMobility(s.value);
        double slope = capillaryScale == 0 ? 0 : laws.capillarySlope(s.value);
        double curvature = capillaryScale == 0 ? 0 : curvature(slope);
        spreading = divergence(fluids.nonwetting(), mobility, laws.nonwettingMobilitySlope(s.value), slope, curvature);
        double nonwetting = packed(fluids.nonwetting(), mobility, spreading);
        into[at + ManufacturedSources.WETTING_DIVERGENCE] = wetting;
        into[at + ManufacturedSources.NONWETTING_DIVERGENCE] = nonwetting;
        into[at + ManufacturedSources.WETTING] = wetting + porosity * gain(fluids.wetting(), s.value, s.rate);
        into[at + ManufacturedSources.NONWETTING] =
                nonwetting + porosity * gain(fluids.nonwetting(), 1 - s.value, -s.rate);
        into[at + ManufacturedSources.PRESSURE_RATE] = p.rate;
        into[at + ManufacturedSources.PRODUCT_RATE] = s.rate * p.value + s.value * p.rate;
    }

    /** Adds the total Darcy velocity at a point, times a weight. */
    void addVelocity(double[] x, double time, double weight, double[] into, int at) {
        p.slopesAt(x, time);
        s.slopesAt(x, time);
        for (int phase = 0; phase < 2; phase++) {
            Fluid fluid = phase == 0 ? fluids.wetting() : fluids.nonwetting();
            double mobility = phase == 0 ? laws.wettingMobility(s.value) : laws.nonwettingMobility(s.value);
            findPotential(fluid, phase == 0 ? 0 : laws.capillarySlope(s.value));
            for (int a = 0; a < 3; a++) {
                into[at + a] -= weight * mobility * medium.permeability(cell, AXES, 2 - a, potential, 0);
            }
        }
    }

    private double gain(Fluid phase, double saturation, double rate) {
        return fluids.packing(phase, p.value) * rate + fluids.packingSlope(phase) * p.rate * saturation;
    }

    /** Returns ∇·u for u = −λ K w, where w = ∇p + p_c' ∇s − ρ g. */
    private double divergence(Fluid phase, double mobility, double mobilitySlope, double slope, double curvature) {
        findPotential(phase, slope);
        double spread = contract(p.hessian)
                + slope * contract(s.hessian)
                + curvature * medium.permeability(cell, s.gradient, 0, s.gradient, 0)
                - phase.density()
                        * phase.compressibility()
                        * medium.permeability(cell, p.gradient, 0, fluids.gravity(), 0);
        for (int a = 0; a < 3; a++) {
            spread += rockDivergence[a] * potential[a];
        }
        return -mobility * spread - mobilitySlope * medium.permeability(cell, s.gradient, 0, potential, 0);
    }

    /** Returns ∇·(b u) for the phase whose {@link #divergence} was just found. */
    private double packed(Fluid phase, double mobility, double divergence) {
        return fluids.packing(phase, p.value) * divergence
                - fluids.packingSlope(phase) * mobility * medium.permeability(cell, p.gradient, 0, potential, 0);
    }

    private void findPotential(Fluid phase, double capillarySlope) {
        double density = fluids.density(phase, p.value);
        for (int a = 0; a < 3; a++) {
            potential[a] = p.gradient[a] + capillarySlope * s.gradient[a] - density * fluids.gravity()[a];
        }
    }

    private double contract(double[] h) {
        double[] k = medium.permeability();
        int at = PorousMedium.ENTRIES * cell;
        return k[at] * h[0]
                + k[at + 1] * h[4]
                + k[at + 2] * h[8]
                + 2 * (k[at + 3] * h[1] + k[at + 4] * h[5] + k[at + 5] * h[2]);
    }

    /** Beside a kink of the curve, the difference that does not cross it is taken. */
    private double curvature(double slope) {
        double above = (laws.capillarySlope(s.value + STEP) - slope) / STEP;
        double below = (slope - laws.capillarySlope(s.value - STEP)) / STEP;
        double smaller = Math.abs(above) < Math.abs(below) ? above : below;
        return Math.abs(above - below) <= Math.abs(smaller) ? (above + below) / 2 : smaller;
    }
}
