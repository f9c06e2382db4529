package org.imbibe.launcher.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.launcher.text.TextFile;

/**
 * The text of a case and the keys that override it.
 *
 * @param name names the results
 * @param label stands before line numbers in messages
 * @param folder against which relative paths are resolved
 */
public record CaseSource(String name, String label, String text, Path folder, List<Entry> overrides) {
    private static final Path HERE = Path.of("");

    /** Reads a case file, or an Eclipse deck in its place. */
    public static CaseSource read(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        TextFile text = TextFile.of(file);
        boolean deck = !name.endsWith(".properties") && DeckEntries.isDeck(text.text());
        return new CaseSource(
                dot > 0 ? name.substring(0, dot) : name,
                file.toString(),
                deck ? CaseLines.write(DeckEntries.KEY, name) : CaseReader.text(text),
                folderOf(file),
                List.of());
    }

    /** Takes a case that is in no file. */
    public static CaseSource of(String text, Path folder) {
        return new CaseSource("case", "case", text, folder, List.of());
    }

    static Path folderOf(Path file) {
        Path parent = file.getParent();
        return parent == null ? HERE : parent;
    }

    /** Overrides a key. A path in the value is relative to the working directory. */
    public CaseSource with(String key, String value, String place) {
        List<Entry> more = new ArrayList<>(overrides);
        more.add(new Entry(key.strip().replace("\"", ""), value.strip(), place, HERE, true));
        return new CaseSource(name, label, text, folder, List.copyOf(more));
    }
}
