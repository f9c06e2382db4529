package org.imbibe.output.vtk;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.OutputText;

/** The list of output times and their files. It is replaced whole, and names only files that are there. */
final class PvdFile {
    private final Path file;
    private final Map<Integer, String> entries = new TreeMap<>();

    PvdFile(Path file) {
        this.file = file;
    }

    /** Keeps the first outputs of an earlier run, with the times at which it wrote them. */
    void keep(int outputs) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        String earlier = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        Matcher entry = Pattern.compile("<DataSet [^<>]*file=\"fields-(\\d{4,9})\\.p?vtu\"/>")
                .matcher(earlier);
        while (entry.find()) {
            int index = Integer.parseInt(entry.group(1));
            if (index < outputs) {
                entries.put(index, entry.group());
            }
        }
        write();
    }

    void add(int index, double time, String name) throws IOException {
        entries.put(index, "<DataSet timestep=\"" + OutputText.number(time) + "\" part=\"0\" file=\"" + name + "\"/>");
        write();
    }

    private void write() throws IOException {
        AtomicFile.write(
                file,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                        + "<VTKFile type=\"Collection\" version=\"1.0\" byte_order=\"LittleEndian\">\n<Collection>\n"
                        + String.join("\n", entries.values()) + "\n</Collection>\n</VTKFile>\n");
    }
}
