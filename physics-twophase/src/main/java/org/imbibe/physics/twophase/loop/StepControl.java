package org.imbibe.physics.twophase.loop;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.imbibe.api.Field;
import org.imbibe.physics.twophase.input.Timing;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Problem;
import org.imbibe.physics.twophase.model.Scalars;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.stage.StepTooLong;

/** Chooses the length of each step: the case's own, or one in which the flow changes by about the tolerance. */
final class StepControl {
    private static final double GROWTH = 2;

    /** A step that changes the flow this many times more than intended is taken again. */
    private static final double REJECTION = 4;

    private static final String PROPOSAL = "next-step";

    private final boolean automatic;
    private final double tolerance;
    private final double end;
    private final double longest;
    private final double[] jumps;
    private double proposal;

    StepControl(Problem problem, int halvings) {
        Timing timing = problem.keys().time;
        List<Field> drivers = problem.keys().drivers();
        automatic = timing.step == null;
        tolerance = Math.scalb(timing.tolerance, -halvings);
        end = timing.end;
        jumps = drivers.stream()
                .flatMapToDouble(field -> Arrays.stream(field.jumps()))
                .sorted()
                .toArray();
        boolean varying = drivers.stream().anyMatch(field -> field.dependsOn(Field.TIME) && field.jumps().length == 0);
        longest = timing.step != null
                ? Math.scalb(timing.step, -halvings)
                : end * Math.min(1, tolerance * (varying ? 0.25 : 5));
        proposal = automatic ? firstStep(problem) : longest;
    }

    private double firstStep(Problem problem) {
        return end * tolerance * (problem.fluids().compressible() ? 0.05 : 0.25);
    }

    double proposal() {
        return proposal;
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

    void shorten(double step) {
        proposal = step;
    }

    /** Caps the next automatic step. */
    void limit(double step) {
        proposal = automatic ? Math.min(proposal, step) : proposal;
    }

    /**
     * Proposes the next step from the one just taken.
     *
     * @throws StepTooLong if that one changed too much
     */
    void judge(Model model, State next, Flow flow) {
        State now = Objects.requireNonNull(next.previous());
        double step = next.time() - now.time();
        Changes changes = new Changes(model, now, next, flow, end);
        double wanted = GROWTH * proposal;
        if (automatic) {
            if (changes.mobility() > REJECTION * tolerance && step > 1e-7 * end) {
                throw new StepTooLong("the mobility changes too fast", Math.max(0.1, tolerance / changes.mobility()));
            }
            double change = Math.max(changes.mobility(), changes.storage() / 5);
            wanted = Math.min(wanted, step * Math.max(1 / GROWTH, tolerance / change));
            wanted = Math.min(wanted, Math.max(changes.overturnTime(), 0.01 * tolerance * end));
            wanted = Math.max(wanted, 1e-7 * end);
        }
        proposal = Math.min(longest, wanted);
    }

    void save(Map<String, Double> scalars) {
        scalars.put(PROPOSAL, proposal);
    }

    void restore(Map<String, Double> scalars) {
        proposal = Math.min(longest, Scalars.get(scalars, PROPOSAL));
    }
}
