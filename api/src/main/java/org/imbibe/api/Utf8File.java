package org.imbibe.api;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that is included by one which did not come from the host. */
record Utf8File(Path path) implements DataFile {
    @Override
    public String text() {
        try {
            return new String(Files.readAllBytes(path), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .replace("\r\n", "\n");
        } catch (IOException e) {
            throw fault(0, "cannot be read: " + e.getMessage());
        }
    }
}
