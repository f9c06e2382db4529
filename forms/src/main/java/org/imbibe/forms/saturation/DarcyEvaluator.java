package org.imbibe.forms.saturation;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.ShapeValues;
import org.imbibe.discretization.SideValues;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a saturation, a pressure and Darcy's law at the quadrature points of one cell or side at a time.
 * For one thread.
 */
public final class DarcyEvaluator {
    public double saturation;
    public final double[] saturationGradient = new double[3];
    public double pressure;
    /** The mobilities k / μ. */
    public double wetting;

    public double nonwetting;
    /** −K (∇p − ρ g) of each phase: its Darcy velocity for a unit mobility. */
    public final double[] wettingPull = new double[3];

    public final double[] nonwettingPull = new double[3];

    private final LawEvaluator laws;
    private final double[] permeability;
    private final double[] gravity;
    private final Fluids fluids;
    private final CellValues[] cells = new CellValues[2];
    private final SideValues[] sides = new SideValues[2];
    private final double[] force = new double[3];
    private double[] levels = new double[0];
    private double wettingDensity;
    private double nonwettingDensity;
    private @Nullable CellPolynomials saturations;
    private @Nullable CellPolynomials pressures;
    private ShapeValues forSaturation;
    private ShapeValues forPressure;

    public DarcyEvaluator(PorousMedium medium, MaterialLaws materials, Fluids fluids, int exactness) {

        laws = materials.newEvaluator();
        permeability = medium.permeability();
        gravity = fluids.gravity();
        this.fluids = fluids;
        Arrays.setAll(cells, k -> new CellValues(medium.mesh(), k + 1, exactness));
        Arrays.setAll(sides, k -> new SideValues(medium.mesh(), k + 1, exactness));
        forSaturation = cells[0];
        forPressure = cells[0];
    }

    /**
     * Chooses the functions. Without a pressure, that is zero.
     *
     * @param means the pressure at which each cell's densities are taken
     */
    public DarcyEvaluator watch(CellPolynomials saturation, @Nullable CellPolynomials pressure, double[] means) {
        levels = means;
        saturations = saturation;
        pressures = pressure;
        return this;
    }

    /** A probe for each side of a face. */
    public record Pair(DarcyEvaluator inner, DarcyEvaluator outer) {
        public Pair(Supplier<DarcyEvaluator> probes) {
            this(probes.get(), probes.get());
        }
    }

    /** Moves to a cell, and returns the cursor of the saturation's degree. */
    public CellValues atCell(int cell) {
        CellValues cursor = cells[saturationDegree() - 1];
        cursor.at(cell);
        forSaturation = cursor;
        forPressure = cursor;
        if (pressures != null && pressures.degree() != saturationDegree()) {
            cells[pressures.degree() - 1].at(cell);
            forPressure = cells[pressures.degree() - 1];
        }
        enter(cell);
        return cursor;
    }

    /** Moves to a side, and returns the cursor of the saturation's degree. */
    public SideValues atSide(int side) {
        SideValues cursor = sides[saturationDegree() - 1];
        cursor.at(side);
        forSaturation = cursor;
        forPressure = cursor;
        if (pressures != null && pressures.degree() != saturationDegree()) {
            sides[pressures.degree() - 1].at(side);
            forPressure = sides[pressures.degree() - 1];
        }
        enter(cursor.cell());
        return cursor;
    }

    /** Returns the laws of the cell that the probe is in. */
    public LawEvaluator laws() {
        return laws;
    }

    /** Evaluates the saturation, its gradient and the mobilities at a point. */
    public void sample(int q) {
        locate(q);
        assume(saturation);
    }

    /** Evaluates only the saturation and its gradient. */
    public void locate(int q) {
        CellPolynomials function = Objects.requireNonNull(saturations);
        saturation = forSaturation.valueAndGradient(q, function, saturationGradient);
    }

    /** Returns the saturation at a point, and changes nothing. */
    public double saturationAt(int q) {
        return forSaturation.value(q, Objects.requireNonNull(saturations));
    }

    /** Takes another saturation at the same point. */
    public void assume(double value) {
        saturation = value;
        wetting = laws.wettingMobility(value);
        nonwetting = laws.nonwettingMobility(value);
    }

    /** Evaluates the pressure and the pulls at the point that was sampled, with or without the capillary gradient. */
    public void pull(int q, boolean capillary) {
        pullWetting(q);
        double slope = capillary ? laws.capillarySlope(saturation) : 0;
        for (int a = 0; a < 3; a++) {
            force[a] -= excessDensity() * gravity[a] + slope * saturationGradient[a];
        }
        permeate(force, nonwettingPull);
    }

    /** Evaluates only the pressure and the wetting pull. */
    public void pullWetting(int q) {
        pressure = pressures == null ? 0 : forPressure.valueAndGradient(q, pressures, force);
        for (int a = 0; a < 3; a++) {
            force[a] = wettingDensity * gravity[a] - (pressures == null ? 0 : force[a]);
        }
        permeate(force, wettingPull);
    }

    /** Returns a component of the total Darcy velocity. */
    public double velocity(int axis) {
        return wetting * wettingPull[axis] + nonwetting * nonwettingPull[axis];
    }

    /** Returns ρ_w − ρ_n. */
    public double excessDensity() {
        return wettingDensity - nonwettingDensity;
    }

    /** Multiplies a vector by the cell's permeability. */
    public void permeate(double[] v, double[] product) {
        double[] k = permeability;
        int at = PorousMedium.ENTRIES * forSaturation.cell();
        product[0] = k[at] * v[0] + k[at + 3] * v[1] + k[at + 5] * v[2];
        product[1] = k[at + 3] * v[0] + k[at + 1] * v[1] + k[at + 4] * v[2];
        product[2] = k[at + 5] * v[0] + k[at + 4] * v[1] + k[at + 2] * v[2];
    }

    private void enter(int cell) {
        laws.at(cell);
        wettingDensity = fluids.density(fluids.wetting(), levels[cell]);
        nonwettingDensity = fluids.density(fluids.nonwetting(), levels[cell]);
    }

    private int saturationDegree() {
        return Objects.requireNonNull(saturations).degree();
    }
}
