package org.imbibe.readers.eclipse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;

/** The keywords of an Eclipse file and of all that it includes, in order: a whole deck, or any part of one. */
public final class Deck {
    private static final Map<String, UnitSystem> UNITS = Map.of(
            "METRIC", UnitSystem.METRIC, "FIELD", UnitSystem.FIELD, "LAB", UnitSystem.LAB, "PVT-M", UnitSystem.PVT_M);

    private final DataFile file;
    private final List<Keyword> keywords = new ArrayList<>();
    private final List<Unread> unread;

    /**
     * An INCLUDE whose file could not be read. That is a fault only for a reader that needs the section.
     *
     * @param section where it stands
     * @param message names the place and the cause
     */
    public record Unread(String section, String message) {}

    private Deck(DataFile file) {
        this.file = file;
        Includes includes = new Includes(file, keywords::add);
        unread = includes.unread();
        keywords.removeIf(Keyword::local);
    }

    /** Finds the keywords of a file. Their data are read when they are asked for. */
    public static Deck read(DataFile file) {
        return file.parsed(Deck.class, Deck::new);
    }

    /** The file that includes the others. */
    public DataFile file() {
        return file;
    }

    /** Every keyword of the main grid. Of a local grid, only the keyword that opens it is here. */
    public List<Keyword> keywords() {
        return List.copyOf(keywords);
    }

    /** Each time that a keyword is given. */
    public List<Keyword> all(String name) {
        return keywords.stream().filter(keyword -> keyword.name().equals(name)).toList();
    }

    /** The last time that a keyword is given. */
    public Optional<Keyword> last(String name) {
        return all(name).stream().reduce((earlier, later) -> later);
    }

    /** Whether a keyword is given. */
    public boolean has(String name) {
        return last(name).isPresent();
    }

    /** The included files that are missing. */
    public List<Unread> unread() {
        return unread;
    }

    /** Refuses a missing included file in one of these sections, or outside any section. */
    public void requireIncludes(String... sections) {
        for (Unread include : unread) {
            if (include.section().isEmpty() || List.of(sections).contains(include.section())) {
                throw new InputException(include.message());
            }
        }
    }

    /** Whether this is written for Eclipse, and is not a sheet whose header happens to be a keyword's name. */
    public boolean isKeywordFile() {
        long arrays = keywords.stream()
                .filter(keyword -> ArrayNames.isKnown(keyword.name()) && heads(keyword.name()))
                .count();
        return has("RUNSPEC")
                || has("INCLUDE")
                || arrays > (keywords.size() > 1 ? 0 : 1)
                || keywords.stream()
                        .anyMatch(keyword -> ArrayEdit.KEYWORDS.contains(keyword.name())
                                && !keyword.heading().remark())
                || hasSlashedNumbers();
    }

    /** Whether a slash ends some numbers, or a repeat count stands among them. */
    public boolean hasSlashedNumbers() {
        return keywords.stream().anyMatch(Keyword::hasEclipseNumbers);
    }

    /** Whether a word stands alone above numbers. */
    public boolean heads(String name) {
        return all(name).stream()
                .anyMatch(keyword -> keyword.numeric() && !keyword.heading().remark());
    }

    /** The units, which are METRIC unless the file says otherwise. */
    public UnitSystem units() {
        return declaredUnits().orElse(UnitSystem.METRIC);
    }

    /** The units, if the file names them or is a whole deck. A part of a deck does not know them. */
    public Optional<UnitSystem> declaredUnits() {
        Optional<UnitSystem> found = Optional.empty();
        for (Keyword keyword : keywords) {
            boolean ofFile = keyword.name().equals("FILEUNIT");
            UnitSystem named = UNITS.get(ofFile ? keyword.first().word(1) : keyword.name());
            if (named == null
                    || keyword.section().equals("SUMMARY")
                    || keyword.section().equals("SCHEDULE")) {
                continue;
            }
            UnitSystem before = found.orElse(ofFile && has("RUNSPEC") ? UnitSystem.METRIC : named);
            if (named != before) {
                throw keyword.fault(keyword.name() + " names the units " + named + ", but they are already " + before);
            }
            found = Optional.of(named);
        }
        return found.or(() -> has("RUNSPEC") ? Optional.of(UnitSystem.METRIC) : Optional.empty());
    }

    /** The cells along i, j and k, from DIMENS or SPECGRID, which must agree. */
    public Optional<int[]> dimensions() {
        Optional<int[]> found = Optional.empty();
        for (Keyword keyword : keywords) {
            if (keyword.name().equals("DIMENS") || keyword.name().equals("SPECGRID")) {
                DeckRecord record = keyword.first();
                int[] shape = {record.integer(1, 1), record.integer(2, 1), record.integer(3, 1)};
                if (Arrays.stream(shape).anyMatch(count -> count < 1)) {
                    throw record.fault("each count of cells must be 1 or more");
                }
                if (found.isPresent() && !Arrays.equals(found.get(), shape)) {
                    throw record.fault(
                            "gives " + describe(shape) + " cells, but the grid has " + describe(found.get()));
                }
                found = Optional.of(shape);
            }
        }
        return found;
    }

    /** Writes a grid's shape for a message. */
    public static String describe(int[] shape) {
        return shape[0] + " x " + shape[1] + (shape[2] == 1 ? "" : " x " + shape[2]);
    }
}
