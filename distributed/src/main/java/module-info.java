import org.imbibe.api.engine.Cluster;
import org.imbibe.api.solver.Krylov;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.distributed.HypreSolver;
import org.imbibe.distributed.MpiCluster;
import org.jspecify.annotations.NullMarked;

/** MPI and hypre. */
@NullMarked
module org.imbibe.distributed {
    requires org.imbibe.api;
    requires com.sun.jna;

    opens org.imbibe.distributed to
            com.google.guice,
            org.imbibe.launcher;

    uses Krylov;

    provides Cluster with
            MpiCluster;
    provides LinearSolver with
            HypreSolver;
}
