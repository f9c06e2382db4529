package org.imbibe.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.imbibe.output.files.AtomicFile;

/** Lines of JSON that wait for a page, behind a line with the version of their format and their checksum. */
final class ReportCache {
    static final String FOLDER = ".report";

    private ReportCache() {}

    static void write(Path file, List<String> lines) throws IOException {
        Files.createDirectories(file.getParent());
        String body = String.join("\n", lines);
        AtomicFile.write(file, heading(body) + body);
    }

    /** Returns nothing for a file that is missing, damaged or of another version: a page can do without it. */
    static Optional<List<String>> read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        String text = new String(Files.readAllBytes(file), UTF_8);
        String body = text.substring(text.indexOf('\n') + 1);
        return text.startsWith(heading(body)) ? Optional.of(List.of(body.split("\n", -1))) : Optional.empty();
    }

    private static String heading(String body) {
        CRC32 crc = new CRC32();
        crc.update(body.getBytes(UTF_8));
        return "imbibe-report 1 " + crc.getValue() + "\n";
    }
}
