package org.imbibe.readers.eclipse;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;

/** One keyword where it stands in a file, with its data. A title, and data under no keyword, have an empty name. */
public final class Keyword {
    private final DataFile file;
    private final int line;
    private final Heading heading;
    private final String section;
    private final boolean local;
    private final Span data;
    private final boolean numeric;

    /**
     * The line that opens a keyword.
     *
     * @param name in upper case
     * @param title the first word, quoted, unless it is a known keyword
     * @param remark whether text that is no data follows that word
     */
    record Heading(String name, String title, boolean remark) {}

    record Span(String text, int from, int to) {}

    Keyword(DataFile file, int line, Heading heading, String section, boolean local, Span data, boolean numeric) {
        this.file = file;
        this.line = line;
        this.heading = heading;
        this.section = section;
        this.local = local;
        this.data = data;
        this.numeric = numeric;
    }

    /** The name, in upper case. */
    public String name() {
        return heading.name();
    }

    /** RUNSPEC, GRID and so on; empty before the first section. */
    public String section() {
        return section;
    }

    /** The file and the line, for a message. */
    public String place() {
        return file.path() + ":" + line;
    }

    /** The keyword's line up to its data, with any remark or comment. */
    public String openingLine() {
        return data.text().substring(data.text().lastIndexOf('\n', data.from() - 1) + 1, data.from());
    }

    /** A fault at the keyword's line. */
    public InputException fault(String message) {
        return file.fault(line, message);
    }

    /** The name for a message; for a title, its first word. */
    public String label() {
        return name().isEmpty() ? heading.title().isEmpty() ? "the file" : heading.title() : name();
    }

    /** Whether there is neither a keyword nor a word here: at most a stray slash, or a ruled line. */
    public boolean isBlank() {
        return name().isEmpty() && !numeric && heading.title().chars().noneMatch(Character::isLetterOrDigit);
    }

    /** Whether this could as well be a record of the keyword before it, if that is not known. */
    public boolean mayBeRecord() {
        return !heading.title().isEmpty() && (heading.remark() || name().isEmpty());
    }

    /** The records in order, without the empty one that ends a list. */
    public List<DeckRecord> records() {
        List<DeckRecord> records = slashed();
        Syntax syntax = Syntax.of(name(), section);
        if (syntax == Syntax.RECORDS || name().equals("DATES")) {
            int count = (int)
                    records.stream().takeWhile(record -> record.size() > 0).count();
            for (DeckRecord stray : records.subList(count, records.size())) {
                if (stray.size() > 0) {
                    throw stray.fault("a record follows the slash that ends " + name());
                }
            }
            return records.subList(0, count);
        }
        return records;
    }

    /** The first record; an empty one if there is none. */
    public DeckRecord first() {
        List<DeckRecord> records = slashed();
        return records.isEmpty() ? new DeckRecord(name(), file, line) : records.get(0);
    }

    private List<DeckRecord> slashed() {
        List<DeckRecord> records = new ArrayList<>();
        Words words = new Words(file, data.text(), data.from(), line, true);
        while (words.next() && words.start() < data.to()) {
            DeckRecord record = new DeckRecord(name(), file, words.line());
            for (boolean more = true; more && !words.isSlash(); more = words.next()) {
                if (words.start() >= data.to()) {
                    throw record.fault("the record lacks its closing slash");
                }
                record.add(words);
            }
            records.add(record);
        }
        return records;
    }

    /**
     * Reads a keyword that is one list of numbers, such as ZCORN, in the deck's units.
     *
     * @throws InputException unless there are exactly that many, with no default among them
     */
    public double[] numbers(int count) {
        return new ArrayReader(this, ArrayReader.Limits.NONE, 0).values(count, "the grid needs " + count, false);
    }

    DataFile file() {
        return file;
    }

    int line() {
        return line;
    }

    Heading heading() {
        return heading;
    }

    /** Whether it stands within a local grid. */
    boolean local() {
        return local;
    }

    /** Whether the data begin with a number. */
    boolean numeric() {
        return numeric;
    }

    /** Whether a cursor has left the keyword's data. */
    boolean endsBefore(Words words) {
        return words.start() >= data.to();
    }

    /** Whether a slash or a repeat count shows that the numbers are written for Eclipse. */
    boolean hasEclipseNumbers() {
        Words words = words(true);
        while (numeric && words.next() && (words.isNumeric() || words.isSlash())) {
            if (words.isSlash()) {
                // Within a date or a fraction, a slash ends nothing.
                return !words.lineFromWord().matches("/\\d.*");
            }
            if (words.hasStar()) {
                return true;
            }
        }
        return false;
    }

    /** Opens the data. Where semicolons part the numbers and none has a point, a comma is a decimal mark. */
    Words words() {
        return words(!semicolons() || hasPoints());
    }

    private Words words(boolean commaSeparates) {
        return new Words(file, data.text(), data.from(), line, commaSeparates);
    }

    private boolean semicolons() {
        Words words = words(true);
        return words.next()
                && words.lineFromWord().replaceFirst("(--|#|/).*", "").contains(";");
    }

    private boolean hasPoints() {
        Words words = words(true);
        while (words.next() && words.isNumeric()) {
            if (words.word().contains(".")) {
                return true;
            }
        }
        return false;
    }

    /** Advice for numbers whose commas may be decimal marks or mark thousands, or nothing. */
    String commaAdvice() {
        int comma = data.text().indexOf(',', data.from());
        if (comma < 0 || comma >= data.to()) {
            return "";
        }
        Words words = words(false);
        boolean between = false;
        String thousands = "";
        while (words.next() && words.isNumeric()) {
            String word = words.word();
            if (!word.contains(",")) {
                continue;
            }
            if (word.matches("(\\d+\\*)?-?[1-9]\\d{0,2}(,\\d{3})+\\.\\d*")) {
                thousands = thousands.isEmpty()
                        ? "; if the comma of " + words.quoted() + " on line " + words.line()
                                + " marks thousands, remove it"
                        : thousands;
            } else if (word.matches("[^,.]*\\d,\\d[^,.*]*")) {
                between = true;
            } else {
                return "";
            }
        }
        if (!thousands.isEmpty()) {
            return thousands;
        }
        return between && !semicolons() && !hasPoints()
                ? "; its commas were read as separators: if they are decimal commas, write points instead"
                : "";
    }
}
