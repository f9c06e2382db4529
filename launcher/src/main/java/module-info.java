import org.jspecify.annotations.NullMarked;

/** Case files, plugin discovery, wiring and the command line. */
@NullMarked
module org.imbibe.launcher {
    requires org.imbibe.api;
}
