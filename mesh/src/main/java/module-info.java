import org.jspecify.annotations.NullMarked;

/** The forest, its faces and geometry, and the kinds of mesh. */
@NullMarked
module org.imbibe.mesh {
    requires transitive org.imbibe.api;

    exports org.imbibe.mesh;
    exports org.imbibe.mesh.source;
    exports org.imbibe.mesh.builtin to
            org.imbibe.testkit;

    opens org.imbibe.mesh.builtin to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.mesh.MeshSource with
            org.imbibe.mesh.builtin.Box,
            org.imbibe.mesh.builtin.Blocks,
            org.imbibe.mesh.builtin.Core,
            org.imbibe.mesh.builtin.Gmsh;
}
