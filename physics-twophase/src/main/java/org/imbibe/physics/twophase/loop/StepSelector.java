package org.imbibe.physics.twophase.loop;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.imbibe.api.SimulationException;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.physics.twophase.setup.SavedValues;

/** Chooses the length of each step: the case's own, or what the step control proposes. */
final class StepSelector {
    private static final double GROWTH = 2;

    private static final String PROPOSAL = "next-step";
    private static final String CAUSE = "next-step-limit.";

    private final boolean automatic;
    private final double tolerance;
    private final double end;
    private final double longest;
    private final double[] jumps;
    private double proposal;
    private double allowed;
    private StepLimit cause = StepLimit.GROWTH;

    StepSelector(Schedule schedule, boolean compressible, int halvings) {
        Double fixed = schedule.step();
        automatic = fixed == null;
        tolerance = Math.scalb(schedule.tolerance(), -halvings);
        end = schedule.end();
        jumps = schedule.jumps();
        longest = fixed != null
                ? Math.scalb(fixed, -halvings)
                : end * Math.min(1, tolerance * (schedule.varying() ? 0.25 : 5));
        proposal = automatic ? end * tolerance * (compressible ? 0.05 : 0.25) : longest;
    }

    double proposal() {
        return proposal;
    }

    /** Returns the step that the error of the last one allows, before any limit on growth. */
    double allowed() {
        return allowed;
    }

    /** Returns the next time on which a step must land. */
    double nextStop(double time, double until) {
        for (double jump : jumps) {
            if (jump > time + 1e-12 * end && jump < until - 1e-12 * end) {
                return jump;
            }
        }
        return until;
    }

    /** Returns the longest step, no longer than proposed, that reaches the stop in equal steps. */
    double step(double time, double stop) {
        return (stop - time) / Math.max(1, Math.ceil((stop - time) / proposal - 1e-6));
    }

    /** Returns what limited a step of the present proposal, or nothing if the steps are fixed. */
    Optional<StepLimit> limitOf(double step) {
        return automatic ? Optional.of(step < 0.75 * proposal ? StepLimit.STOP : cause) : Optional.empty();
    }

    void shorten(double step) {
        proposal = step;
        cause = StepLimit.GROWTH;
    }

    /** Returns whether a rate or a boundary value jumps at a time. */
    boolean jumpsAt(double time) {
        return Arrays.stream(jumps).anyMatch(jump -> Math.abs(jump - time) <= 1e-12 * end);
    }

    /** Returns the tolerance of automatic steps, or infinity if the steps are fixed. */
    double tolerance() {
        return automatic ? tolerance : Double.POSITIVE_INFINITY;
    }

    /** Caps the next automatic step. */
    void limit(double step, StepLimit why) {
        if (automatic && step < proposal) {
            proposal = step;
            cause = why;
        }
    }

    /**
     * Proposes the next step from the one just taken.
     *
     * @throws StepTooLong if that one changed too much
     */
    void judge(StepControl.Stage control, State next, Flow flow) {
        double wanted = GROWTH * proposal;
        allowed = longest;
        if (automatic) {
            double asked = control.nextStep(Objects.requireNonNull(next.previous()), next, flow, tolerance);
            if (!(asked > 0)) {
                throw new SimulationException("time.control asked for a step of " + asked + " s. Correct that plugin.");
            }
            allowed = Math.min(longest, asked);
            cause = Math.min(wanted, asked) >= longest
                    ? StepLimit.DURATION
                    : asked < wanted ? StepLimit.ERROR : StepLimit.GROWTH;
            wanted = Math.max(Math.min(wanted, asked), 1e-7 * end);
        }
        proposal = Math.min(longest, wanted);
    }

    void save(Map<String, Double> scalars) {
        scalars.put(PROPOSAL, proposal);
        scalars.put(CAUSE + cause, 1.0);
    }

    void restore(Map<String, Double> scalars) {
        proposal = Math.min(longest, SavedValues.get(scalars, PROPOSAL));
        cause = Arrays.stream(StepLimit.values())
                .filter(limit -> scalars.containsKey(CAUSE + limit))
                .findAny()
                .orElse(StepLimit.ERROR);
    }
}
