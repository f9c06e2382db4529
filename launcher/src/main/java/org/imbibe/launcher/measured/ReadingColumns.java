package org.imbibe.launcher.measured;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.readers.sheet.Heading;
import org.imbibe.readers.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** Finds the table of a file that holds a series of readings, and its columns of times, distances and values. */
final class ReadingColumns {
    private static final String TIME =
            "t|(elapsed|run|test|total|clock|date)?time(stamp|elapsed|since.*|from.*|ofday)?|elapsed|duration|date|clock|zeit|temps|tiempo|seconds?|minutes?|hours?|days?";
    private static final String POSITION = "x|z|pos|position|distance.*|length|depth|location";

    private final ReadingKeys keys;
    final Sheet sheet;

    ReadingColumns(ReadingKeys keys, boolean profiles) {
        this.keys = keys;
        List<Sheet> all =
                Sheet.read(keys.path).stream().filter(each -> each.width() > 1).toList();
        if (all.isEmpty()) {
            throw keys.path.fault(0, "found no table with two columns of readings or more");
        }
        String wanted = keys.sheet;
        List<Sheet> named = wanted == null
                ? all
                : all.stream()
                        .filter(each -> each.worksheet().equalsIgnoreCase(wanted))
                        .toList();
        if (wanted != null
                && named.isEmpty()
                && wanted.matches("[1-9]\\d{0,5}")
                && Integer.parseInt(wanted) <= all.size()) {
            named = List.of(all.get(Integer.parseInt(wanted) - 1));
        }
        List<Sheet> fitting = named.stream()
                .filter(each -> (keys.column == null || each.columns(keys.column).length > 0)
                        && (profiles ? positionColumns(each) : timeColumns(each)).length > 0)
                .toList();
        if (named.isEmpty() || fitting.size() > 1) {
            throw new InputException(
                    "sheet",
                    "choose one of the tables of " + keys.path.path() + ": "
                            + IntStream.range(0, all.size())
                                    .mapToObj(i -> (i + 1)
                                            + (all.get(i).worksheet().isEmpty()
                                                    ? " on line " + all.get(i).headerLine()
                                                    : " on "
                                                            + Sheet.quote(
                                                                    all.get(i).worksheet())))
                                    .collect(Collectors.joining(", ")));
        }
        sheet = fitting.isEmpty()
                ? named.stream()
                        .max((a, b) -> Integer.compare(a.size(), b.size()))
                        .orElseThrow()
                : fitting.get(0);
    }

    private int[] timeColumns(Sheet table) {
        return find(table, keys.timeColumn, column -> {
            Heading.Parts header = table.heading(column).parts();
            // A bare T with a unit that is no time is a temperature.
            boolean temperature = header.key().equals("t")
                    && !header.unit().isEmpty()
                    && !(ReadingUnit.factor(header.unit(), Quantity.TIME) > 0);
            return FileClock.isClock(table, column)
                    || (header.key().replaceAll("\\d+$", "").matches(TIME) && !temperature);
        });
    }

    private int[] positionColumns(Sheet table) {
        return find(
                table,
                keys.positionColumn,
                column -> table.heading(column).parts().key().matches(POSITION));
    }

    private static int[] find(Sheet table, @Nullable String name, IntPredicate usual) {
        return name != null
                ? table.columns(name)
                : IntStream.range(0, table.width()).filter(usual).toArray();
    }

    boolean hasTimes() {
        return keys.timeColumn != null || timeColumns(sheet).length > 0;
    }

    /** Of several clocks, a column of readings takes the nearest on its left, and elapsed times before dates. */
    int time(int values) {
        int[] found = orFirst(timeColumns(sheet), keys.timeColumn, "time-column", "times");
        int nearest =
                Arrays.stream(found).filter(column -> column < values).max().orElse(found[0]);
        boolean pair = Arrays.binarySearch(found, nearest - 1) >= 0;
        if (pair && !FileClock.isClock(sheet, nearest - 1)) {
            return nearest - 1;
        }
        boolean dateAlone = Arrays.binarySearch(found, nearest + 1) >= 0;
        return dateAlone && FileClock.isClock(sheet, nearest) ? nearest + 1 : nearest;
    }

    int position() {
        return one(
                orFirst(positionColumns(sheet), keys.positionColumn, "position-column", "distances"),
                "position-column");
    }

    /** Only a table without headers is read by position. */
    private int[] orFirst(int[] found, @Nullable String name, String key, String what) {
        if (found.length > 0) {
            return found;
        }
        if (name == null && !sheet.hasHeaders()) {
            return new int[] {0};
        }
        throw new InputException(
                key,
                sheet.place() + " has no column "
                        + (name == null ? "of " + what + " with a usual name, so name it here" : Sheet.quote(name))
                        + "; " + sheet.describeHeaders());
    }

    /** The columns that the case names, or else all of numbers that are neither times nor distances. */
    int[] values(boolean profiles) {
        if (keys.column != null) {
            return orFirst(sheet.columns(keys.column), keys.column, "column", "readings");
        }
        int[] times = timeColumns(sheet);
        int axis = profiles ? position() : time(sheet.width());
        int[] rest = Arrays.stream(sheet.numericColumns())
                .filter(column -> column != axis && Arrays.binarySearch(times, column) < 0)
                .filter(column -> column > 0
                        || !sheet.hasHeaders()
                        || !sheet.heading(0).text().isEmpty())
                .toArray();
        if (rest.length == 0) {
            throw new InputException(
                    "column", sheet.place() + " has no column of readings; " + sheet.describeHeaders());
        }
        return rest;
    }

    int one(int[] columns, String key) {
        if (columns.length > 1) {
            throw new InputException(
                    key,
                    "in " + sheet.place() + ", " + sheet.describe(columns[0]) + " and " + sheet.describe(columns[1])
                            + " could both be meant; name one here, by its header or its number");
        }
        return columns[0];
    }
}
