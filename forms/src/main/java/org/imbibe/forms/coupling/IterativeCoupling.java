package org.imbibe.forms.coupling;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.StepTooLong;

/** Iterative IMPES: pressure, flux and saturation again and again, with the laws at the latest saturation. */
@Plugin(name = "iterative", description = "Repeats pressure and saturation within each step until saturation settles.")
public final class IterativeCoupling implements Coupling {
    @Parameter(value = "The rounds end once no saturation changes by more than this.", above = 0, below = 1)
    double tolerance = 1e-6;

    @Parameter(value = "A step that needs more rounds is taken again, shorter.", min = 2)
    int maxIterations = 30;

    @Parameter("Whether the laws take 2 s(j) - s(j - 1) from the last two rounds, in place of s(j).")
    boolean extrapolate;

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Stage on(Components components, PressureStage pressure, SaturationStage saturation) {
        PorousMedium medium = components.get(PorousMedium.class);
        Fluids fluids = components.get(Fluids.class);
        return (now, step) -> advance(medium, fluids, pressure, saturation, now, step);
    }

    private StepResult advance(
            PorousMedium medium,
            Fluids fluids,
            PressureStage pressure,
            SaturationStage saturation,
            State now,
            double step) {
        State before = now;
        State iterate = null;
        double change = 0;
        for (int round = 1; round <= maxIterations; round++) {
            StepResult advance = saturation.advance(now, iterate, pressure.solve(now, iterate, step), step);
            State latest = advance.state();
            // The pressure is only as good as the saturation that its laws took, so that must have settled too.
            change = iterate == null
                    ? Double.POSITIVE_INFINITY
                    : Math.max(distance(values(before), values(latest)), distance(values(iterate), values(latest)));
            change = medium.mesh().halo().communicator().max(change);
            if (change <= tolerance) {
                return new StepResult(latest, advance.balance(), advance.flow(), round);
            }
            iterate = extrapolate ? beyond(medium, fluids, before, latest) : latest;
            before = latest;
        }
        throw new StepTooLong(
                String.format(
                        Locale.ROOT,
                        "saturation still changed by %.2g after %d rounds of coupling, more than coupling.tolerance",
                        change,
                        maxIterations),
                0.5);
    }

    private static double[] values(State state) {
        CellPolynomials function = state.function();
        return function != null ? function.values() : state.saturation();
    }

    private static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int k = 0; k < a.length; k++) {
            largest = Math.max(largest, Math.abs(a[k] - b[k]));
        }
        return largest;
    }

    private static State beyond(PorousMedium medium, Fluids fluids, State before, State latest) {
        CellPolynomials function = latest.function();
        return State.ofSaturation(
                medium,
                fluids,
                latest.time(),
                beyond(before.saturation(), latest.saturation()),
                function == null
                        ? null
                        : new CellPolynomials(medium.mesh(), function.degree(), beyond(values(before), values(latest))),
                latest.pressure());
    }

    private static double[] beyond(double[] before, double[] latest) {
        double[] values = new double[latest.length];
        Arrays.setAll(values, k -> 2 * latest[k] - before[k]);
        return values;
    }
}
