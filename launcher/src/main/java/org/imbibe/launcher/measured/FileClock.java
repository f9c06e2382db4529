package org.imbibe.launcher.measured;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.launcher.input.Values;
import org.imbibe.launcher.text.Names;
import org.imbibe.readers.sheet.Sheet;

/** Turns the times of a file into seconds of the run. They may be numbers, times of day, or dates with times. */
final class FileClock {
    private static final double DAY = 86_400;
    private static final Pattern DATE = Pattern.compile("(\\d{1,4})([-./])(\\d{1,2})\\2(\\d{1,4})(?:[T\\s,]+(.+))?");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(\\d{1,5}):(\\d{1,2})(?::(\\d{1,2}(?:[.,]\\d+)?))?\\s*(?:([ap])m)?(?:Z|\\s?([-+]\\d\\d):?(\\d\\d))?");

    private final ReadingKeys keys;
    private final BiConsumer<String, String> notes;

    FileClock(ReadingKeys keys, BiConsumer<String, String> notes) {
        this.keys = keys;
        this.notes = notes;
    }

    /** Whether a column holds dates or times of day. */
    static boolean isClock(Sheet sheet, int column) {
        String first = firstCell(sheet, column);
        return DATE.matcher(first).matches() || CLOCK.matcher(first).matches();
    }

    private static String firstCell(Sheet sheet, int column) {
        return IntStream.range(0, sheet.size())
                .mapToObj(row -> sheet.cell(row, column))
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The time of each row; NaN where it is missing. */
    double[] times(Sheet sheet, int column) {
        if (!isClock(sheet, column)) {
            double factor = ReadingUnit.factor(sheet, column, keys.timeUnit, Quantity.TIME, "time-unit");
            double start = start();
            return Arrays.stream(sheet.numbers(column))
                    .map(time -> time * factor - start)
                    .toArray();
        }
        boolean dateBefore = column > 0
                && DATE.matcher(firstCell(sheet, column - 1)).matches()
                && CLOCK.matcher(firstCell(sheet, column)).matches();
        List<String> cells = IntStream.range(0, sheet.size())
                .mapToObj(row -> dateBefore && !sheet.cell(row, column).isEmpty()
                        ? sheet.cell(row, column - 1).replaceFirst("T.*", "") + " " + sheet.cell(row, column)
                        : sheet.cell(row, column))
                .toList();
        boolean dated = dateBefore || DATE.matcher(firstCell(sheet, column)).matches();
        boolean monthFirst = dated && isMonthFirst(sheet, cells);
        double lead = dated ? 3600 : leadingUnit(sheet, column);
        double[] times = new double[cells.size()];
        double last = Double.NaN;
        for (int row = 0; row < times.length; row++) {
            times[row] = dated ? stamp(cells.get(row), monthFirst) : clock(cells.get(row), lead);
            if (Double.isNaN(times[row]) && !cells.get(row).isEmpty()) {
                throw sheet.fault(
                        sheet.line(row),
                        "expected a time like the first in column " + (column + 1) + ", found "
                                + Sheet.quote(cells.get(row)));
            }
            // A time of day starts anew at midnight.
            times[row] += !dated && last - times[row] > DAY / 2 ? DAY * Math.rint((last - times[row]) / DAY) : 0;
            last = Double.isNaN(times[row]) ? last : times[row];
        }
        double zero = dated ? firstMoment(times, monthFirst) : start();
        return Arrays.stream(times).map(time -> time - zero).toArray();
    }

    /** The reading of a clock without dates when the run began. */
    double start() {
        String start = keys.start;
        if (start == null) {
            return 0;
        }
        try {
            return CLOCK.matcher(start).matches() ? clock(start, 3600) : Values.number(start, Quantity.TIME, List.of());
        } catch (InputException e) {
            throw new InputException(
                    "start",
                    DATE.matcher(start).matches()
                            ? "the file's times have no dates, so give a time such as 16 min or 09:30:00"
                            : String.valueOf(e.getMessage()));
        }
    }

    private double firstMoment(double[] times, boolean monthFirst) {
        if (keys.start == null) {
            notes.accept(
                    "path",
                    "the first date in the file is taken as the start of the run; if it began at another time, set start");
            return Arrays.stream(times).filter(Double::isFinite).min().orElse(0);
        }
        double start = stamp(keys.start, monthFirst);
        if (Double.isNaN(start)) {
            throw new InputException(
                    "start", "the file's times have dates, so give a date and a time such as 2024-03-05 09:30");
        }
        return start;
    }

    /** The seconds in the first field of 12:30, which may count hours or minutes. */
    private double leadingUnit(Sheet sheet, int column) {
        String header =
                Names.lower(sheet.heading(column).text() + sheet.heading(column).below());
        if (!firstCell(sheet, column).matches("\\d+:\\d+") || header.matches(".*h:m.*")) {
            return 3600;
        }
        double unit = keys.timeUnit != null ? keys.timeUnit.factor() : header.matches(".*(m|min):s.*") ? 60 : 0;
        if (unit != 60 && unit != 3600) {
            throw new InputException(
                    "time-unit",
                    Sheet.quote(firstCell(sheet, column))
                            + " may be hours and minutes, or minutes and seconds; write h or min here");
        }
        return unit;
    }

    /** With slashes or hyphens, only a number above 12 tells the day from the month. */
    private static boolean isMonthFirst(Sheet sheet, List<String> cells) {
        List<Matcher> dates = cells.stream()
                .map(DATE::matcher)
                .filter(Matcher::matches)
                .filter(date -> date.group(1).length() < 3 && !date.group(2).equals("."))
                .toList();
        boolean monthFirst = dates.stream().anyMatch(date -> Integer.parseInt(date.group(3)) > 12);
        boolean dayFirst = dates.stream().anyMatch(date -> Integer.parseInt(date.group(1)) > 12);
        if (!monthFirst
                && !dayFirst
                && dates.stream()
                                .map(date -> date.group(1) + "/" + date.group(3))
                                .distinct()
                                .count()
                        > 1) {
            throw sheet.fault(sheet.line(0), "the dates may have the day or the month first; write them as 2024-03-05");
        }
        return monthFirst;
    }

    private static double stamp(String text, boolean monthFirst) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return Double.NaN;
        }
        int first = Integer.parseInt(date.group(1));
        int second = Integer.parseInt(date.group(3));
        int third = Integer.parseInt(date.group(4));
        try {
            int year = third < 100 ? 2000 + third : third;
            LocalDate day = date.group(1).length() > 2
                    ? LocalDate.of(first, second, third)
                    : monthFirst ? LocalDate.of(year, first, second) : LocalDate.of(year, second, first);
            return DAY * day.toEpochDay() + (date.group(5) == null ? 0 : clock(date.group(5), 3600));
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double clock(String text, double lead) {
        Matcher time = CLOCK.matcher(text);
        if (!time.matches()) {
            return Double.NaN;
        }
        int first = Integer.parseInt(time.group(1));
        int count = time.group(4) == null ? first : first % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
        double seconds =
                time.group(3) == null ? 0 : Double.parseDouble(time.group(3).replace(',', '.'));
        double zone = time.group(5) == null
                ? 0
                : 3600.0 * Integer.parseInt(time.group(5))
                        + 60.0 * Integer.parseInt(time.group(5).charAt(0) + time.group(6));
        return lead * count + lead / 60 * Integer.parseInt(time.group(2)) + seconds - zone;
    }
}
