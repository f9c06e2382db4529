import org.jspecify.annotations.NullMarked;

/** Entropies and artificial viscosities. */
@NullMarked
module org.imbibe.stabilization {
    requires org.imbibe.api;
}
