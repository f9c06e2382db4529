package org.imbibe.readers.eclipse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;

/** Files in memory that can include each other. A tilde stands for a line end. */
public final class Decks {
    private Decks() {}

    private record Held(Path path, Map<Path, String> folder) implements DataFile {
        @Override
        public String text() {
            return folder.getOrDefault(path, "").replace('~', '\n');
        }

        @Override
        public DataFile include(String name) {
            Path other = path.resolveSibling(name).normalize();
            if (!folder.containsKey(other)) {
                throw new InputException("there is no file " + other);
            }
            return new Held(other, folder);
        }
    }

    /** The file main.inc; then come the name and the text of each other file. */
    public static DataFile file(String text, String... others) {
        Map<Path, String> folder = new HashMap<>(Map.of(Path.of("main.inc"), text));
        for (int i = 0; i < others.length; i += 2) {
            folder.put(Path.of(others[i]), others[i + 1]);
        }
        return new Held(Path.of("main.inc"), folder);
    }
}
