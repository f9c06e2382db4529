package org.imbibe.api;

/** Tells a plugin which of its parameters the case sets, since a value may equal its default. A plugin injects it. */
@FunctionalInterface
public interface GivenKeys {
    /**
     * Looks a key up.
     *
     * @param key one of the plugin's own parameters, as in {@code entry-pressure}
     * @return whether the case sets it, there or where a region inherits it from; a scheme's preset does not count
     */
    boolean has(String key);
}
