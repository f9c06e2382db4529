import org.jspecify.annotations.NullMarked;

/** Enriched Galerkin spaces and assembly, free of physics. */
@NullMarked
module org.imbibe.discretization {
    requires transitive org.imbibe.mesh;

    exports org.imbibe.discretization;
    exports org.imbibe.discretization.hdiv;

    opens org.imbibe.discretization to
            com.google.guice,
            org.imbibe.launcher;
}
