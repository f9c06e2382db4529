package org.imbibe.launcher.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.api.output.Run;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.Numbers;
import org.imbibe.readers.sheet.Heading;
import org.imbibe.readers.sheet.Sheet;

/** Reads one series from its file, and puts it on the run's clock and in SI units. */
final class ReadingsFile {
    private static final Pattern TIME_IN_HEADER =
            Pattern.compile("(?<![\\p{L}\\d.,])t?(\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)[\\s_(\\[]*(\\p{L}*)");
    private static final double DEFAULT_ERROR = 0.02;
    private static final double ROUND_OFF = 1e-9;

    /** A time that was typed with few digits may pass the end of the run by this share of it. */
    private static final double FEW_DIGITS = 1e-4;

    private final String name;
    private final ReadingKeys keys;
    private final BiConsumer<String, String> notes;
    private final boolean profiles;
    private final ReadingColumns columns;
    private final Sheet sheet;
    private final FileClock clock;
    private final List<Reading> readings = new ArrayList<>();
    private int gaps;

    private record Reading(int line, double time, double position, double value) {}

    ReadingsFile(String name, ReadingKeys keys, BiConsumer<String, String> notes) {
        this.name = name;
        this.keys = keys;
        this.notes = notes;
        profiles = keys.of.matches("(?i)saturation|pressure");
        columns = new ReadingColumns(keys, profiles);
        sheet = columns.sheet;
        clock = new FileClock(keys, notes);
    }

    Readings read(Collection<String> history, double endTime, List<Run.Line> lines) {
        HistoryFormula formula = profiles ? null : new HistoryFormula(keys.of, history);
        ReadingUnit unit = formula == null ? readProfiles() : readSeries(formula);
        if (gaps > 0) {
            notes.accept("path", gaps + (gaps == 1 ? " reading is" : " readings are") + " missing, and left out");
        }
        if (!sheet.skippedLines().isEmpty()) {
            notes.accept(
                    "path", "line " + sheet.skippedLines().get(0) + " holds text amid the readings, and is left out");
        }
        keepWithin(endTime);
        readings.sort(Comparator.comparingDouble(Reading::time).thenComparingDouble(Reading::position));
        double[] values = readings.stream().mapToDouble(Reading::value).toArray();
        if (keys.of.matches("(?i)(mean_)?saturation") && Arrays.stream(values).anyMatch(value -> value > 2)) {
            throw new InputException(
                    "unit",
                    "the saturations reach "
                            + Numbers.brief(Arrays.stream(values).max().orElse(0))
                            + "; if they are percentages, write % here");
        }
        double[] positions = readings.stream()
                .filter(reading -> profiles)
                .mapToDouble(Reading::position)
                .toArray();
        return new Readings(
                name,
                profiles ? Names.lower(keys.of) : keys.of,
                formula,
                unit.quantity(),
                keys.error != null ? unit.error(keys.error) : defaultError(values, unit.quantity()),
                keys.error != null,
                readings.stream()
                        .mapToDouble(reading -> Math.max(0, Math.min(endTime, reading.time())))
                        .toArray(),
                positions,
                profiles ? points(line(lines)) : new double[0],
                values);
    }

    private ReadingUnit readSeries(HistoryFormula formula) {
        if (keys.line != null || keys.time != null || keys.positionColumn != null || keys.positionUnit != null) {
            throw new InputException(
                    "of",
                    "line, time, position-column and position-unit belong to profiles, which are of saturation or pressure");
        }
        int column = columns.one(columns.values(false), "column");
        int time = columns.time(column);
        ReadingUnit unit = unit(column, formula.quantity());
        add(clock.times(sheet, time), new double[sheet.size()], column, unit);
        if (keys.column == null && (!sheet.hasHeaders() || sheet.width() > 2)) {
            notes.accept(
                    "path",
                    "the readings are taken from " + sheet.describe(column) + ", and their times from "
                            + sheet.describe(time));
        }
        return unit;
    }

    /** Profiles have a column each with its time in the header, or share one column beside a column of times. */
    private ReadingUnit readProfiles() {
        int position = columns.position();
        double factor = ReadingUnit.factor(sheet, position, keys.positionUnit, Quantity.LENGTH, "position-unit");
        double[] positions = Arrays.stream(sheet.numbers(position))
                .map(distance -> distance * factor)
                .toArray();
        Optional<Quantity> quantity =
                Optional.of(keys.of.equalsIgnoreCase("pressure") ? Quantity.PRESSURE : Quantity.NUMBER);
        int[] values = columns.values(true);
        if (columns.hasTimes() || keys.time != null) {
            int column = columns.one(values, "column");
            double[] times =
                    keys.time != null ? constant(keys.time - clock.start()) : clock.times(sheet, columns.time(column));
            ReadingUnit unit = unit(column, quantity);
            add(times, positions, column, unit);
            return unit;
        }
        List<ReadingUnit> units = new ArrayList<>();
        for (int column : values) {
            Heading.Parts header = sheet.heading(column).parts();
            boolean unitIsTime = ReadingUnit.factor(header.unit(), Quantity.TIME) > 0;
            String given = keys.unit == null && unitIsTime ? "" : keys.unit;
            ReadingUnit unit = ReadingUnit.of(sheet, column, given, quantity, false);
            add(constant(headerTime(column) - clock.start()), positions, column, unit);
            units.add(unit);
        }
        return units.get(0);
    }

    private double[] constant(double time) {
        return IntStream.range(0, sheet.size()).mapToDouble(row -> time).toArray();
    }

