package org.imbibe.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A process that has ended.
 *
 * @param seconds the wall time from its start to its end
 * @param finished false if it was stopped at its time limit
 * @param log all that it printed
 */
public record Job(double seconds, boolean finished, Path log) {
    private static final Duration PATIENCE = Duration.ofHours(2);

    /** Runs a command in a folder, and throws unless it succeeds. */
    public static Job run(List<String> command, Path folder, Map<String, String> environment) throws IOException {
        Job job = run(command, folder, environment, PATIENCE);
        if (!job.finished) {
            throw new IOException(command.get(0) + " did not end; see " + job.log);
        }
        return job;
    }

    /** Runs a command in a folder for at most some time, and throws if it fails before then. */
    public static Job run(List<String> command, Path folder, Map<String, String> environment, Duration limit)
            throws IOException {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .environment()
                .putAll(environment);
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            boolean finished = process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
            double seconds = (System.nanoTime() - start) * 1e-9;
            if (finished && process.exitValue() != 0) {
                throw new IOException("exit status " + process.exitValue() + "; see " + log);
            }
            return new Job(seconds, finished, log);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroy();
            process.onExit().join();
        }
    }

    /** Returns the words that start a program on several ranks, which talk through shared memory and may be bound to a core each. */
    public static List<String> mpirun(int ranks, boolean bound) {
        require("mpirun", "openmpi-bin");
        String words = "mpirun --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --bind-to "
                + (bound ? "core" : "none") + " -np ";
        return List.of((words + ranks).split(" ", -1));
    }

    /** Skips the benchmark if a program is not installed. */
    public static void require(String program, String debianPackage) {
        if (Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .noneMatch(folder -> new File(folder, program).canExecute())) {
            throw new Skipped("`" + program + "` is not on the PATH. Install the package " + debianPackage + ".");
        }
    }
}
