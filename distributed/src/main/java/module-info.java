import org.jspecify.annotations.NullMarked;

/** MPI and hypre. */
@NullMarked
module org.imbibe.distributed {
    requires org.imbibe.api;
}
