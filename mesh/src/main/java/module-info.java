import org.jspecify.annotations.NullMarked;

/** The forest, its faces and geometry, and mesh readers. */
@NullMarked
module org.imbibe.mesh {
    requires transitive org.imbibe.api;

    exports org.imbibe.mesh to
            org.imbibe.discretization,
            org.imbibe.launcher,
            org.imbibe.physics.twophase;

    opens org.imbibe.mesh to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.mesh.MeshSource with
            org.imbibe.mesh.Box,
            org.imbibe.mesh.Gmsh;
}
