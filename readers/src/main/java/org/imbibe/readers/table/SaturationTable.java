package org.imbibe.readers.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Unit;
import org.imbibe.readers.eclipse.KeywordTables;
import org.imbibe.readers.eclipse.KeywordTables.Point;
import org.imbibe.readers.sheet.Workbooks;
import org.jspecify.annotations.Nullable;

/** The checked curves of one table. A column is read and checked only when it is asked for. */
final class SaturationTable {
    /** Curves scaled by the oil's permeability at connate water may pass 1, but hardly 2. */
    private static final double LIKELY_PERCENT = 2;

    private final DataFile file;
    private final CurveSource source;
    private final Notes notes;

    private SaturationTable(DataFile file, CurveSource source, Notes notes) {
        this.file = file;
        this.source = source;
        this.notes = notes;
    }

    /**
     * Finds a table in a keyword file, a deck or a sheet.
     *
     * @param keyword null for the file's usual one
     * @param number from 1
     */
    static SaturationTable read(DataFile file, @Nullable String keyword, int number, Notes notes) {
        boolean workbook = Workbooks.isWorkbook(file);
        if (workbook && keyword != null) {
            throw new InputException("keyword", file.path() + " is a workbook, which has no keywords");
        }
        Optional<KeywordTables> tables = workbook ? Optional.empty() : KeywordTables.find(file, keyword, notes);
        return new SaturationTable(
                file,
                tables.isPresent()
                        ? new KeywordCurves(tables.get(), number)
                        : new SheetCurves(file, number, note -> notes.add("path", note)),
                notes);
    }

    /** Notes what an Eclipse file does to a curve, for a law that no other wraps and that so does none of it. */
    void noteModifiers(TableCurve curve) {
        if (source instanceof KeywordCurves keywords) {
            List<String> names = keywords.tables().modifiers(KeywordTables.Curve.valueOf(curve.name()));
            if (!names.isEmpty()) {
                notes.add(
                        "path",
                        "the table is taken as it is written, without the file's " + String.join(", ", names)
                                + "; for end points wrap it in the law scaled, and for hysteresis in killough");
            }
        }
    }

    /** Whether the capillary column holds Leverett's J, and no pressures. */
    boolean holdsJFunction() {
        return source instanceof KeywordCurves keywords && keywords.tables().holdsJFunction();
    }

    /** The wetting relative permeability. */
    Polyline wetting() {
        List<Point> entries = checked(TableCurve.WETTING);
        requireZero(entries.get(0), TableCurve.WETTING, "lowest");
        noteIfAboveOne(entries.get(entries.size() - 1), TableCurve.WETTING);
        return polyline(entries, 1);
    }

    /** The non-wetting relative permeability. */
    Polyline nonwetting() {
        List<Point> entries = checked(TableCurve.NONWETTING);
        requireZero(entries.get(entries.size() - 1), TableCurve.NONWETTING, "highest");
        noteIfAboveOne(entries.get(0), TableCurve.NONWETTING);
        return polyline(entries, 1);
    }

    /** The capillary pressure in pascals, from the given unit or else the file's own. */
    Polyline capillary(@Nullable Unit unit) {
        List<Point> all = source.rows(TableCurve.CAPILLARY);
        if (!all.isEmpty() && all.stream().allMatch(entry -> entry.value() == 0 || Double.isNaN(entry.value()))) {
            return Polyline.ZERO;
        }
        OptionalDouble own = source.pressureUnit();
        if (unit != null && own.isPresent() && Math.abs(own.getAsDouble() / unit.factor() - 1) > 1e-6) {
            notes.add(
                    "unit",
                    "the file gives its pressures in another unit, and they are read in " + unit.symbol()
                            + " all the same");
        }
        double pascals = unit != null
                ? unit.factor()
                : own.orElseThrow(
                        () -> new InputException(
                                "unit",
                                file.path()
                                        + " does not give its capillary pressures a known unit; set the parameter unit to Pa, kPa, bar or psi"));
        return polyline(checked(TableCurve.CAPILLARY), pascals);
    }

