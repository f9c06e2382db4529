package org.imbibe.solvers.krylov;

import java.util.List;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an approximate inverse fit for a changing system. It is refreshed while the pattern lasts, and rebuilt once the
 * iterations lost to its age would have paid for a build. Every process decides alike.
 */
final class PreconditionerReuse {
    /** What a build costs beyond a refresh, in iterations. */
    private static final double BUILD_COST = 16;

    private final List<Preconditioner> choices;
    private int choice;
    private Preconditioner.@Nullable Inverse inverse;
    private boolean outdated;
    private boolean refreshed;

    /** Iterations for each e-fold fall of the residual, just after the build. */
    private double freshPace;

    private double lost;

    /** Takes the preconditioners to try, best first. */
    PreconditionerReuse(List<Preconditioner> choices) {
        this.choices = choices;
    }

    void valuesChanged() {
        outdated = true;
    }

    void patternChanged() {
        inverse = null;
        choice = 0;
    }

    Preconditioner.Inverse inverse(LinearSystem system) {
        if (lost > BUILD_COST) {
            inverse = null;
        }
        if (inverse != null && outdated) {
            refreshed = true;
            if (system.matrix().halo().communicator().max(inverse.refresh(system) ? 0 : 1) > 0) {
                inverse = null;
            }
        }
        outdated = false;
        if (inverse == null) {
            inverse = choices.get(choice).build(system);
            refreshed = false;
            freshPace = 0;
            lost = 0;
        }
        return inverse;
    }

    /** Returns how many iterations to spend on dividing the residual by a factor, before the inverse is in doubt. */
    int patience(double factor) {
        double expected = freshPace * Math.log(Math.min(factor, 1e12));
        return refreshed ? (int) Math.min(Integer.MAX_VALUE, expected + BUILD_COST) : Integer.MAX_VALUE;
    }

    /** Notes that some iterations divided the residual by a factor. */
    void record(int iterations, double factor) {
        double folds = Math.log(Math.max(factor, 1.01));
        if (freshPace == 0) {
            freshPace = iterations / folds;
        } else if (refreshed) {
            lost = Math.max(0, lost + iterations - freshPace * folds);
        }
    }

    /** Answers slow convergence with a new build, or else with the next preconditioner. */
    void escalate() {
        if (refreshed) {
            inverse = null;
        } else if (choices.size() > 1) {
            choice = (choice + 1) % choices.size();
            inverse = null;
        }
    }
}
