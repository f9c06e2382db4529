package org.imbibe.benchmarks;

import static org.imbibe.benchmarks.Figure.number;
import static org.imbibe.benchmarks.Figure.seconds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.imbibe.api.InputException;
import org.imbibe.benchmarks.inside.Kernels;
import org.imbibe.benchmarks.inside.SolverTrial;
import org.imbibe.benchmarks.inside.Traffic;
import org.imbibe.distributed.HypreSolver;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The benchmarks of single parts of the program. */
final class Parts {
    private Parts() {}

    static void requireHypre() {
        try {
            new HypreSolver().prepare();
        } catch (InputException e) {
            throw new Skipped(String.valueOf(e.getMessage()));
        }
    }

    /** Each trial has its own JVM, since a process that has joined MPI cannot start mpirun later. */
    static void multigrid(Bench bench, Consumer<Figure> figures) throws IOException {
        requireHypre();
        for (int dimension = 2; dimension <= 3; dimension++) {
            int n = dimension == 2 ? bench.size(384, 24) : bench.size(48, 8);
            Path folder = bench.newFolder();
            List<String> command = List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:+UseParallelGC",
                    "-cp",
                    System.getProperty("java.class.path"),
                    SolverTrial.class.getName(),
                    Cube.of(dimension, n, 1));
            Job.run(command, folder, Map.of("OMP_NUM_THREADS", "1"));
            List<SolverTrial> trials = SolverTrial.read(folder);
            figures.accept(Figure.atMost(
                    "Built-in multigrid " + describe(trials.get(0)) + " against hypre " + describe(trials.get(1))
                            + " on " + n + (dimension == 2 ? "²" : "³") + " cells",
                    trials.get(0).seconds() / trials.get(1).seconds(),
                    1.5,
                    "×"));
        }
    }

    private static String describe(SolverTrial trial) {
        return "(" + seconds(trial.seconds()) + ", " + trial.iterations() + " iterations)";
    }

    static void halo(Bench bench, Consumer<Figure> figures) {
        int ranks = bench.size(50, 3);
        for (int n : bench.small ? new int[] {8} : new int[] {40, 80, 120}) {
            for (int level : new int[] {0, 2}) {
                Traffic.Surface surface = Traffic.surface(n, level, ranks);
                figures.accept(Figure.of(
                        "Most ghost cells of " + ranks + " ranks on " + n + "³ cells of level " + level + ": "
                                + surface.ghosts() + ", with at most " + surface.partners() + " partners",
                        surface.ghosts() / Math.pow((double) n * n * n / ranks, 2.0 / 3),
                        " m^⅔"));
            }
        }
        ranks = bench.size(12, 3);
        for (int n : bench.small ? new int[] {8} : new int[] {24, 48}) {
            Traffic.Step step = Traffic.step(Cube.of(3, n, 3), ranks);
            figures.accept(Figure.of(
                    "Sent in a step by the busiest of " + ranks + " ranks on " + n + "³ cells, in "
                            + number(step.exchanges()) + " exchanges, " + number(step.reductions()) + " reductions and "
                            + number(step.allToAlls()) + " all-to-alls",
                    step.bytes() / Traffic.surface(n, 0, ranks).ghosts(),
                    " bytes per ghost cell"));
        }
    }

    static void kernels(Bench bench, Consumer<Figure> figures) throws IOException {
        int n = bench.size(32, 8);
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Kernels.class.getName())
                .param("n", Integer.toString(n))
                .output(bench.newFolder().resolve("log").toString())
                .shouldFailOnError(true);
        if (bench.small) {
            options.warmupIterations(0).measurementIterations(1);
        }
        try {
            for (RunResult result : new Runner(options.build()).run()) {
                figures.accept(Figure.of(
                        "`" + result.getPrimaryResult().getLabel() + "` on " + n + "³ cells",
                        result.getPrimaryResult().getScore() / (n * n * n),
                        " ns per cell"));
            }
        } catch (RunnerException e) {
            throw new IOException(e);
        }
    }
}
