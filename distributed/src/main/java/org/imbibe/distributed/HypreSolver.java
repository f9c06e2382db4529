package org.imbibe.distributed;

import jakarta.inject.Inject;
import java.util.ServiceLoader;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.Krylov;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.jspecify.annotations.Nullable;

/** The installed GMRES, preconditioned by hypre. */
@Plugin(name = "hypre", description = "GMRES with hypre's BoomerAMG on each block. Needs Open MPI and hypre.")
public final class HypreSolver implements LinearSolver {
    @Parameter(value = "The residual at which to stop, relative to the scale of the equations.", above = 0, below = 1)
    double tolerance = 1e-6;

    @Parameter(value = "The most iterations in one solve.", min = 1)
    int maxIterations = 1000;

    @Inject
    Workers workers;

    @Override
    public void prepare() {
        Mpi.require();
        Hypre.require();
    }

    @Override
    public Session open() {
        prepare();
        synchronized (Mpi.LOCK) {
            Hypre.start();
        }
        return new HypreSession();
    }

    @Override
    public boolean distributes() {
        return true;
    }

    /** Frees each hierarchy when the next is built. */
    private final class HypreSession implements Session {
        private final Session krylov = ServiceLoader.load(Krylov.class, HypreSolver.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The module org.imbibe.solvers is missing."))
                .open(this::build, tolerance, maxIterations, workers);
        private @Nullable BlockBoomerAmg blocks;

        private Preconditioner.Inverse build(LinearSystem system) {
            close();
            blocks = new BlockBoomerAmg(system);
            return blocks;
        }

        @Override
        public void update(LinearSystem system) {
            krylov.update(system);
        }

        @Override
        public int solve(double[] right, double[] solution, double scale) {
            return krylov.solve(right, solution, scale);
        }

        @Override
        public void close() {
            if (blocks != null) {
                blocks.close();
                blocks = null;
            }
        }
    }
}
