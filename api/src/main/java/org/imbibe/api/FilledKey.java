package org.imbibe.api;

/**
 * The key of a case that a plugin fills. A field plugin may inject it, to tell a porosity from a saturation.
 *
 * @param name the whole key, such as {@code region.sand.rock.porosity}
 */
public record FilledKey(String name) {}
