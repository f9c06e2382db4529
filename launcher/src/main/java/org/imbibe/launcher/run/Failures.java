package org.imbibe.launcher.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;

/** Puts what went wrong into words. */
public final class Failures {
    private Failures() {}

    /** Says that the heap is full, and what to do. */
    public static String outOfMemory() {
        return "the heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB is full. Use fewer cells or levels, or give Java more memory, as with IMBIBE_JAVA_OPTS=-Xmx16g";
    }

    /** Describes a failure without a stack trace. */
    public static String describe(Throwable failure) {
        if (failure instanceof InputException || failure instanceof SimulationException) {
            return String.valueOf(failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            return outOfMemory();
        } else if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return describe(unchecked.getCause());
        } else if (failure instanceof IOException) {
            return "cannot write the results: " + reason(failure)
                    + ". Earlier results are whole; when that is put right, --resume goes on";
        }
        StackTraceElement[] trace = failure.getStackTrace();
        return "unexpected " + failure + (trace.length > 0 ? " in " + trace[0] : "")
                + ". IMBIBE_JAVA_OPTS=-Dimbibe.trace=true shows the stack trace";
    }

    /** Says why a file operation failed. */
    public static String reason(Throwable failure) {
        if (failure instanceof AccessDeniedException) {
            return "no permission for " + failure.getMessage();
        }
        boolean bare = failure instanceof FileSystemException system && system.getReason() == null;
        return bare || failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }
}
