package org.imbibe.launcher.input;

import java.nio.file.Path;
import org.imbibe.launcher.text.Names;

/**
 * One key of a case.
 *
 * @param key as it was written
 * @param value empty if the key is unset
 * @param place the file and line, or the option
 * @param folder against which a path in the value is resolved
 * @param override whether it came from outside the file, as with {@code --set}
 * @param converted whether a program wrote it in SI units, so that no unit can have been forgotten
 */
public record Entry(String key, String value, String place, Path folder, boolean override, boolean converted) {
    /** Takes a key that a person wrote. */
    public Entry(String key, String value, String place, Path folder, boolean override) {
        this(key, value, place, folder, override, false);
    }

    /** Returns a message that says where the fault is. */
    public String describe(String fault) {
        return place + ": " + Names.shorten(key, 80) + " = " + Names.shorten(value, 80) + ": " + fault;
    }

    Entry withValue(String changed) {
        return new Entry(key, changed, place, folder, override, converted);
    }
}
