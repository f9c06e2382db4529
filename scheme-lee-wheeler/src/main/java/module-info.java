import org.jspecify.annotations.NullMarked;

/** The scheme of Lee and Wheeler. */
@NullMarked
module org.imbibe.scheme.leewheeler {
    requires org.imbibe.forms;

    opens org.imbibe.scheme.leewheeler to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.Scheme with
            org.imbibe.scheme.leewheeler.LeeWheelerScheme;
    provides org.imbibe.physics.twophase.scheme.FluxReconstruction with
            org.imbibe.scheme.leewheeler.NoReconstruction,
            org.imbibe.scheme.leewheeler.PublishedReconstruction,
            org.imbibe.scheme.leewheeler.RaviartThomasReconstruction;
    provides org.imbibe.physics.twophase.scheme.PressureForm with
            org.imbibe.scheme.leewheeler.IipgForm;
    provides org.imbibe.physics.twophase.scheme.SaturationForm with
            org.imbibe.scheme.leewheeler.CentralForm;
    provides org.imbibe.physics.twophase.scheme.TimeIntegrator with
            org.imbibe.scheme.leewheeler.BackwardEuler,
            org.imbibe.scheme.leewheeler.Bdf2;
}
