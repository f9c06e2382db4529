import org.jspecify.annotations.NullMarked;

/** Case files, plugin discovery, wiring and the command line. Programs start from {@link org.imbibe.launcher.Case}. */
@NullMarked
module org.imbibe.launcher {
    requires transitive org.imbibe.api;
    requires com.google.common;
    requires com.google.guice;
    requires info.picocli;
    requires me.tongfei.progressbar;
    requires org.apache.commons.text;
    requires org.imbibe.fitting;
    requires org.imbibe.mesh;
    requires org.imbibe.readers;

    exports org.imbibe.launcher;

    opens org.imbibe.launcher.run to
            com.google.guice;
    opens org.imbibe.launcher.measured to
            com.google.guice;
    opens org.imbibe.launcher.cli to
            info.picocli;
    opens org.imbibe.launcher.scaffold to
            info.picocli;
    opens org.imbibe.launcher.verify to
            info.picocli;

    // Any other slot is found by what the modules provide.
    uses org.imbibe.api.engine.CheckpointStore;
    uses org.imbibe.api.engine.Cluster;
    uses org.imbibe.api.engine.DeckTranslator;
    uses org.imbibe.api.engine.FitReport;
    uses org.imbibe.api.engine.Physics;
    uses org.imbibe.api.engine.SweepReport;
}
