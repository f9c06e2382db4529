package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.GradientRecovery;
import org.jspecify.annotations.Nullable;

/**
 * The solution at one time, on cells and ghosts. Nothing changes a state once it is made. All of it is carried through
 * mesh changes and checkpoints, and nothing else is.
 *
 * @param wetting the amount of the wetting phase in each cell; see {@link Fluids}
 * @param nonwetting the amount of the other phase
 * @param saturation the mean wetting saturation of each cell
 * @param function the saturation as a finite element function with those means, or null if the form derives that from
 *     the means; see {@link #saturationFunction}
 * @param pressure that of the step that led here
 * @param previous the state before that step, without one of its own; null at the start
 */
public record State(
        double time,
        double[] wetting,
        double[] nonwetting,
        double[] saturation,
        @Nullable CellPolynomials function,
        PressureField pressure,
        @Nullable State previous) {

    /** Makes the state that holds the given amounts. The saturation is the wetting share of their volumes. */
    public static State ofAmounts(
            Fluids fluids,
            double time,
            double[] wetting,
            double[] nonwetting,
            @Nullable CellPolynomials function,
            PressureField pressure) {
        boolean compressible = fluids.compressible();
        double[] saturation = new double[wetting.length];
        for (int cell = 0; cell < saturation.length; cell++) {
            double ratio = compressible ? fluids.packingRatio(pressure.means()[cell]) : 1;
            saturation[cell] = wetting[cell] / (wetting[cell] + ratio * nonwetting[cell]);
        }
        return new State(time, wetting, nonwetting, saturation, function, pressure, null);
    }

    /** Makes the state whose pores are filled at the given mean saturations. */
    public static State ofSaturation(
            PorousMedium medium,
            Fluids fluids,
            double time,
            double[] saturation,
            @Nullable CellPolynomials function,
            PressureField pressure) {
        double[] wetting = new double[saturation.length];
        double[] nonwetting = new double[saturation.length];
        for (int cell = 0; cell < saturation.length; cell++) {
            double p = pressure.means()[cell];
            double pores = medium.poreVolume(cell, p);
            wetting[cell] = pores * saturation[cell] * fluids.packing(fluids.wetting(), p);
            nonwetting[cell] = pores * (1 - saturation[cell]) * fluids.packing(fluids.nonwetting(), p);
        }
        return new State(time, wetting, nonwetting, saturation, function, pressure, null);
    }

    /** Returns this state and its predecessor with the amounts of each phase multiplied by a factor. */
    public State scaled(double ofWetting, double ofNonwetting) {
        return new State(
                time,
                Arrays.stream(wetting).map(amount -> amount * ofWetting).toArray(),
                Arrays.stream(nonwetting).map(amount -> amount * ofNonwetting).toArray(),
                saturation,
                function,
                pressure,
                previous == null ? null : previous.scaled(ofWetting, ofNonwetting));
    }

    /** Returns this state at a time that differs by rounding. */
    public State at(double exactTime) {
        return new State(exactTime, wetting, nonwetting, saturation, function, pressure, previous);
    }

    /** Returns this state with another as its predecessor, or with none. */
    public State after(@Nullable State before) {
        return new State(
                time, wetting, nonwetting, saturation, function, pressure, before == null ? null : before.after(null));
    }

    /** Returns this state with another pressure of the same means, or with any other if the fluids are incompressible. */
    public State with(PressureField other) {
        return new State(time, wetting, nonwetting, saturation, function, other, previous);
    }

    /**
     * Returns the mean non-wetting pressure, weighted by that phase's volume; or by the pore volume if there is next to
     * none of it. All processes call this together.
     */
    public double meanPressure(MaterialLaws materials) {
        PorousMedium medium = materials.medium();
        LawEvaluator laws = materials.evaluator();
        double[] sums = new double[2];
        for (int cell = 0; cell < medium.mesh().cells(); cell++) {
            double p = pressure.means()[cell];
            double weight = medium.poreVolume()[cell] * (Math.max(0, 1 - saturation[cell]) + 1e-9);
            sums[0] += weight * (materials.capillary() ? p + laws.at(cell).capillaryPressure(saturation[cell]) : p);
            sums[1] += weight;
        }
        medium.mesh().halo().communicator().sum(sums);
        return sums[0] / sums[1];
    }

    /** Returns the saturation as a finite element function, whichever form made the state. */
    public CellPolynomials saturationFunction(GradientRecovery recovery) {
        return function != null ? function : recovery.function(saturation);
    }
}
