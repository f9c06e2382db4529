import org.jspecify.annotations.NullMarked;

/** Two-phase flow: forms, wells and time stepping. */
@NullMarked
module org.imbibe.physics.twophase {
    requires org.imbibe.api;
    requires org.imbibe.discretization;
    requires org.imbibe.mesh;

    exports org.imbibe.physics.twophase.stage to
            org.imbibe.launcher;

    opens org.imbibe.physics.twophase to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.coupling to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.input to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.paper to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.pressure to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.stage to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.transport to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.Scheme with
            org.imbibe.physics.twophase.BoundedScheme,
            org.imbibe.physics.twophase.paper.LeeWheelerScheme;
    provides org.imbibe.api.engine.Physics with
            org.imbibe.physics.twophase.TwoPhase;
    provides org.imbibe.physics.twophase.stage.Coupling with
            org.imbibe.physics.twophase.coupling.DecoupledCoupling,
            org.imbibe.physics.twophase.coupling.IterativeCoupling,
            org.imbibe.physics.twophase.stage.SequentialCoupling;
    provides org.imbibe.physics.twophase.stage.PressureForm with
            org.imbibe.physics.twophase.paper.IipgForm,
            org.imbibe.physics.twophase.pressure.HarmonicForm;
    provides org.imbibe.physics.twophase.stage.SaturationForm with
            org.imbibe.physics.twophase.paper.CentralForm,
            org.imbibe.physics.twophase.transport.LimitedForm;
}
