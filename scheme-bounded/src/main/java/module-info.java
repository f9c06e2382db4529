import org.jspecify.annotations.NullMarked;

/** The default scheme, and the two-point pressure. */
@NullMarked
module org.imbibe.scheme.bounded {
    requires org.imbibe.forms;

    opens org.imbibe.scheme.bounded to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.scheme.bounded.advection to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.scheme.bounded.capillary to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.scheme.bounded.coupling to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.scheme.bounded.galerkin to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.scheme.bounded.pressure to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.scheme.bounded.saturation to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.scheme.bounded.upwind to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.Scheme with
            org.imbibe.scheme.bounded.BoundedScheme;
    provides org.imbibe.physics.twophase.scheme.Coupling with
            org.imbibe.scheme.bounded.coupling.ImplicitCoupling;
    provides org.imbibe.physics.twophase.scheme.PressureForm with
            org.imbibe.scheme.bounded.pressure.HarmonicForm,
            org.imbibe.scheme.bounded.pressure.TwoPointForm;
    provides org.imbibe.physics.twophase.scheme.SaturationForm with
            org.imbibe.scheme.bounded.saturation.LimitedForm,
            org.imbibe.scheme.bounded.upwind.ImplicitUpwindForm,
            org.imbibe.scheme.bounded.upwind.UpwindForm;
}
