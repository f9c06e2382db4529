package org.imbibe.physics.twophase.scheme;

/** Asks the time loop to try a step again, shorter. Every process throws it together. */
public final class StepTooLong extends RuntimeException {
    private final double factor;

    /**
     * Reports a failed step.
     *
     * @param cause what went wrong and where, for the user, should shorter steps fail too
     * @param factor the share of the step to try next, below 1
     */
    public StepTooLong(String cause, double factor) {
        super(cause, null, false, false);
        this.factor = factor;
    }

    /** Returns the share of the step to try next. */
    public double factor() {
        return factor;
    }
}
