import org.jspecify.annotations.NullMarked;

/** Two-phase flow: the model, the time loop, and the slots of a scheme. */
@NullMarked
module org.imbibe.physics.twophase {
    requires transitive org.imbibe.discretization;

    exports org.imbibe.physics.twophase.exact;
    exports org.imbibe.physics.twophase.model;
    exports org.imbibe.physics.twophase.scheme;
    exports org.imbibe.physics.twophase.wells;
    exports org.imbibe.physics.twophase.input to
            org.imbibe.adaptivity;
    exports org.imbibe.physics.twophase.setup to
            org.imbibe.adaptivity,
            org.imbibe.launcher;
    exports org.imbibe.physics.twophase to
            org.imbibe.testkit;
    exports org.imbibe.physics.twophase.loop to
            org.imbibe.testkit;

    // The launcher passes these two on to the test kit, which it loads apart.
    opens org.imbibe.physics.twophase.setup to
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.loop to
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.exact to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.input to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.model to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.wells to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.engine.Physics with
            org.imbibe.physics.twophase.TwoPhase;
}
