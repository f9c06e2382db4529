package org.imbibe.launcher.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.imbibe.api.parallel.Communicator;

/**
 * Finds out whether all processes have failed, or only some. The communicator cannot ask, since those that have not
 * are in the middle of other calls; so each leaves a mark in the result folder.
 */
final class CollectiveFailure {
    static final String MARK = ".failed-";

    private static final long PATIENCE_NANOS = 3_000_000_000L;

    private CollectiveFailure() {}

    /** Returns whether every process has made this call, and so may go on making calls together. */
    static boolean reached(Path folder, Communicator communicator) throws IOException {
        Path mark = Files.writeString(folder.resolve(MARK + communicator.rank()), "");
        try {
            long start = System.nanoTime();
            while (ResultFolder.names(folder).stream()
                            .filter(name -> name.startsWith(MARK))
                            .count()
                    < communicator.size()) {
                if (System.nanoTime() - start > PATIENCE_NANOS) {
                    return false;
                }
                LockSupport.parkNanos(20_000_000);
            }
            communicator.sum(0);
            return true;
        } finally {
            Files.deleteIfExists(mark);
        }
    }
}
