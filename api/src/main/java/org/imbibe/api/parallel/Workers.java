package org.imbibe.api.parallel;

/** The threads of one run. Only the thread that drives the run may start a loop, and loops do not nest. */
public interface Workers {
    /** Runs every loop on the calling thread. */
    Workers SERIAL = new Workers() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public void split(int size, int grain, Range body) {
            body.run(0, size, 0);
        }
    };

    /** {@return how many threads there are, the caller's included} */
    int count();

    /**
     * Covers the indices from 0 to {@code size} with ranges, runs them at once, and waits for them. What a range throws
     * is thrown here.
     *
     * @param size the number of indices
     * @param grain the fewest indices that are worth a thread
     * @param body the work on one range
     */
    void split(int size, int grain, Range body);

    /** The work on a range of indices. */
    @FunctionalInterface
    interface Range {
        /**
         * Does the work.
         *
         * @param from the first index
         * @param to one past the last
         * @param worker below {@link #count}, and used by no other range that is running: an index into scratch storage
         */
        void run(int from, int to, int worker);
    }
}
