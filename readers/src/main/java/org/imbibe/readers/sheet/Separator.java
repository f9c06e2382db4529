package org.imbibe.readers.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.imbibe.api.InputException;

/** What parts the cells of a line. Where several read a file equally well, the first is taken. */
enum Separator {
    SEMICOLON(";"),
    TAB("\t"),
    BAR("|"),
    COMMA(","),
    /** Any run of blanks. */
    SPACE(" \t"),
    /** Any run of blanks, commas and semicolons, as in Fortran's list-directed input. */
    ANY(" \t,;");

    private static final int SAMPLE = 200_000;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\n");
    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("(?=.*\\d)(?=.*[\\s,;|])[-+*\\d.eEdD%\\s,;|]+");
    private static final Pattern COMMENTED = Pattern.compile("([-+\\d.,eE%]+) *(#.*|--.*|/|/\\s.*)");
    private static final Pattern COMMENT = Pattern.compile("(#(?!N/?[AV]|[A-Z/0]+[!?])|//|%|--(?=.)|!)[-#/%!\\s]*");

    private final String characters;

    Separator(String characters) {
        this.characters = characters;
    }

    /** Whether a missing cell leaves no trace, so that it shifts those after it. */
    boolean isBlank() {
        return characters.length() > 1;
    }

    /**
     * Finds the separator that leaves the fewest cells with several numbers in them. Those that find only a stray number
     * in a title do not compete.
     */
    static Separator of(String text) {
        Matcher declared = DECLARED.matcher(text);
        for (Separator separator : values()) {
            if (declared.lookingAt() && separator.characters.startsWith(declared.group(1))) {
                return separator;
            }
        }
        int end = text.indexOf('\n', SAMPLE);
        String sample = end < 0 ? text : text.substring(0, end);
        List<Score> scores =
                Arrays.stream(values()).map(each -> each.score(sample)).toList();
        int most = scores.stream().mapToInt(Score::numbers).max().orElse(0);
        Score best = null;
        for (Score score : scores) {
            if (4 * score.numbers > most && (best == null || score.beats(best))) {
                best = score;
            }
        }
        return best == null ? SPACE : best.separator;
    }

    /** @param headed whether a row of as many words stands over the first row of numbers */
    private record Score(Separator separator, int numbers, int broken, boolean headed) {
        /** A few broken cells are slips, to be reported; but people do mix tabs and blanks. */
        boolean beats(Score earlier) {
            if (broken == earlier.broken) {
                return earlier.separator == COMMA && separator == SPACE && headed && !earlier.headed;
            }
            return broken < earlier.broken
                    && (earlier.separator == TAB
                            || earlier.separator.isBlank()
                            || 8 * earlier.broken >= earlier.numbers);
        }
    }

    private Score score(String sample) {
        Rows rows = split(sample);
        int numbers = 0;
        int broken = 0;
        boolean headed = false;
        for (int row = 0; row < rows.size(); row++) {
            int found = rows.count(row, CellKind.NUMBER);
            if (isBroken(rows, row)) {
                broken++;
            } else if (isBlank() ? found >= rows.count(row, CellKind.TEXT) : rows.width(row) > 1) {
                headed |= found > 0
                        && row > 0
                        && rows.width(row) > 1
                        && rows.width(row - 1) == rows.width(row)
                        && rows.count(row - 1, CellKind.NUMBER) == 0;
                numbers += Math.min(2, found);
            }
        }
        return new Score(this, numbers, broken, headed);
    }

    private boolean isBroken(Rows rows, int row) {
        for (int column = 0; column < rows.width(row); column++) {
            String cell = rows.cell(row, column);
            boolean suspect = rows.kind(row, column) == CellKind.TEXT || (rows.width(row) == 1 && cell.contains(" "));
            if (suspect && SEVERAL_NUMBERS.matcher(cell).matches()) {
                return true;
            }
        }
        return false;
    }

