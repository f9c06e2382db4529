import org.jspecify.annotations.NullMarked;

/** The service interfaces that plugins implement, and the read-only types in their signatures. */
@NullMarked
module org.imbibe.api {
    requires transitive jakarta.inject;
    requires transitive org.jspecify;

    exports org.imbibe.api;
    exports org.imbibe.api.law;
    exports org.imbibe.api.output;
    exports org.imbibe.api.parallel;
    exports org.imbibe.api.sensor;
    exports org.imbibe.api.solver;
    exports org.imbibe.api.engine to
            org.imbibe.discretization,
            org.imbibe.distributed,
            org.imbibe.launcher,
            org.imbibe.output,
            org.imbibe.physics.twophase,
            org.imbibe.readers,
            org.imbibe.testkit;

    // The launcher passes this on to the test kit, which it loads apart.
    opens org.imbibe.api.engine to
            org.imbibe.launcher;
}
