package org.imbibe.api;

import java.nio.file.Path;

/** A file that a case names. It exists and can be read. */
public interface DataFile {
    /** {@return where the file is} */
    Path path();

    /** {@return the text, decoded whatever its encoding, without a byte-order mark, and with {@code \n} line ends} */
    String text();

    /**
     * Describes a fault in the file.
     *
     * @param line counted from 1, or 0 if the fault has no one line
     * @param message the cause, and what was expected
     * @return an exception to throw
     */
    default InputException fault(int line, String message) {
        return new InputException(path() + (line > 0 ? ":" + line : "") + ": " + message);
    }
}
