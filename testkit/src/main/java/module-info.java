import org.jspecify.annotations.NullMarked;

/** Contracts and architecture rules for plugin authors. */
@NullMarked
module org.imbibe.testkit {
    requires org.imbibe.api;
}
