package org.imbibe.readers.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.imbibe.api.DataFile;

/** The outline of an Eclipse keyword file: where each keyword stands. Bare numbers are a section without a name. */
final class Deck {
    /** Keywords that hold a value for each cell. */
    static final Set<String> ARRAYS = Set.of(
            "PERMX", "PERMY", "PERMZ", "PORO", "ACTNUM", "NTG", "SWAT", "SWATINIT", "PRESSURE", "SATNUM", "FIPNUM");

    /** Keywords whose records begin with the name of an array, which they change. */
    static final Set<String> EDITS = Set.of(
            "EQUALS",
            "COPY",
            "MULTIPLY",
            "ADD",
            "MINVALUE",
            "MAXVALUE",
            "OPERATE",
            "OPERATER",
            "EQUALREG",
            "COPYREG",
            "MULTIREG",
            "ADDREG",
            "COPYBOX");

    static final double PSI = 6894.757293168361;

    private static final Set<String> TABLES = Set.of("SWOF", "SWFN", "SOF2", "SOF3", "SGOF");
    private static final Map<String, Double> PRESSURE_UNITS =
            Map.of("METRIC", 1e5, "FIELD", PSI, "LAB", 101_325.0, "PVT-M", 101_325.0);
    private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9_-]*");
    private static final Pattern NUMBERS_OR_NOTHING = Pattern.compile("[\\s,;\"']*([-+.*/\\d].*)?");
    private static final Pattern PROSE = Pattern.compile("^[^/]*\\p{L}{4}");
    private static final Pattern NOTHING = Pattern.compile("[\\s,;\"']*");

    /**
     * A keyword or a title, and what follows it.
     *
     * @param name in upper case; empty under a title or at the start of the file
     * @param title the first word of the heading, quoted, unless it is a known keyword
     * @param offset where the data begin, on that line
     * @param numeric whether the data begin with a number
     */
    record Section(String name, String title, int line, int offset, boolean numeric) {
        String label() {
            return title.isEmpty() && !name.isEmpty() ? name : "the file";
        }
    }

    private final DataFile file;
    private final String text;
    private final List<Section> sections = new ArrayList<>();
    private final List<String> includes = new ArrayList<>();
    private boolean semicolons;

    Deck(DataFile file) {
        this.file = file;
        this.text = file.text();
        outline();
    }

    private void outline() {
        Words words = new Words(file, text, 0, 1, true);
        Section open = new Section("", "", 1, 0, false);
        while (words.next()) {
            if (words.isNumeric()
                    && !open.numeric()
                    && open.name().isEmpty()
                    && PROSE.matcher(words.restOfLine()).find()) {
                // A title that begins with a number, such as a date.
                open = title(words);
                continue;
            }
            if (words.isNumeric() && !open.numeric()) {
                open = new Section(open.name(), open.title(), open.line(), open.offset(), true);
                semicolons |= words.restOfLine().contains(";");
            }
            if (words.isNumeric() || words.isSlash()) {
                words.skipLine();
            } else {
                sections.add(open);
                open = heading(words);
                if (open.name().equals("END")) {
                    break;
                }
            }
        }
        sections.add(open);
    }

    /** Reads a line that begins with a word, and leaves the cursor where the next heading or number may stand. */
    private Section heading(Words words) {
        String name = words.upperCase();
        boolean known = ARRAYS.contains(name) || TABLES.contains(name);
        Pattern rest = known ? NUMBERS_OR_NOTHING : NOTHING;
        if (!NAME.matcher(name).matches() || !rest.matcher(words.restOfLine()).matches()) {
            return title(words);
        }
        Section section = new Section(name, known ? "" : words.quoted(), words.line(), words.end(), false);
        if (EDITS.contains(name)) {
            while (words.next() && !words.isSlash()) {
                skipRecord(words);
            }
        } else if (name.equals("INCLUDE") && words.next()) {
            includes.add((words.word() + words.restOfLine())
                    .replaceFirst("(['\"]|\\s+/).*", "")
                    .strip());
            words.skipLine();
        } else if (name.equals("TITLE") && words.next()) {
            words.skipLine();
        }
        return section;
    }

    private static Section title(Words words) {
        String first = words.quoted();
        words.skipLine();
        return new Section("", first, words.line(), words.end(), false);
    }

    private static void skipRecord(Words words) {
        boolean more = true;
        while (more) {
            more = words.next() && !words.isSlash();
        }
    }

    DataFile file() {
        return file;
    }

    List<Section> sections() {
        return sections;
    }

    List<Section> sections(String name) {
        return sections.stream().filter(section -> section.name().equals(name)).toList();
    }

    boolean hasNumbers(String name) {
        return sections(name).stream().anyMatch(Section::numeric);
    }

    /** Opens a section's data. Where semicolons part the numbers, a comma is a decimal mark. */
    Words words(Section section) {
        return new Words(file, text, section.offset(), section.line(), !semicolons || hasPoints(section));
    }

    private boolean hasPoints(Section section) {
        Words words = new Words(file, text, section.offset(), section.line(), true);
        while (words.next() && words.isNumeric()) {
            if (words.word().contains(".")) {
                return true;
            }
        }
        return false;
    }

    /** Advice for a section whose numbers have commas between digits and no points, or nothing. */
    String commaAdvice(Section section) {
        Words words = new Words(file, text, section.offset(), section.line(), false);
        boolean commas = false;
        while (!commas && words.next() && words.isNumeric()) {
            if (words.word().matches("-?\\d{1,3}(,\\d{3})+\\.\\d*")) {
                return "; if the comma of " + words.quoted() + " on line " + words.line()
                        + " marks thousands, remove it";
            }
            commas = words.word().matches("[^,]*\\d,\\d[^,]*");
        }
        return commas && !semicolons && !hasPoints(section)
                ? "; its commas were read as separators: if they are decimal commas, write points instead"
                : "";
    }

    /** Advice for a deck that lacks what was asked for, or nothing. */
    String includeAdvice() {
        return includes.isEmpty()
                ? ""
                : "; INCLUDE is not followed, so give the path of the file that holds the data ("
                        + String.join(", ", includes) + ")";
    }

    /** The pascals in the deck's unit of pressure, if the file says; a whole deck is METRIC by default. */
    OptionalDouble pressureUnit() {
        for (Section section : sections) {
            Double unit = PRESSURE_UNITS.get(section.name());
            if (unit != null) {
                return OptionalDouble.of(unit);
            }
        }
        return sections("RUNSPEC").isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(1e5);
    }
}
