package org.imbibe.api.engine;

import org.imbibe.api.parallel.Communicator;

/** Joins the processes that a parallel launcher such as {@code mpirun} started. */
public interface Cluster {
    /** Returns whether such a launcher started this process as one of several. It loads no native library. */
    boolean launched();

    /**
     * Joins the other processes.
     *
     * @throws InputException naming the package to install, if a library is missing
     */
    Communicator join();

    /** Leaves in good order, with all other processes. */
    void leave();

    /** Ends every process with the given exit status. */
    void abort(int status);
}
