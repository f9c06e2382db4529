package org.imbibe.readers.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.api.Unit;
import org.jspecify.annotations.Nullable;

/** The checked curves of one table. A column is read and checked only when it is asked for. */
public final class SaturationTable {
    private static final List<String> KEYWORDS = List.of("SWOF", "SWFN", "SGOF");

    private final DataFile file;
    private final Sheet sheet;

    private SaturationTable(DataFile file, Sheet sheet) {
        this.file = file;
        this.sheet = sheet;
    }

    /**
     * Finds a table in a keyword file, a deck or a CSV file.
     *
     * @param keyword null for SWOF, else SWFN, else plain columns
     * @param number from 1
     */
    public static SaturationTable read(DataFile file, @Nullable String keyword, int number) {
        Deck deck = new Deck(file);
        List<String> present = KEYWORDS.stream().filter(deck::hasNumbers).toList();
        if (keyword == null && present.isEmpty()) {
            if (!deck.sections("RUNSPEC").isEmpty()) {
                throw file.fault(0, "the deck has no SWOF or SWFN table" + deck.includeAdvice());
            }
            return new SaturationTable(file, new CsvSheet(file, number, deck.includeAdvice()));
        }
        String name = keyword == null ? present.get(0) : keyword.toUpperCase(Locale.ROOT);
        if (!present.contains(name)) {
            throw new InputException(
                    "keyword",
                    "expected one of " + String.join(", ", KEYWORDS) + " that is in " + file.path() + ", which has "
                            + (present.isEmpty() ? "none" : String.join(", ", present)) + deck.includeAdvice());
        }
        if (keyword == null && name.equals("SGOF")) {
            throw file.fault(
                    0,
                    "the file has no SWOF; for gas and oil, with oil as the wetting phase, set the parameter keyword to SGOF");
        }
        return new SaturationTable(file, new KeywordSheet(deck, name, number));
    }

    /** The wetting relative permeability. */
    public Polyline wetting() {
        List<Column.Entry> entries = checked(Column.WETTING);
        requireZero(entries.get(0), Column.WETTING, "lowest");
        return polyline(entries, 1);
    }

    /** The non-wetting relative permeability. */
    public Polyline nonwetting() {
        List<Column.Entry> entries = checked(Column.NONWETTING);
        requireZero(entries.get(entries.size() - 1), Column.NONWETTING, "highest");
        return polyline(entries, 1);
    }

    /** The capillary pressure in pascals, from the given unit or else the file's own. */
    public Polyline capillary(@Nullable Unit unit) {
        List<Column.Entry> all = sheet.entries(Column.CAPILLARY);
        if (!all.isEmpty() && all.stream().allMatch(entry -> entry.value() == 0 || Double.isNaN(entry.value()))) {
            return Polyline.ZERO;
        }
        double pascals = unit != null
                ? unit.factor()
                : sheet.pressureUnit()
                        .orElseThrow(
                                () -> new InputException(
                                        "unit",
                                        file.path()
                                                + " does not give its capillary pressures a known unit; set the parameter unit to Pa, kPa, bar or psi"));
        return polyline(checked(Column.CAPILLARY), pascals);
    }

    /** The entries that have values, by rising wetting saturation. */
    private List<Column.Entry> checked(Column column) {
        List<Column.Entry> entries = new ArrayList<>(sheet.entries(column));
        for (Column.Entry entry : entries) {
            if (!(entry.saturation() >= 0 && entry.saturation() <= 1)) {
                throw fault(
                        entry,
                        Double.isNaN(entry.saturation())
                                ? "the saturation is missing"
                                : "the saturation must be from 0 to 1, found " + entry.saturation()
                                        + "; for percentages, put (%) in a CSV header");
            }
        }
        entries.removeIf(entry -> Double.isNaN(entry.value()));
        if (entries.size() < 2) {
            throw file.fault(
                    0, "the table needs two rows or more with " + column.meaning + ", found " + entries.size());
        }
        long rises = IntStream.range(1, entries.size())
                .filter(i -> entries.get(i).saturation() > entries.get(i - 1).saturation())
                .count();
        boolean ascending = 2 * rises >= entries.size() - 1;
        for (int i = 1; i < entries.size(); i++) {
            requireMonotone(entries.get(i - 1), entries.get(i), column, ascending ? 1 : -1);
        }
        if (!ascending) {
            Collections.reverse(entries);
        }
        return entries;
    }

    private void requireMonotone(Column.Entry before, Column.Entry entry, Column column, int order) {
        if (order * (entry.saturation() - before.saturation()) <= 0) {
            throw fault(
                    entry,
                    "the saturations are not monotone: " + entry.saturation() + " follows " + before.saturation()
                            + "; sort the rows, and give each saturation once");
        }
        boolean rising = column == Column.WETTING;
        if (order * (rising ? 1 : -1) * (entry.value() - before.value()) < 0) {
            throw fault(
                    entry,
                    column.meaning + " is not monotone: it goes from " + before.value() + " to " + entry.value()
                            + ", and must not " + (rising ? "fall" : "rise") + " as the wetting saturation rises");
        }
    }

    private void requireZero(Column.Entry entry, Column column, String end) {
        if (entry.value() != 0) {
            throw fault(
                    entry,
                    column.meaning + " must be 0 at the " + end + " wetting saturation, found " + entry.value()
                            + "; add a row at the saturation where the phase stops flowing");
        }
    }

    private InputException fault(Column.Entry entry, String message) {
        return file.fault(entry.line(), "row " + entry.row() + ": " + message);
    }

    private static Polyline polyline(List<Column.Entry> entries, double factor) {
        return new Polyline(
                entries.stream().mapToDouble(Column.Entry::saturation).toArray(),
                entries.stream().mapToDouble(entry -> factor * entry.value()).toArray());
    }
}
