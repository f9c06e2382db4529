import org.jspecify.annotations.NullMarked;

/** Two-phase flow: closure laws, forms, wells and time stepping. */
@NullMarked
module org.imbibe.physics.twophase {
    requires org.imbibe.api;
    requires org.imbibe.discretization;
    requires org.imbibe.mesh;
}
