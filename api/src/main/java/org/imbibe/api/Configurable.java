package org.imbibe.api;

/** Something with {@link Parameter} fields. */
public interface Configurable {
    /**
     * Runs once, after every parameter is set and wrapped plugins are prepared: the place to read files, derive
     * constants and check parameters against each other.
     *
     * @throws InputException if the parameters make no sense together
     */
    default void prepare() {}
}
