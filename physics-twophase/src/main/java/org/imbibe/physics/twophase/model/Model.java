package org.imbibe.physics.twophase.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.imbibe.discretization.Loops;
import org.imbibe.mesh.Mesh;

/** A problem on one mesh. */
public final class Model {
    private final Problem problem;
    private final Medium medium;
    private final Boundaries boundaries;
    private final Closure closure;
    private final Map<Class<?>, Object> derived = new HashMap<>();

    public Model(Problem problem, Medium medium) {
        this.problem = problem;
        this.medium = medium;
        boundaries = new Boundaries(problem.keys(), medium.mesh());
        closure = newClosure();
    }

    public Problem problem() {
        return problem;
    }

    public Mesh mesh() {
        return medium.mesh();
    }

    public Medium medium() {
        return medium;
    }

    public Boundaries boundaries() {
        return boundaries;
    }

    public RockType rockType(int cell) {
        return problem.rockTypes().get(medium.material()[cell]);
    }

    /** Returns the evaluator of the laws that belongs to the thread which drives the run. */
    public Closure closure() {
        return closure;
    }

    /** Returns another evaluator of the laws, for a loop on threads or a look at two cells at once. */
    public Closure newClosure() {
        return new Closure(medium, problem.rockTypes(), problem.historySize());
    }

    /** Returns the one object of a class that is derived from this model, building it on first use. */
    public <T> T derived(Class<T> kind, Function<Model, T> builder) {
        if (!derived.containsKey(kind)) {
            derived.put(kind, builder.apply(this));
        }
        return kind.cast(derived.get(kind));
    }

    /** Lets the laws start their history, or update it after an accepted step. */
    public void remember(double[] saturation, boolean start) {
        if (problem.historySize() > 0) {
            Loops.split(problem.workers(), mesh().cellsWithGhosts(), 512, this::newClosure, (from, to, laws) -> {
                for (int cell = from; cell < to; cell++) {
                    laws.at(cell).remember(saturation[cell], start);
                }
            });
        }
    }
}
