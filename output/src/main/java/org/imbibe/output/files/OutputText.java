package org.imbibe.output.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Numbers with every digit, and users' names as nothing but text. */
public final class OutputText {
    private OutputText() {}

    /** Returns the shortest decimal that reads back as the same double, alike in every locale and JDK. */
    public static String number(double value) {
        return NumberOutput.toString(value, true);
    }

    /** Escapes text for XML and HTML, in elements and in quoted attributes. */
    public static String markup(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&', '<', '>', '"', '\'', '\t', '\n', '\r' ->
                    out.append("&#").append((int) c).append(';');
                // XML has no way to write the other control characters.
                default -> out.append(c < ' ' || c >= 0xFFFE ? '\uFFFD' : c);
            }
        }
        return out.toString();
    }

    /** Makes a CSV field of one line, with an apostrophe before what a spreadsheet would take for a formula. */
    public static String csv(String text) {
        String field = text.replace('\n', ' ').replace('\r', ' ');
        String start = field.stripLeading();
        if (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0) {
            field = "'" + field;
        }
        boolean plain = !(field.contains(",") || field.contains("\"") || field.contains(";") || field.contains("\t"));
        return plain ? field : '"' + field.replace("\"", "\"\"") + '"';
    }

    /** Makes part of a file name, in which what some file system would refuse or misread is percent-encoded. */
    public static String fileName(String text) {
        StringBuilder out = new StringBuilder();
        for (int c : text.codePoints().toArray()) {
            String character = Character.toString(c);
            if (c >= ' ' && "/\\:*?\"<>|%".indexOf(c) < 0 && encodable(character)) {
                out.append(character);
            } else {
                byte[] bytes = character.getBytes(StandardCharsets.UTF_8);
                out.append(HexFormat.of().withPrefix("%").withUpperCase().formatHex(bytes));
            }
        }
        return out.toString();
    }

    private static boolean encodable(String character) {
        try {
            return Path.of("a" + character + "a").getNameCount() == 1;
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** Splits a header row, undoing {@link #csv}. */
    public static List<String> csvNames(String header) {
        List<String> names = new ArrayList<>();
        boolean quoted = false;
        int start = header.startsWith("\uFEFF") ? 1 : 0;
        for (int i = start; i <= header.length(); i++) {
            if (i == header.length() || header.charAt(i) == ',' && !quoted) {
                String name = header.substring(start, i);
                if (name.length() > 1 && name.startsWith("\"")) {
                    name = name.substring(1, name.length() - 1).replace("\"\"", "\"");
                }
                names.add(name.startsWith("'") ? name.replaceFirst("^'(?=\\s*[-=+@])", "") : name);
                start = i + 1;
            } else if (header.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return names;
    }
}
