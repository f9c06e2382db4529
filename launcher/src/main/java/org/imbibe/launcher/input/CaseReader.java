package org.imbibe.launcher.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.TextFile;

/** Reads the lines of a case and of the files that it includes. */
final class CaseReader {
    private static final int MAX_BYTES = 4 << 20;
    private static final int MAX_FILES = 200;
    private static final String OPTIONAL = "includeoptional";
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^${}]+)}");

    private final InputErrors errors;
    private final List<Entry> overrides;
    private final Consumer<String> notes;
    private final List<Path> open = new ArrayList<>();
    private final Set<String> named = new HashSet<>();
    private final List<Entry> idle = new ArrayList<>();
    private int files;

    CaseReader(InputErrors errors, Consumer<String> notes, List<Entry> overrides) {
        this.overrides = overrides;
        this.errors = errors;
        this.notes = notes;
    }

    /** Returns the keys that any line refers to, even a line that another replaces. */
    Set<String> named() {
        return named;
    }

    /** Returns the lines of the case itself that unset a key which nothing had set. */
    List<Entry> idle() {
        return idle;
    }

    static String text(TextFile file) {
        if (file.path().toFile().length() > MAX_BYTES) {
            throw file.fault(0, "a case file can have at most 4 MB; put data in a file of its own");
        }
        String text = file.text();
        if (text.indexOf('\0') >= 0) {
            throw file.fault(0, "this is not a text file; a case has lines of the form key = value");
        }
        return text;
    }

    /** Returns the entries by their keys in lower case. A file's own keys win over those that it includes. */
    Map<String, Entry> read(String text, String label, Path folder) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        Map<String, Entry> own = new HashMap<>();
        for (Entry entry : new CaseLines(label, folder, errors, notes).read(text)) {
            String key = Names.lower(entry.key());
            REFERENCE
                    .matcher(entry.value())
                    .results()
                    .forEach(found -> named.add(Names.lower(found.group(1).strip())));
            if (key.equals("include") || key.equals(OPTIONAL)) {
                include(entry, own)
                        .forEach((included, value) -> entries.put(included, own.getOrDefault(included, value)));
                continue;
            }
            Entry earlier = own.put(key, entry);
            if (earlier != null && !earlier.value().equals(entry.value())) {
                notes.accept(entry.describe("replaces the value at " + earlier.place()));
            }
            if (entries.put(key, entry) == null && entry.value().isEmpty() && open.isEmpty()) {
                idle.add(entry);
            }
        }
        return entries;
    }

    private Map<String, Entry> include(Entry entry, Map<String, Entry> earlier) {
        Map<String, Entry> visible = new HashMap<>(earlier);
        overrides.forEach(override -> visible.put(Names.lower(override.key()), override));
        KeyReferences interpolation = new KeyReferences(visible);
        try {
            Path path = TextFile.resolve(entry.folder(), interpolation.expand(entry.value()));

            if (entry.key().equalsIgnoreCase(OPTIONAL) && !Files.exists(path)) {
                return Map.of();
            }
            TextFile file = TextFile.of(path);
            Path identity = file.path().toAbsolutePath().normalize();
            if (open.contains(identity)) {
                throw new InputException("the file includes itself, directly or through another");
            }
            if (++files > MAX_FILES) {
                throw new InputException("a case can include at most " + MAX_FILES + " files");
            }
            String text = text(file);
            open.add(identity);
            Map<String, Entry> entries = read(text, file.path().toString(), CaseSource.folderOf(file.path()));
            open.remove(identity);
            return entries;
        } catch (InputException e) {
            errors.add(entry, e);
            return Map.of();
        }
    }
}
