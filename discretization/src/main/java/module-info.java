import org.jspecify.annotations.NullMarked;

/** Enriched Galerkin spaces and assembly, free of physics. */
@NullMarked
module org.imbibe.discretization {
    requires transitive org.imbibe.mesh;

    exports org.imbibe.discretization to
            org.imbibe.physics.twophase;
    exports org.imbibe.discretization.hdiv to
            org.imbibe.physics.twophase;
}
