import org.jspecify.annotations.NullMarked;

/** Bounded least squares, and the intervals of its parameters. It knows nothing of flow. */
@NullMarked
module org.imbibe.fitting {
    requires hipparchus.core;
    requires hipparchus.optim;
    requires org.jspecify;

    exports org.imbibe.fitting to
            org.imbibe.launcher;
}
