import org.jspecify.annotations.NullMarked;

/** Two-phase flow: closure laws, forms, wells and time stepping. */
@NullMarked
module org.imbibe.physics.twophase {
    requires org.imbibe.api;
    requires org.imbibe.discretization;
    requires org.imbibe.mesh;
    requires org.apache.commons.csv;

    exports org.imbibe.physics.twophase.stage to
            org.imbibe.launcher;

    opens org.imbibe.physics.twophase to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.coupling to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.fields to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.input to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.physics.twophase.laws to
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

    provides org.imbibe.api.Field with
            org.imbibe.physics.twophase.fields.FileField,
            org.imbibe.physics.twophase.fields.LognormalField,
            org.imbibe.physics.twophase.fields.ScheduleField;
    provides org.imbibe.api.Scheme with
            org.imbibe.physics.twophase.BoundedScheme,
            org.imbibe.physics.twophase.paper.LeeWheelerScheme;
    provides org.imbibe.api.engine.Physics with
            org.imbibe.physics.twophase.TwoPhase;
    provides org.imbibe.api.law.CapillaryPressure with
            org.imbibe.physics.twophase.laws.BrooksCoreyCapillary,
            org.imbibe.physics.twophase.laws.FormulaCapillary,
            org.imbibe.physics.twophase.laws.LeverettCapillary,
            org.imbibe.physics.twophase.laws.LogarithmicCapillary,
            org.imbibe.physics.twophase.laws.NoCapillary,
            org.imbibe.physics.twophase.laws.TableCapillary,
            org.imbibe.physics.twophase.laws.VanGenuchtenCapillary;
    provides org.imbibe.api.law.RelativePermeability with
            org.imbibe.physics.twophase.laws.BrooksCoreyRelperm,
            org.imbibe.physics.twophase.laws.CoreyRelperm,
            org.imbibe.physics.twophase.laws.FoamRelperm,
            org.imbibe.physics.twophase.laws.FormulaRelperm,
            org.imbibe.physics.twophase.laws.KilloughRelperm,
            org.imbibe.physics.twophase.laws.TableRelperm,
            org.imbibe.physics.twophase.laws.VanGenuchtenRelperm;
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
