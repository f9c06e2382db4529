package org.imbibe.api;

/** A run that cannot go on. The command line prints it without a trace and exits with status 3. */
public final class SimulationException extends RuntimeException {
    /**
     * Reports a failure.
     *
     * @param message the place, the cause and what to try; the host adds the time
     */
    public SimulationException(String message) {
        super(message);
    }

    /**
     * Reports a failure that another exception caused.
     *
     * @param message the place, the cause and what to try; the host adds the time
     * @param cause what was thrown
     */
    public SimulationException(String message, Throwable cause) {
        super(message, cause);
    }
}
