import org.jspecify.annotations.NullMarked;

/** Refinement criteria and marking. */
@NullMarked
module org.imbibe.adaptivity {
    requires org.imbibe.api;
}
