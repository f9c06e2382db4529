package org.imbibe.readers.eclipse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.DataFile;
import org.jspecify.annotations.Nullable;

/** Cuts one file into its keywords, line by line, without reading their numbers. */
final class Outline {
    private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9_+-]*");
    private static final Pattern PROSE = Pattern.compile("^[^/#]*\\p{L}{4}");
    private static final Pattern SKIP = Pattern.compile("(?i:SKIP(100)?)(?![^\\s/-])");
    private static final Pattern ENDSKIP = Pattern.compile("(?im)^[ \\t]*ENDSKIP(?![^\\s/-]).*");

    private final DataFile file;
    private final String text;
    private final Words words;
    private boolean more;
    private boolean begun;
    private boolean keywordSeen;

    Outline(DataFile file) {
        this.file = file;
        this.text = withoutSkipped(file.text());
        this.words = new Words(file, text, 0, 1, true);
        more = words.next();
    }

    /** Keeps only the line ends from SKIP to ENDSKIP. As in ECLIPSE 100, SKIP100 skips and SKIP300 does not. */
    private String withoutSkipped(String whole) {
        StringBuilder kept = new StringBuilder();
        Matcher skip = SKIP.matcher(whole);
        Matcher endSkip = ENDSKIP.matcher(whole);
        int copied = 0;
        for (int at = 0; at < whole.length(); at = lineAfter(whole, at)) {
            while (at < whole.length() - 1 && (whole.charAt(at) == ' ' || whole.charAt(at) == '\t')) {
                at++;
            }
            if ((whole.charAt(at) | ' ') != 's'
                    || !skip.region(at, whole.length()).lookingAt()) {
                continue;
            }
            if (endSkip.find(at)) {
                kept.append(whole, copied, at).append("\n".repeat(lineEnds(whole, at, endSkip.end())));
                copied = endSkip.end();
                at = copied;
            } else if (skip.group().startsWith("SKIP")) {
                throw file.fault(1 + lineEnds(whole, 0, at), skip.group() + " has no ENDSKIP in this file");
            }
        }
        return copied == 0 ? whole : kept.append(whole, copied, whole.length()).toString();
    }

    private static int lineAfter(String text, int at) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end + 1;
    }

    private static int lineEnds(String text, int from, int to) {
        return (int) text.substring(from, to).chars().filter(c -> c == '\n').count();
    }

    /** The next keyword or title with its data, or null at the end. Data at the start of a file have no name. */
    @Nullable
    Keyword next(String section, boolean local) {
        if (!more) {
            return null;
        }
        int line = words.line();
        boolean headed = begun || isHeading(section, Syntax.UNKNOWN, "");
        begun = true;
        String name = headed ? name(section) : "";
        Syntax syntax = name.isEmpty() ? Syntax.UNKNOWN : Syntax.of(name, section);
        String title = headed && syntax == Syntax.UNKNOWN ? words.quoted() : "";
        keywordSeen |= syntax != Syntax.UNKNOWN;
        boolean inline = headed && dataFollow(syntax);
        boolean remark = headed && !inline && words.copy().nextOnLine();
        int offset = headed ? passHeading(name, inline, section) : 0;
        boolean numeric = more && words.isNumeric() && (inline || !isHeading(section, syntax, name));
        if (syntax == Syntax.WORDS || syntax == Syntax.RECORDS) {
            passRecords(name, syntax, section);
        }
        while (more && !isHeading(section, syntax, numeric && name.isEmpty() ? "numbers" : name)) {
            words.skipLine();
            more = words.next();
        }
        Keyword.Span data = new Keyword.Span(text, offset, more ? words.start() : text.length());
        return new Keyword(
                file,
                headed ? line : 1,
                new Keyword.Heading(name, title, remark),
                Syntax.SECTIONS.contains(name) ? name : section,
                local,
                data,
                numeric);
    }

    /** Moves to the first word after the heading, and returns where the data begin. */
    private int passHeading(String name, boolean inline, String section) {
        boolean alone = !words.copy().nextOnLine();
        if (!inline) {
            words.skipLine();
        }
        int offset = words.end();
        more = words.next();
        if (more && name.equals("TITLE") && (alone || !isKeyword(section))) {
            words.skipLine();
            more = words.next();
            return more ? words.start() : text.length();
        }
        return offset;
    }

    /** Whether the rest of a keyword's line is its data. Anything else there is a remark. */
    private boolean dataFollow(Syntax syntax) {
        Words rest = words.copy();
        if (syntax == Syntax.FLAG || syntax == Syntax.UNKNOWN || !rest.nextOnLine()) {
            return false;
        }
        if (syntax != Syntax.NUMBERS) {
            return rest.inQuotes() || reachesSlash(rest);
        }
        return rest.isNumeric() && !isProse(rest);
    }

    private static boolean isProse(Words from) {
        String line = from.lineFromWord();
        int comment = line.indexOf("--");
        return PROSE.matcher(comment < 0 ? line : line.substring(0, comment)).find();
    }

    private static boolean reachesSlash(Words from) {
        Words rest = from.copy();
        boolean found = rest.isSlash();
        while (!found && rest.nextOnLine()) {
            found = rest.isSlash();
        }
        return found;
    }

    /** Passes records in which a keyword's name is only a word. A keyword alone on its line shows that a slash is missing. */
    private void passRecords(String name, Syntax syntax, String section) {
        boolean open = false;
        int line = 0;
        while (more) {
            boolean slash = words.isSlash();
            if (!slash && words.line() != line && interrupts(name, syntax == Syntax.RECORDS && !open, section)) {
                return;
            }
            line = words.line();
            more = words.next();
            if (slash && (syntax == Syntax.WORDS || !open)) {
                return;
            }
            open = !slash;
        }
    }

    private boolean interrupts(String name, boolean betweenRecords, String section) {
        if (words.inQuotes() || words.isNumeric() || words.copy().nextOnLine()) {
            return false;
        }
        String word = words.upperCase();
        Words ahead = words.copy();
        boolean numbers = ahead.next() && ahead.isNumeric();
        return Syntax.SECTIONS.contains(word)
                || (Syntax.of(word, section) != Syntax.UNKNOWN
                        && (betweenRecords || (numbers && (name.startsWith("RPT") || name.equals("INCLUDE")))));
    }

    /** Whether the line at the cursor begins another keyword or a title, after the data of the one named. */
    private boolean isHeading(String section, Syntax syntax, String name) {
        if (words.isSlash()) {
            return false;
        }
        if (words.isNumeric()) {
            // A title may begin with a number, such as a date.
            return name.isEmpty() && !keywordSeen && isProse(words);
        }
        Words rest = words.copy();
        boolean alone = !rest.nextOnLine();
        if (words.inQuotes()) {
            return alone
                    ? !keywordSeen || Syntax.of(words.upperCase(), "") == Syntax.NUMBERS
                    : !keywordSeen && !reachesSlash(words);
        }
        boolean record =
                syntax == Syntax.UNKNOWN && !name.isEmpty() && !alone && !rest.isSlash() && reachesSlash(words);
        return !record
                || words.upperCase().equals("INCLUDE")
                || (isKeyword(section) && Syntax.of(words.upperCase(), section) == Syntax.NUMBERS && rest.isNumeric());
    }

    /** A title such as "Field data" is no keyword, but once a file has shown keywords, letter case does not matter. */
    private boolean isKeyword(String section) {
        String word = words.word();
        String name = words.upperCase();
        return Syntax.of(name, section) != Syntax.UNKNOWN
                && (keywordSeen
                        || word.equals(name)
                        || word.equals(name.toLowerCase(Locale.ROOT))
                        || !words.copy().nextOnLine()
                        || (dataFollow(Syntax.of(name, section)) && reachesSlash(words)));
    }

    /** The heading's keyword, or nothing for a title. */
    private String name(String section) {
        String name = words.upperCase();
        boolean plain = words.word().equals(name) || !words.copy().nextOnLine();
        return NAME.matcher(name).matches() && (plain || isKeyword(section)) ? name : "";
    }
}
