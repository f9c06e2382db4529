package org.imbibe.benchmarks;

/** Says what a benchmark lacks, and where to get it. */
public final class Skipped extends RuntimeException {
    public Skipped(String message) {
        super(message);
    }
}