    /** Splits a text. A comment line becomes a row without numbers, since it may hold the headers. */
    Rows split(String text) {
        Rows rows = new Rows();
        if (isBlank()) {
            int[] line = {0};
            text.lines().forEach(each -> add(rows, ++line[0], words(each)));
            return rows;
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(characters)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(this != TAB)
                .setTrim(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            int line = 1;
            for (CSVRecord record : parser) {
                add(rows, line, withoutComment(record.values()));
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("not a CSV table: " + e.getMessage());
        }
        return rows;
    }

    private void add(Rows rows, int line, List<String> cells) {
        if (cells.isEmpty()) {
            return;
        }
        String first = cells.get(0);
        Matcher mark = first.isEmpty() || Character.isDigit(first.charAt(0)) ? null : COMMENT.matcher(first);
        if (mark != null && (mark.lookingAt() || (isBlank() && first.equals("--")))) {
            cells.set(0, first.equals("--") ? "" : first.substring(mark.end()));
            if (cells.stream().anyMatch(cell -> CellKind.of(cell) == CellKind.NUMBER)) {
                return;
            }
            if (first.equals("%")) {
                // A row of units may begin with a percent sign.
                cells.set(0, first);
            } else if (isBlank() && cells.get(0).isEmpty()) {
                cells.remove(0);
            }
        }
        if (!cells.isEmpty() && cells.get(cells.size() - 1).equals("/")) {
            rows.add(line, cells.subList(0, cells.size() - 1));
            rows.add(line, List.of("/"));
        } else {
            rows.add(line, cells);
        }
    }

    private static List<String> withoutComment(String[] cells) {
        List<String> kept = new ArrayList<>(cells.length);
        for (String cell : cells) {
            Matcher commented =
                    cell.contains("#") || cell.contains("--") || cell.contains("/") ? COMMENTED.matcher(cell) : null;
            if (commented != null && commented.matches() && CellKind.of(commented.group(1)) == CellKind.NUMBER) {
                kept.add(commented.group(1));
                if (commented.group(2).startsWith("/")) {
                    kept.add("/");
                }
                break;
            }
            kept.add(unquoted(cell));
        }
        return kept;
    }

    private static String unquoted(String cell) {
        boolean quoted = cell.length() > 1 && cell.startsWith("'") && cell.endsWith("'");
        return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
    }

    /** The words of a line. Quotes hold a name together, and a unit in brackets stays with the name before it. */
    List<String> words(String line) {
        List<String> words = new ArrayList<>();
        boolean numeric = false;
        int at = 0;
        while (at < line.length()) {
            char first = line.charAt(at);
            if (characters.indexOf(first) >= 0) {
                at++;
                continue;
            }
            if (numeric && endsNumbers(line, at)) {
                if (first == '/') {
                    words.add("/");
                }
                break;
            }
            int close = "\"'([".indexOf(first) < 0 ? -1 : line.indexOf("\"')]".charAt("\"'([".indexOf(first)), at + 1);
            int end = Math.max(close, at) + 1;
            boolean digit = Character.isDigit(first) || first == '.' || first == '-';
            while (end < line.length()
                    && characters.indexOf(line.charAt(end)) < 0
                    && !(digit && endsNumbers(line, end))) {
                end++;
            }
            boolean quoted = close == end - 1 && (first == '"' || first == '\'');
            String word = quoted ? line.substring(at + 1, close).strip() : line.substring(at, end);
            String before = words.isEmpty() ? "" : words.get(words.size() - 1);
            boolean unit =
                    (first == '(' || first == '[') && before.matches("[^(\\[#%-].*(?<![)\\]])|\\p{L}") && !numeric;
            if (unit || (numeric && word.equals("%"))) {
                words.set(words.size() - 1, before + " " + word);
            } else {
                words.add(word);
            }
            numeric |= digit && word.chars().anyMatch(Character::isDigit);
            at = end;
        }
        return words;
    }

    /** Whether a comment or a closing slash begins here. Two dashes with no words after them are a missing reading. */
    private static boolean endsNumbers(String line, int at) {
        char c = line.charAt(at);
        if (c == '/') {
            return at + 1 == line.length() || line.charAt(at + 1) <= ' ';
        }
        return (c == '#' && COMMENT.matcher(line).region(at, line.length()).lookingAt())
                || (c == '-' && line.startsWith("--", at) && line.substring(at).matches("-+\\s*\\p{L}.*"));
    }
}
