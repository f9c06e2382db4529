package org.imbibe.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in what the user gave. The command line prints it without a trace and exits with status 2. */
public final class InputException extends RuntimeException {
    /** The key at fault, if one is known. */
    private final @Nullable String key;

    /**
     * Reports a fault that belongs to no one key.
     *
     * @param message the cause, and what was expected
     */
    public InputException(String message) {
        super(message);
        this.key = null;
    }

    /**
     * Reports a fault in a key. The host adds the file and line where the key stands.
     *
     * @param key in {@link Configurable#prepare}, one of the object's own parameters; elsewhere, a whole key
     * @param message the cause, and what was expected
     */
    public InputException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** {@return the key at fault, if one is known} */
    public Optional<String> key() {
        return Optional.ofNullable(key);
    }
}
