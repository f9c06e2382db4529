package org.imbibe.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** A file that a case names. It exists and can be read. */
public interface DataFile {
    /** {@return where the file is} */
    Path path();

    /** {@return the text, decoded whatever its encoding, without a byte-order mark, and with {@code \n} line ends} */
    String text();

    /**
     * Opens a file that this one refers to. The host decodes it in the same way, and will not resume a run after it has
     * changed.
     *
     * @param name absolute, or relative to this file's folder
     * @return the file
     * @throws InputException if it cannot be read
     */
    default DataFile include(String name) {
        Path other = path().resolveSibling(name.replace('\\', '/'));
        if (!Files.isRegularFile(other)) {
            throw new InputException("there is no file " + other);
        }
        return new Utf8File(other);
    }

    /**
     * Parses the file. Where several keys of a case name one file, the host may give them all the first result.
     *
     * @param <T> the result, which must not change
     * @param type tells one kind of result from another
     * @param parser depends on nothing but the file
     * @return what the parser gives
     */
    default <T> T parsed(Class<T> type, Function<DataFile, T> parser) {
        return parser.apply(this);
    }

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