    /** The entries that have values, by rising wetting saturation. */
    private List<Point> checked(TableCurve curve) {
        List<Point> entries = new ArrayList<>(source.rows(curve));
        for (Point entry : entries) {
            if (!(entry.saturation() >= 0 && entry.saturation() <= 1)) {
                throw fault(
                        entry,
                        Double.isNaN(entry.saturation())
                                ? "the saturation is missing"
                                : "the saturation must be from 0 to 1, found " + entry.saturation()
                                        + "; for percentages, put (%) in a CSV header");
            }
        }
        List<Point> all = List.copyOf(entries);
        entries.removeIf(entry -> Double.isNaN(entry.value()));
        if (entries.size() < 2) {
            throw file.fault(0, "the table needs two rows or more with " + curve.meaning + ", found " + entries.size());
        }
        noteIfExtended(all.get(0), entries.get(0), curve);
        noteIfExtended(all.get(all.size() - 1), entries.get(entries.size() - 1), curve);
        long rises = IntStream.range(1, entries.size())
                .filter(i -> entries.get(i).saturation() > entries.get(i - 1).saturation())
                .count();
        boolean ascending = 2 * rises >= entries.size() - 1;
        for (int i = 1; i < entries.size(); i++) {
            requireMonotone(entries.get(i - 1), entries.get(i), curve, ascending ? 1 : -1);
        }
        if (!ascending) {
            Collections.reverse(entries);
        }
        return entries;
    }

    /** An empty cell at an end has no two neighbours to lie between. */
    private void noteIfExtended(Point end, Point nearest, TableCurve curve) {
        if (Double.isNaN(end.value()) && nearest.value() != 0) {
            notes.add(
                    "path",
                    place(end) + curve.meaning + " is missing, so the curve stays at " + nearest.value()
                            + " beyond line " + nearest.line());
        }
    }

    private void noteIfAboveOne(Point highest, TableCurve curve) {
        if (highest.value() > 1) {
            notes.add(
                    "path",
                    place(highest) + curve.meaning + " reaches " + highest.value()
                            + (highest.value() > LIKELY_PERCENT
                                    ? ", which no rock has; if these are percentages, put (%) in the header"
                                    : ", so the phase flows more easily than the rock's permeability allows"));
        }
    }

    private static String place(Point point) {
        return point.file().path().getFileName() + ":" + point.line() + ": ";
    }

    private void requireMonotone(Point before, Point entry, TableCurve curve, int order) {
        if (order * (entry.saturation() - before.saturation()) <= 0) {
            throw fault(
                    entry,
                    "the saturations are not monotone: " + entry.saturation() + " follows " + before.saturation()
                            + "; sort the rows, and give each saturation once");
        }
        boolean rising = curve == TableCurve.WETTING;
        if (order * (rising ? 1 : -1) * (entry.value() - before.value()) < 0) {
            throw fault(
                    entry,
                    curve.meaning + " is not monotone: it goes from " + before.value() + " to " + entry.value()
                            + ", and must not " + (rising ? "fall" : "rise") + " as the wetting saturation rises");
        }
    }

    private void requireZero(Point entry, TableCurve curve, String end) {
        if (entry.value() != 0) {
            throw fault(
                    entry,
                    curve.meaning + " must be 0 at the " + end + " wetting saturation, found " + entry.value()
                            + "; add a row at the saturation where the phase stops flowing");
        }
    }

    private InputException fault(Point entry, String message) {
        return entry.file().fault(entry.line(), "row " + entry.row() + ": " + message);
    }

    private static Polyline polyline(List<Point> entries, double factor) {
        return new Polyline(
                entries.stream().mapToDouble(Point::saturation).toArray(),
                entries.stream().mapToDouble(entry -> factor * entry.value()).toArray());
    }
}
