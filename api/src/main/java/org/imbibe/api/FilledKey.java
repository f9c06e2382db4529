package org.imbibe.api;

import java.util.function.Predicate;

/**
 * The key of a case that a plugin fills. A field plugin may inject it, to tell a porosity from a saturation.
 *
 * @param name the whole key, such as {@code region.sand.rock.porosity}
 * @param given whether the case sets another whole key
 */
public record FilledKey(String name, Predicate<String> given) {
    /**
     * Stands for a key in a case that sets no other.
     *
     * @param name the whole key
     */
    public FilledKey(String name) {
        this(name, other -> false);
    }
}
