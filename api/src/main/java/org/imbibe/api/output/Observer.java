package org.imbibe.api.output;

import java.io.IOException;

/** Follows a run. Every process has one, and the thread that drives the run calls it. */
public interface Observer {
    /**
     * Sees the start of the run and each step.
     *
     * @param step the totals
     * @throws IOException if results cannot be written, which fails the run
     */
    default void step(Step step) throws IOException {}

    /**
     * Sees an output time, after its step. All that was seen so far should be on disk when this returns.
     *
     * @param index counts output times from 0, the initial state
     * @param snapshot the solution
     * @throws IOException if results cannot be written, which fails the run
     */
    default void fields(int index, Snapshot snapshot) throws IOException {}

    /**
     * Sees the end, however the run ended.
     *
     * @param summary how it ended
     * @throws IOException if results cannot be written
     */
    default void end(Summary summary) throws IOException {}
}
