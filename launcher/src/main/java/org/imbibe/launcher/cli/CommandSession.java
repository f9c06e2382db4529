package org.imbibe.launcher.cli;

import java.io.File;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.Cluster;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.Failures;
import org.jspecify.annotations.Nullable;

/** What one command shares with the world: the terminal, the other processes, and Ctrl-C. */
final class CommandSession {
    static final int BAD_INPUT = 2;
    static final int FAILED = 3;
    static final int INTERRUPTED = 130;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean ownsProcess;
    private final Set<String> noted = new HashSet<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable Cluster cluster;
    private Communicator communicator = Communicator.ALONE;
    private boolean hooked;
    private volatile boolean interrupted;

    CommandSession(PrintWriter out, PrintWriter err, boolean ownsProcess) {
        this.out = out;
        this.err = err;
        this.ownsProcess = ownsProcess;
    }

    /** Joins the other processes, if a parallel launcher started this one. */
    Communicator join(Catalog catalog) {
        if (ownsProcess && cluster == null) {
            catalog.service(Cluster.class).filter(Cluster::launched).ifPresent(found -> {
                communicator = found.join();
                cluster = found;
            });
        }
        return communicator;
    }

    /** Returns whether this is the one process that talks, and writes what all share. */
    boolean leads() {
        return communicator.rank() == 0;
    }

    PrintWriter out() {
        return leads() ? out : new PrintWriter(Writer.nullWriter());
    }

    PrintWriter err() {
        return leads() ? err : new PrintWriter(Writer.nullWriter());
    }

    void say(String line) {
        PrintWriter writer = out();
        writer.println(line);
        writer.flush();
    }

    void note(String note) {
        if (noted.add(note)) {
            err().println("note: " + note);
            err.flush();
        }
    }

    /** Returns whether a person watches the output, on a terminal that can redraw a line. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on the supported JDKs, 17 and 25.
    boolean onTerminal() {
        // The script for Unix passes the width of a terminal; that for Windows cannot tell.
        boolean windowsConsole = File.separatorChar == '\\' && System.console() != null;
        return ownsProcess && cluster == null && (Integer.getInteger("imbibe.columns", 0) > 0 || windowsConsole);
    }

    /**
     * Returns whether the process has been asked to end. Until the first call, such a request ends it at once; from then
     * on it waits for {@link #end}.
     */
    boolean interrupted() {
        if (ownsProcess && !hooked) {
            hooked = true;
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(this::awaitEnd, "imbibe-interrupt"));
            } catch (IllegalStateException alreadyEnding) {
                interrupted = true;
            }
        }
        return interrupted;
    }

    private void awaitEnd() {
        interrupted = true;
        try {
            // A plugin that calls System.exit would wait for this hook, and the hook for it.
            for (int seconds = 1; !ended.await(1, TimeUnit.SECONDS); seconds++) {
                if (exitCalled()) {
                    err.println("error: a plugin called System.exit; the last checkpoint stands");
                    err.flush();
                    Runtime.getRuntime().halt(FAILED);
                } else if (seconds == 2) {
                    err().println("\nStopping after this step. kill -9 is safe too, and keeps the last checkpoint.");
                    err.flush();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean exitCalled() {
        return Thread.getAllStackTraces().values().stream()
                        .flatMap(Arrays::stream)
                        .anyMatch(frame -> frame.getClassName().equals("java.lang.Runtime")
                                && frame.getMethodName().equals("exit"))
                && ended.getCount() > 0;
    }

    /** Reports what ended the command, and returns the exit status. With other processes, it ends them all. */
    int fail(Throwable failure) {
        int status = failure instanceof InputException ? BAD_INPUT : FAILED;
        // Most failures strike every process. The lowest rank speaks first, and its abort silences the rest.
        long turn = System.nanoTime() + (rank() == 0 ? 0 : 2_000_000_000L + 250_000_000L * Math.min(rank(), 40));
        while (System.nanoTime() - turn < 0) {
            LockSupport.parkNanos(50_000_000);
        }
        report(failure);
        if (cluster != null && communicator.size() > 1) {
            ended.countDown();
            cluster.abort(status);
        }
        return status;
    }

    /** A fault may come before the processes have joined, as in the arguments. */
    private int rank() {
        String announced = ownsProcess ? System.getenv().getOrDefault("OMPI_COMM_WORLD_RANK", "") : "";
        return cluster == null && announced.matches("\\d{1,9}") ? Integer.parseInt(announced) : communicator.rank();
    }

    void report(Throwable failure) {
        out.flush();
        String rank = rank() == 0 ? "" : "on rank " + rank() + ": ";
        Failures.describe(failure)
                .lines()
                .forEach(line -> err.println(line.startsWith("See: ") ? line : "error: " + rank + line));
        if (Boolean.getBoolean("imbibe.trace")) {
            failure.printStackTrace(err);
        }
        err.flush();
    }

    int end(int status) {
        out.flush();
        err.flush();
        try {
            if (cluster != null) {
                cluster.leave();
            }
        } finally {
            ended.countDown();
        }
        return status;
    }
}
