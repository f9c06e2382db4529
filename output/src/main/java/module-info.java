import org.jspecify.annotations.NullMarked;

/** Result files, the report and checkpoints. */
@NullMarked
module org.imbibe.output {
    requires org.imbibe.api;
}
