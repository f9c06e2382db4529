import org.imbibe.api.solver.Krylov;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.solvers.AlgebraicMultigrid;
import org.imbibe.solvers.BlockDiagonal;
import org.imbibe.solvers.BlockTriangular;
import org.imbibe.solvers.Direct;
import org.imbibe.solvers.Gmres;
import org.imbibe.solvers.GmresMethod;
import org.imbibe.solvers.Ilu;
import org.jspecify.annotations.NullMarked;

/** Krylov methods, algebraic multigrid and the direct solver. */
@NullMarked
module org.imbibe.solvers {
    requires org.imbibe.api;
    requires ejml.core;
    requires ejml.dsparse;

    opens org.imbibe.solvers to
            com.google.guice,
            org.imbibe.launcher;

    provides Krylov with
            GmresMethod;
    provides org.imbibe.api.solver.TransportSolver with
            org.imbibe.solvers.BiCgStabMethod;
    provides org.imbibe.api.solver.CoupledSolver with
            org.imbibe.solvers.CprMethod;
    provides LinearSolver with
            Gmres,
            Direct;
    provides Preconditioner with
            AlgebraicMultigrid,
            BlockTriangular,
            BlockDiagonal,
            Ilu;
}
