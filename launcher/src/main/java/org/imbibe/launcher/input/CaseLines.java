package org.imbibe.launcher.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.launcher.text.Names;

/**
 * Cuts the text of one file into keys and values. It is the syntax of a properties file, except that comments are taken
 * away before lines are joined, a backslash in a value is itself, and a name within a key may hold spaces.
 */
public final class CaseLines {
    /** A key that holds a name such as {@code Facies 1}, and so reaches to the equals sign. */
    private static final Pattern NAMED =
            Pattern.compile("([\\w-]+\\.[^=]*?\\.[A-Za-z][\\w-]*)\\s*=(?!=)\\s*(.*)", Pattern.DOTALL);

    private static final Pattern PLAIN =
            Pattern.compile("((?:\\\\.|[^\\s=:\\\\]++)*+)\\s*([=:]?)\\s*(.*)", Pattern.DOTALL);
    private static final Pattern ASSIGNMENT = Pattern.compile("[A-Za-z][^=<>!(,]*=([^=].*)?");

    private final String label;
    private final Path folder;
    private final InputErrors errors;
    private final Consumer<String> notes;
    private final List<Entry> entries = new ArrayList<>();

    CaseLines(String label, Path folder, InputErrors errors, Consumer<String> notes) {
        this.label = label;
        this.folder = folder;
        this.errors = errors;
        this.notes = notes;
    }

    /** Returns the line that is read as the given key and value. */
    public static String write(String key, String value) {
        String text = value.replace("${", "$${");
        return key.replaceAll("[\\\\ =:]", "\\\\$0") + " = " + (Comments.mayShorten(text) ? '"' + text + '"' : text);
    }

    List<Entry> read(String text) {
        Comments comments = new Comments(folder);
        Entry continued = null;
        int number = 0;
        int opened = 0;
        for (String written : text.lines().toList()) {
            String place = label + ":" + ++number;
            opened = comments.inBlock() ? opened : number;
            String line = comments.withoutLeading(written);
            if (line.isEmpty()) {
                continue;
            }
            if (continued != null && ASSIGNMENT.matcher(line).matches()) {
                errors.add(continued.describe(
                        "the \\ at the end would join the key in line " + number + " to this value; remove it"));
                continued = null;
            }
            Entry entry = continued == null ? split(line, place) : continued.withValue(line);
            String before = continued == null ? "" : continued.value();
            try {
                String value = before + comments.withoutTrailing(before, entry.value());
                boolean goesOn = value.endsWith("\\") && !value.endsWith("\\\\");
                continued = goesOn ? entry.withValue(value.substring(0, value.length() - 1)) : null;
                if (!goesOn) {
                    add(entry.withValue(value));
                }
            } catch (InputException e) {
                errors.add(entry, e);
                continued = null;
            }
        }
        if (continued != null) {
            add(continued);
        }
        if (comments.inBlock()) {
            errors.add(label + ":" + opened + ": the comment that starts here never ends");
        }
        return entries;
    }

    private void add(Entry entry) {
        String value = entry.value().strip();
        boolean quoted = value.startsWith("\"") && value.indexOf('"', 1) == value.length() - 1;
        entries.add(entry.withValue(quoted ? value.substring(1, value.length() - 1) : value));
    }

    private Entry split(String line, String place) {
        Matcher plain = PLAIN.matcher(line);
        if (!plain.matches()) {
            throw new AssertionError(line);
        }
        Matcher named = NAMED.matcher(line);
        if (!plain.group(2).equals("=")
                && named.matches()
                && !Comments.mayShorten(named.group(1).replace("#", ""))) {
            return entry(named.group(1), named.group(2), place);
        }
        if (plain.group(2).isEmpty() && plain.group(3).isEmpty()) {
            notes.accept(place + ": '" + Names.shorten(line, 40) + "' has no =, and so sets nothing");
        }
        return entry(plain.group(1), plain.group(3), place);
    }

    private Entry entry(String key, String value, String place) {
        return new Entry(key.replace("\"", "").replaceAll("\\\\(.)", "$1"), value, place, folder, false);
    }
}
