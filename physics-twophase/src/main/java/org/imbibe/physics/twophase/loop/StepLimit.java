package org.imbibe.physics.twophase.loop;

import java.util.Locale;

/** What kept an automatic step from being longer. */
enum StepLimit {
    /** The step control's estimate of the error. */
    ERROR,
    /** A limit of the forms or the coupling, for stability or for their own error. */
    SCHEME,
    /** The growth from the first step, or from one that was rejected. */
    GROWTH,
    /** The greatest share of the run that a step may take. */
    DURATION,
    /** An output time, or a jump of a schedule. */
    STOP;

    /** Returns the name of the count in the summary. */
    String figure() {
        return "steps_limited_by_" + name().toLowerCase(Locale.ROOT);
    }
}
