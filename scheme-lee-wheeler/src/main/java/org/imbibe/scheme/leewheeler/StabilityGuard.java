package org.imbibe.scheme.leewheeler;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.imbibe.api.SimulationException;
import org.imbibe.forms.saturation.WaveSpeeds;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepTooLong;

/**
 * Guards the explicit step. Strong viscosity can keep a step stable far beyond the limit of the flux alone, so a chosen
 * step is judged by its result, and that limit serves for automatic steps and for advice.
 */
final class StabilityGuard {
    /** The Courant number of a safe step, by degree. */
    private static final double[] COURANT = {0.15, 0.06};
    /** The same for capillary diffusion. */
    private static final double[] DIFFUSION = {0.08, 0.015};
    /** Refinement halves the limit, and one such step does no harm. */
    private static final double TOLERATED = 2.5;

    private final Mesh mesh;
    private final Schedule schedule;
    private final CentralForm form;
    private final WaveSpeeds waves;

    StabilityGuard(Mesh mesh, Schedule schedule, WaveSpeeds waves, CentralForm form) {
        this.mesh = mesh;
        this.schedule = schedule;
        this.waves = waves;
        this.form = form;
    }

    /** Returns the step that any saturations allow in a state's flow. All processes call this together. */
    double safeStep(State state) {
        double fastest = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            fastest = Math.max(
                    fastest,
                    waves.crossingRate(cell, state.pressure().velocity()) / COURANT[form.degree - 1]
                            + waves.diffusionRate(cell) / DIFFUSION[form.degree - 1]);
        }
        return 1 / mesh.halo().communicator().max(fastest);
    }

    /** Sends back an automatic step that was proposed before the flow was known. */
    void admit(State state, double step) {
        if (schedule.step() == null) {
            double safe = safeStep(state);
            if (step > TOLERATED * safe) {
                throw new StepTooLong("the flow is too fast for an explicit step", safe / step);
            }
        }
    }

    /** Ends the run if a step has led to nonsense. All processes call this together. */
    void judge(State next, double step) {
        double[] s = next.saturation();
        int worst = 0;
        double excess = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double beyond = Double.isNaN(s[cell]) ? Double.MAX_VALUE : Math.max(s[cell] - 1, -s[cell]);
            if (beyond > excess
                    && beyond
                            > form.overshoot.at(
                                    mesh.centre(cell, 0),
                                    mesh.centre(cell, 1),
                                    mesh.centres()[3 * cell + 2],
                                    next.time())) {
                excess = beyond;
                worst = cell;
            }
        }
        double greatest = mesh.halo().communicator().max(excess);
        if (greatest > 0) {
            String what = excess == greatest
                    ? String.format(
                            Locale.ROOT,
                            "the saturation reached %.3g in the cell at %s",
                            s[worst],
                            Positions.of(mesh, worst))
                    : String.format(Locale.ROOT, "the saturation left the range from 0 to 1 by %.3g", greatest);
            throw new SimulationException(what + advice(step, safeStep(next)));
        }
    }

    private static String advice(double step, double safe) {
        if (step <= TOLERATED * safe) {
            return String.format(
                    Locale.ROOT,
                    ", though a step of %s s is short enough. The central flux needs more viscosity here: raise"
                            + " stabilizer.linear and stabilizer.entropic, or use scheme = bounded.",
                    rounded(step, 3));
        }

        return String.format(
                Locale.ROOT,
                ", so a step of %s s is unstable. Try time.step = %s, or time.step = auto.",
                rounded(step, 3),
                rounded(safe, 1));
    }

    private static String rounded(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits, RoundingMode.DOWN))
                .stripTrailingZeros()
                .toPlainString();
    }
}
