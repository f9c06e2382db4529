package org.imbibe.api.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a run ended. */
public interface Summary {
    /** {@return why the run ended} */
    Status status();

    /** {@return what went wrong, if the run failed} */
    Optional<String> failure();

    /** {@return the figures of the run by their names in the summary file, such as {@code mass_balance_error}} */
    Map<String, Number> figures();

    /** {@return the wall seconds spent in each stage, such as {@code pressure}} */
    Map<String, Double> timings();

    /** {@return what was accepted but may surprise, since the run first began} */
    default List<String> notes() {
        return List.of();
    }

    /** {@return each series of readings in the case, beside what the run simulated for it} */
    default List<Comparison> comparisons() {
        return List.of();
    }

    /** Why a run ended. */
    enum Status {
        /** It reached its end time. */
        FINISHED,
        /** It could not go on. */
        FAILED,
        /** It was asked to stop. */
        INTERRUPTED
    }
}
