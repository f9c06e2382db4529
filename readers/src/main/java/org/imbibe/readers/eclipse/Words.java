package org.imbibe.readers.eclipse;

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
    private int after;
    private int line;
    private boolean inQuotes;

    Words(DataFile file, String text, int offset, int line, boolean commaSeparates) {
        this.file = file;
        this.text = text;
        this.after = offset;
        this.line = line;
        this.commaSeparates = commaSeparates;
    }

    /** Moves to the next word, of which a slash is one; false at the end of the text. Text after a slash is a comment. */
    boolean next() {
        if (isSlash()) {
            skipLine();
        }
        int at = after;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (separates(c)) {
                line += c == '\n' ? 1 : 0;
                at++;
            } else if (isComment(at)) {
                at = lineEnd(at);
            } else {
                break;
            }
        }
        int closing = at < text.length() ? closingQuote(at) : -1;
        inQuotes = closing >= 0;
        start = inQuotes ? at + 1 : at;
        end = inQuotes ? closing : wordEnd(at);
        after = inQuotes ? end + 1 : end;
        return at < text.length();
    }

    private int wordEnd(int from) {
        if (from == text.length()) {
            return from;
        }
        int at = from + 1;
        if (text.charAt(from) == '/') {
            return at;
        }
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9') {
                continue;
            }
            // A name such as P#1 keeps its sign.
            if (c == '/' || separates(c) || (isComment(at) && (c != '#' || startsNumber(text.charAt(from))))) {
                break;
            }
            if (text.charAt(at - 1) == '*') {
                at = Math.max(at, closingQuote(at));
            }
        }
        return at;
    }

    /** Where the quotation that opens here closes on its line, or -1. */
    private int closingQuote(int at) {
        char closing = switch (text.charAt(at)) {
            case '\'' -> '\'';
            case '"' -> '"';
            case '\u2018', '\u2019' -> '\u2019';
            case '\u201c' -> '\u201d';
            default -> '\n';
        };
        for (int i = at + 1; closing != '\n' && i < text.length() && text.charAt(i) != '\n'; i++) {
            if (text.charAt(i) == closing) {
                return i;
            }
        }
        return -1;
    }

    private boolean separates(char c) {
        return c <= ' ' || c == ';' || c == '\u00a0' || (c == ',' && commaSeparates);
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
        after = lineEnd(after);
        start = after;
        end = after;
        inQuotes = false;
    }

    /** A second cursor that stands on the same word. */
    Words copy() {
        Words copy = new Words(file, text, after, line, commaSeparates);
        copy.start = start;
        copy.end = end;
        copy.inQuotes = inQuotes;
        return copy;
    }

    /** Moves to the next word if it stands on the same line. An empty pair of quotes is no word here. */
    boolean nextOnLine() {
        Words ahead = copy();
        boolean found = ahead.next() && ahead.line == line;
        return found && next() && (start < end || nextOnLine());
    }

    /** The line from this word on, as it stands. */
    String lineFromWord() {
        return text.substring(inQuotes ? start - 1 : start, lineEnd(after));
    }

    boolean isSlash() {
        return start < end && !inQuotes && text.charAt(start) == '/';
    }

    boolean inQuotes() {
        return inQuotes;
    }

    /** Whether the word begins as a number or a default does. */
    boolean isNumeric() {
        return start < end && startsNumber(text.charAt(start)) && (text.charAt(start) != '-' || end > start + 1);
    }

    private static boolean startsNumber(char c) {
        return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+' || c == '*' || c == '\u2212';
    }

    String word() {
        return text.substring(start, end);
    }

    String upperCase() {
        return word().strip().toUpperCase(Locale.ROOT);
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
        return inQuotes ? start - 1 : start;
    }

    int end() {
        return after;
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
        if (Double.isNaN(value) || (inQuotes && commaSeparates && word().contains(","))) {
            throw fault("expected a number, found " + quoted());
        }
        return value;
    }

    boolean hasStar() {
        return star() >= 0;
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