    private double headerTime(int column) {
        Heading heading = sheet.heading(column);
        Matcher found = TIME_IN_HEADER.matcher(Names.lower(heading.text() + " " + heading.below()));
        List<Double> times = found.results()
                .map(match -> Double.parseDouble(match.group(1).replace(',', '.'))
                        * (keys.timeUnit != null
                                ? keys.timeUnit.factor()
                                : ReadingUnit.factor(match.group(2), Quantity.TIME)))
                .toList();
        if (times.size() != 1 || times.get(0).isNaN()) {
            throw new InputException(
                    times.size() == 1 ? "time-unit" : "time",
                    sheet.describe(column) + " of " + sheet.place()
                            + " does not say when its profile was taken; write one time with its unit in each header, as in Sw at 240 s, or give it here");
        }
        return times.get(0);
    }

    private ReadingUnit unit(int column, Optional<Quantity> quantity) {
        boolean scaled = keys.of.matches(".*[*/].*");
        ReadingUnit unit = ReadingUnit.of(sheet, column, keys.unit, quantity, scaled);
        String written = sheet.heading(column).parts().unit();
        if (keys.unit != null
                && Math.abs(ReadingUnit.factor(written, unit.quantity()) / unit.factor() - 1) > 1e-6
                && !written.equals("%")) {
            notes.accept("unit", "the header says " + written + ", and this unit is used in its place");
        }
        return unit;
    }

    private void add(double[] times, double[] positions, int column, ReadingUnit unit) {
        double[] values = sheet.numbers(column);
        for (int row = 0; row < values.length; row++) {
            boolean placed = !Double.isNaN(times[row] + positions[row]);
            if (Double.isNaN(values[row])) {
                gaps += placed ? 1 : 0;
            } else if (placed) {
                readings.add(new Reading(sheet.line(row), times[row], positions[row], values[row] * unit.factor()));
            } else {
                throw sheet.fault(
                        sheet.line(row), "the reading has no " + (Double.isNaN(times[row]) ? "time" : "distance"));
            }
        }
    }

    private void keepWithin(double endTime) {
        double slack = ROUND_OFF * endTime;
        double earliest = keys.earliest != null ? keys.earliest : Double.NEGATIVE_INFINITY;
        double latest = keys.latest != null ? keys.latest : Double.POSITIVE_INFINITY;
        readings.removeIf(reading -> reading.time() < earliest - slack || reading.time() > latest + slack);
        DoubleSummaryStatistics span =
                readings.stream().mapToDouble(Reading::time).summaryStatistics();
        for (Reading reading : readings) {
            if (reading.time() > endTime * (1 + FEW_DIGITS)) {
                throw sheet.fault(
                        reading.line(),
                        "the readings go on to " + Numbers.brief(span.getMax()) + " s, beyond time.end, which is "
                                + Numbers.brief(endTime) + " s; run longer, leave them out with measured." + name
                                + ".latest, or set the file's clock with measured." + name + ".start");
            }
            if (reading.time() < -slack) {
                throw sheet.fault(
                        reading.line(),
                        "the readings begin " + Numbers.brief(-span.getMin())
                                + " s before the run; leave those out with measured." + name + ".earliest = 0");
            }
        }
        if (span.getMax() > endTime + slack) {
            notes.accept(
                    "path", "the last time, " + Numbers.brief(span.getMax()) + " s, is taken as time.end, rounded");
        }
        if (readings.isEmpty()) {
            throw sheet.fault(0, "no reading is left to compare with");
        }
    }

    private double defaultError(double[] values, Quantity quantity) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double error = DEFAULT_ERROR * (range.getMax() - range.getMin());
        if (!(error > 0)) {
            throw new InputException("error", "the readings are all equal, so give their standard deviation");
        }
        notes.accept(
                "error",
                "unset, so the misfit is counted in 2% of the range of the readings, "
                        + (Numbers.brief(error) + " " + quantity.symbol()).strip());
        return error;
    }

    private Run.Line line(List<Run.Line> lines) {
        String wanted = keys.line;
        if (wanted != null) {
            return lines.stream()
                    .filter(line -> line.name().equalsIgnoreCase(wanted))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "line", "the case has no output.line." + wanted + "; give its from and to"));
        }
        double[] from = new double[3];
        for (int axis = 0; axis < keys.domain.dimension(); axis++) {
            from[axis] = 0.5 * (keys.domain.low(axis) + keys.domain.high(axis));
        }
        double[] to = from.clone();
        from[0] = keys.domain.low(0);
        to[0] = keys.domain.high(0);
        return new Run.Line("x", from, to, 2);
    }

    private double[] points(Run.Line line) {
        double[] from = line.from();
        double[] to = line.to();
        double length = Math.hypot(Math.hypot(to[0] - from[0], to[1] - from[1]), to[2] - from[2]);
        double[] points = new double[3 * readings.size()];
        for (int i = 0; i < readings.size(); i++) {
            double share = readings.get(i).position() / length;
            if (share < -ROUND_OFF || share > 1 + ROUND_OFF) {
                throw sheet.fault(
                        readings.get(i).line(),
                        "the distance " + Numbers.brief(readings.get(i).position())
                                + " m is not on the line, which runs from 0 to " + Numbers.brief(length) + " m");
            }
            // A point at an end must not fall out of the mesh by round-off.
            double inside = Math.max(ROUND_OFF, Math.min(1 - ROUND_OFF, share));
            for (int axis = 0; axis < 3; axis++) {
                points[3 * i + axis] = from[axis] + inside * (to[axis] - from[axis]);
            }
        }
        return points;
    }
}
