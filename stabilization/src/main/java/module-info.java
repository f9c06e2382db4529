import org.jspecify.annotations.NullMarked;

/** Entropies and artificial viscosities. */
@NullMarked
module org.imbibe.stabilization {
    requires transitive org.imbibe.api;

    exports org.imbibe.stabilization.residual;

    opens org.imbibe.stabilization to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.sensor.Entropy with
            org.imbibe.stabilization.LogEntropy,
            org.imbibe.stabilization.PowerEntropy;
    provides org.imbibe.api.sensor.Stabilizer with
            org.imbibe.stabilization.EntropyViscosity,
            org.imbibe.stabilization.LinearViscosity,
            org.imbibe.stabilization.NoStabilizer;
}
