package org.imbibe.launcher.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.launcher.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Takes the comments out of the lines of one file, in the styles of the languages that its authors also write. */
final class Comments {
    /** What opens a comment of any number of lines, and what closes it. */
    private static final Map<String, String> BLOCKS =
            Map.of("/*", "*/", "<!--", "-->", "%{", "%}", "\"\"\"", "\"\"\"", "'''", "'''");

    /** A line that starts as a comment does, or that is only a rule. */
    private static final Pattern WHOLE_LINE =
            Pattern.compile("([#!;%]|//|--|(?i:rem)\\s(?!\\s*[=:])).*|[-=*_~+]{3,}", Pattern.DOTALL);

    private static final Pattern HASH = Pattern.compile("(^|\\s)#(?!\\d)");
    private static final Pattern ANY_MARK = Pattern.compile("[#;]|//|/\\*|--|\\s[!%]");
    /** As arithmetic, these would give back the number that they were to hide, or make it 0. */
    private static final Pattern LEADING_MARK = Pattern.compile("(--\\s|!)\\s*[-+]?\\.?\\d");

    private static final Pattern SECOND_KEY = Pattern.compile(";\\s*[A-Za-z][\\w-]+(\\.[\\w-]+)+\\s*=(?!=)");
    private static final Pattern NUMERIC = Pattern.compile("[-+(]*\\.?\\d");
    private static final Pattern FILE_NAME = Pattern.compile("\\.[A-Za-z]\\w+$");

    private final Path folder;
    private @Nullable String closing;

    /** The folder is that of the file, in which a value may name another. */
    Comments(Path folder) {
        this.folder = folder;
    }

    /** Returns whether a text holds anything that could start a comment. */
    static boolean mayShorten(String text) {
        return ANY_MARK.matcher(text).find() || LEADING_MARK.matcher(text).lookingAt();
    }

    /** Returns whether the last line ended within a comment. */
    boolean inBlock() {
        return closing != null;
    }

    /** Returns a line from its first character that is no comment and no space. */
    String withoutLeading(String written) {
        String line = written.strip();
        while (true) {
            if (closing != null) {
                int end = line.indexOf(closing);
                if (end < 0) {
                    return "";
                }
                line = line.substring(end + closing.length()).strip();
                closing = null;
            }
            String opening = BLOCKS.keySet().stream()
                    .filter(line::startsWith)
                    .findFirst()
                    .orElse(null);
            if (opening == null) {
                return WHOLE_LINE.matcher(line).matches() ? "" : line;
            }
            closing = BLOCKS.get(opening);
            line = line.substring(opening.length());
        }
    }

    /**
     * Returns a value up to its comment.
     *
     * @param before the part of the value in earlier lines
     * @throws InputException if a mark could as well belong to the value
     */
    String withoutTrailing(String before, String value) {
        int start = value.startsWith("\"") ? value.indexOf('"', 1) + 1 : 0;
        Matcher hash = HASH.matcher(value);
        String kept = (hash.find(start) ? value.substring(0, hash.start()) : value).strip();
        if (!mayShorten(kept) || namesFile(before + kept)) {
            return kept;
        }
        if (before.isEmpty() && LEADING_MARK.matcher(kept).lookingAt()) {
            throw new InputException(
                    "the mark at its start could begin a comment or belong to the value; write # for a comment");
        }
        int depth = 0;
        String whole = before + kept;
        for (int i = 0; i < whole.length(); i++) {
            depth += whole.charAt(i) == '(' ? 1 : whole.charAt(i) == ')' ? -1 : 0;
            int at = i - before.length();
            if (at >= start && whole.startsWith("/*", i)) {
                int end = value.indexOf("*/", at + 2);
                closing = end < 0 ? "*/" : null;
                return withoutTrailing(
                        before, (value.substring(0, at) + " " + (end < 0 ? "" : value.substring(end + 2))).strip());
            }
            if (at > 0
                    && at >= start
                    && depth <= 0
                    && "#;/-!%<".indexOf(whole.charAt(i)) >= 0
                    && startsComment(whole, i)) {
                if (SECOND_KEY.matcher(whole.substring(i)).lookingAt()) {
                    throw new InputException("the ; could start a comment or a second key; write # for a comment,"
                            + " and each key on a line of its own");
                }
                return kept.substring(0, at).strip();
            }
        }
        return kept;
    }

    private boolean namesFile(String value) {
        try {
            return Files.isRegularFile(TextFile.resolve(folder, value));
        } catch (InputException e) {
            return false;
        }
    }

    private static boolean startsComment(String text, int at) {
        boolean spaced = Character.isWhitespace(text.charAt(at - 1));
        boolean number = NUMERIC.matcher(text).lookingAt();
        char next = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
        return switch (text.charAt(at)) {
            case '#' ->
                number && !FILE_NAME.matcher(text).find()
                        || next == ' '
                                && afterOperand(text, at)
                                && !FILE_NAME.matcher(text).find();
            case '/' ->
                next == '/' && (spaced || number && !FILE_NAME.matcher(text).find());
            case '<' -> text.startsWith("<!--", at);
            case '!' -> next != '=' && afterOperand(text, at) && (spaced || number);
            // Between numbers a semicolon is a misplaced separator, which the value refuses.
            case ';' ->
                !NUMERIC.matcher(text.substring(at + 1).strip()).lookingAt()
                        && (spaced || number || at + 1 == text.length());
            // After a bare number it is the unit.
            case '%' ->
                spaced
                        && !Character.isDigit(lastBefore(text, at))
                        && ").".indexOf(lastBefore(text, at)) < 0
                        && at + 1 < text.length();
            default -> next == '-' && dashesStartComment(text, at, spaced);
        };
    }

    /** In {@code x--1}, which a script writes for a negative number, the dashes are two minus signs. */
    private static boolean dashesStartComment(String text, int at, boolean spaced) {
        String rest = text.substring(at + 2);
        if (spaced && NUMERIC.matcher(rest).lookingAt()) {
            throw new InputException("-- could start a comment or be two minus signs; write # for the one, or - -");
        }
        return spaced || rest.isEmpty() || rest.startsWith(" ");
    }

    private static boolean afterOperand(String text, int at) {
        char last = lastBefore(text, at);
        return Character.isLetterOrDigit(last) || ")}%\".\\".indexOf(last) >= 0;
    }

    private static char lastBefore(String text, int at) {
        int i = at - 1;
        while (i > 0 && Character.isWhitespace(text.charAt(i))) {
            i--;
        }
        return text.charAt(i);
    }
}
