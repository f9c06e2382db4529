package org.imbibe.api;

/**
 * Tells the user of something that was accepted but may surprise: whatever is ignored, scaled or guessed. A plugin
 * injects it. A note goes to standard error, the summary and the report, once however often it is added.
 */
@FunctionalInterface
public interface Notes {
    /** Drops every note. */
    Notes NONE = (key, message) -> {};

    /**
     * Adds a note on a key. The host adds the file and line where the key stands.
     *
     * @param key one of the plugin's own parameters, or empty for the plugin as a whole
     * @param message what was done, and how to have it otherwise
     */
    void add(String key, String message);
}
