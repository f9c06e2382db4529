package org.imbibe.benchmarks.inside;

import java.util.Objects;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.jspecify.annotations.Nullable;

/** Solves the first system that it is given and keeps it. Every later solve gets that same answer, at no cost. */
final class Replay implements LinearSolver, LinearSolver.Session {
    private final LinearSolver solver;
    private @Nullable LinearSystem system;
    private double[] right = {};
    private double[] answer = {};

    Replay(LinearSolver solver) {
        this.solver = solver;
    }

    LinearSystem system() {
        return Objects.requireNonNull(system, "nothing has been solved");
    }

    double[] right() {
        return right;
    }

    @Override
    public Session open() {
        return this;
    }

    @Override
    public void update(LinearSystem next) {
        system = next;
    }

    @Override
    public int solve(double[] load, double[] solution, double scale) {
        if (answer.length == 0) {
            right = load.clone();
            answer = solution.clone();
            try (Session session = solver.open()) {
                session.update(system());
                session.solve(right, answer, scale);
            }
        }
        System.arraycopy(answer, 0, solution, 0, answer.length);
        return 0;
    }
}
