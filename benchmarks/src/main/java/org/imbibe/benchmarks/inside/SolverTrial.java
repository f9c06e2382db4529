package org.imbibe.benchmarks.inside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.physics.twophase.setup.MeshState;

/** The least time in which a solver, on one thread, sets itself up for a pressure system and solves it from zero. */
public record SolverTrial(double seconds, int iterations) {
    private static final String FILE = "trials";
    private static final int REPEATS = 4;

    /** Takes the text of a case, and writes the trials of the built-in solver and of hypre into the working folder. */
    public static void main(String[] arguments) throws IOException {
        Specimen specimen = Specimen.of(arguments[0]);
        Replay replay = specimen.recordSolves();
        MeshState start = specimen.start();
        try (var stage = specimen.pressure.on(start.model().components())) {
            stage.present(start.state());
        }
        List<String> lines = new ArrayList<>();
        for (String name : List.of("gmres", "hypre")) {
            LinearSolver solver = Specimen.of(arguments[0] + "solver.tolerance = 1e-8\nsolver = " + name).keys.solver;
            SolverTrial best = Stream.generate(() -> of(solver, replay))
                    .limit(REPEATS)
                    .min(Comparator.comparingDouble(SolverTrial::seconds))
                    .orElseThrow();
            lines.add(best.seconds + " " + best.iterations);
        }
        Files.write(Path.of(FILE), lines);
    }

    private static SolverTrial of(LinearSolver solver, Replay replay) {
        try (LinearSolver.Session session = solver.open()) {
            long start = System.nanoTime();
            session.update(replay.system());
            int iterations = session.solve(replay.right(), new double[replay.right().length], 0);
            return new SolverTrial((System.nanoTime() - start) * 1e-9, iterations);
        }
    }

    /** Reads what {@link #main} wrote. */
    public static List<SolverTrial> read(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve(FILE)).stream()
                .map(line -> line.split(" ", -1))
                .map(words -> new SolverTrial(Double.parseDouble(words[0]), Integer.parseInt(words[1])))
                .toList();
    }
}
