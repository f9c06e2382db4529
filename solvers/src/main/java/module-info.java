import org.jspecify.annotations.NullMarked;

/** Krylov methods, algebraic multigrid and the direct solver. */
@NullMarked
module org.imbibe.solvers {
    requires org.imbibe.api;
}
