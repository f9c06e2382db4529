package org.imbibe.readers.data;

import java.util.Locale;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.readers.sheet.Decimals;

/** A cursor over the words of a keyword file. It passes over comments and separators, and counts lines. */
final class Words {
    private static final int LONGEST_QUOTE = 40;

    private final DataFile file;
    private final String text;
    private final boolean commaSeparates;
    private int start;
    private int end;
    private int line;

    Words(DataFile file, String text, int offset, int line, boolean commaSeparates) {
        this.file = file;
        this.text = text;
        this.end = offset;
        this.line = line;
        this.commaSeparates = commaSeparates;
    }

    /** Moves to the next word, of which a slash is one; false at the end of the text. */
    boolean next() {
        if (isSlash()) {
            skipLine();
        }
        start = end;
        while (start < text.length() && (separates(text.charAt(start)) || isComment(start))) {
            if (isComment(start)) {
                start = lineEnd(start);
            } else if (text.charAt(start++) == '\n') {
                line++;
            }
        }
        end = start;
        if (start == text.length()) {
            return false;
        }
        end++;
        if (text.charAt(start) != '/') {
            while (end < text.length() && !endsWord(end)) {
                end++;
            }
        }
        return true;
    }

    private boolean endsWord(int at) {
        char c = text.charAt(at);
        return c == '/' || separates(c) || isComment(at);
    }

    private boolean separates(char c) {
        return c <= ' ' || c == ';' || c == '"' || c == '\'' || c == '\u00a0' || (c == ',' && commaSeparates);
    }

    private boolean isComment(int at) {
        char c = text.charAt(at);
        // A spreadsheet's #N/A stands for a missing value, and must not pass for a comment.
        return (c == '#' && !text.startsWith("#N/A", at)) || (c == '-' && text.startsWith("--", at));
    }

    private int lineEnd(int from) {
        int at = text.indexOf('\n', from);
        return at < 0 ? text.length() : at;
    }

    void skipLine() {
        end = lineEnd(end);
        start = end;
    }

    /** What follows the word on its line, without a comment. */
    String restOfLine() {
        int stop = end;
        while (stop < text.length() && text.charAt(stop) != '\n' && !isComment(stop)) {
            stop++;
        }
        return text.substring(end, stop);
    }

    boolean isSlash() {
        return start < end && text.charAt(start) == '/';
    }

    /** Whether the word begins as a number or a default does. */
    boolean isNumeric() {
        char c = text.charAt(start);
        return (c >= '0' && c <= '9')
                || c == '.'
                || (c == '-' && end > start + 1)
                || c == '+'
                || c == '*'
                || c == '\u2212';
    }

    String word() {
        return text.substring(start, end);
    }

    String upperCase() {
        return word().toUpperCase(Locale.ROOT);
    }

    String quoted() {
        return quote(word());
    }

    /** Cuts a word short and makes it printable for a message. */
    static String quote(String word) {
        String shown = word.substring(0, Math.min(word.length(), LONGEST_QUOTE));
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    int line() {
        return line;
    }

    /** The n of n*value or n*; 1 for a plain number. */
    int repeats() {
        int star = star();
        if (star <= start) {
            return 1;
        }
        double count = Decimals.parse(text, start, star);
        if (!(count >= 1 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
            throw fault("the repeat count in " + quoted() + " must be a whole number from 1 to " + Integer.MAX_VALUE);
        }
        return (int) count;
    }

    /** The number that the word gives, or NaN if it asks for the default. */
    double value() {
        int star = star();
        if (star == end - 1) {
            return Double.NaN;
        }
        double value = Decimals.parse(text, Math.max(star + 1, start), end);
        if (Double.isNaN(value)) {
            throw fault("expected a number, found " + quoted());
        }
        return value;
    }

    private int star() {
        for (int at = start; at < end; at++) {
            if (text.charAt(at) == '*') {
                return at;
            }
        }
        return -1;
    }

    InputException fault(String message) {
        return file.fault(line, message);
    }
}
