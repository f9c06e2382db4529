import org.jspecify.annotations.NullMarked;

/** What pressure and saturation forms are built from. */
@NullMarked
module org.imbibe.forms {
    requires transitive org.imbibe.physics.twophase;
    requires transitive org.imbibe.stabilization;

    exports org.imbibe.forms.exact;
    exports org.imbibe.forms.pressure;
    exports org.imbibe.forms.saturation;
    exports org.imbibe.forms.wells;

    opens org.imbibe.forms.coupling to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.forms.exact to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.forms.pressure to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.forms.saturation to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.forms.start to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.physics.twophase.scheme.Coupling with
            org.imbibe.forms.coupling.AutomaticCoupling,
            org.imbibe.forms.coupling.DecoupledCoupling,
            org.imbibe.forms.coupling.IterativeCoupling,
            org.imbibe.forms.coupling.SequentialCoupling;
    provides org.imbibe.physics.twophase.scheme.StepControl with
            org.imbibe.forms.coupling.MobilityChangeControl;
    provides org.imbibe.physics.twophase.scheme.InitialState with
            org.imbibe.forms.start.Equilibrium;
}
