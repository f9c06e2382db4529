package org.imbibe.api.parallel;

/** The processes of one run. Every process makes the same calls in the same order, from the thread that drives it. */
public interface Communicator {
    /** A run in one process. */
    Communicator ALONE = new Communicator() {
        @Override
        public int rank() {
            return 0;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public void sum(double[] values) {}

        @Override
        public void max(double[] values) {}

        @Override
        public byte[][] allToAll(byte[][] outgoing) {
            return outgoing;
        }

        @Override
        public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
            for (int i = 0; i < ranks.length; i++) {
                System.arraycopy(outgoing[i], 0, incoming[i], 0, outgoing[i].length);
            }
        }
    };

    /** {@return this process's number, from 0} */
    int rank();

    /** {@return the number of processes} */
    int size();

    /**
     * Adds over all processes.
     *
     * @param values replaced by their sums
     */
    void sum(double[] values);

    /**
     * Compares over all processes.
     *
     * @param values replaced by their maxima
     */
    void max(double[] values);

    /**
     * Trades messages of any length between all processes.
     *
     * @param outgoing one for each rank, possibly empty
     * @return the one from each rank
     */
    byte[][] allToAll(byte[][] outgoing);

    /**
     * Trades messages of known length with some processes, each of which names this one in turn.
     *
     * @param ranks the partners
     * @param outgoing one message for each partner
     * @param incoming filled with each partner's message
     */
    void exchange(int[] ranks, double[][] outgoing, double[][] incoming);

    /**
     * Adds one number over all processes.
     *
     * @param value this process's share
     * @return the sum
     */
    default double sum(double value) {
        double[] values = {value};
        sum(values);
        return values[0];
    }

    /**
     * Compares one number over all processes.
     *
     * @param value this process's
     * @return the greatest
     */
    default double max(double value) {
        double[] values = {value};
        max(values);
        return values[0];
    }

    /**
     * Compares one number over all processes.
     *
     * @param value this process's
     * @return the least
     */
    default double min(double value) {
        return -max(-value);
    }
}
