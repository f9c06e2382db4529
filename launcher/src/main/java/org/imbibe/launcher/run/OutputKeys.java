package org.imbibe.launcher.run;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.Configurable;
import org.imbibe.api.Domain;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The keys under {@code output}. */
public final class OutputKeys implements Configurable {
    private static final int MAX_OUTPUTS = 9999;
    /** Times that differ by less than this share of the end time are one time. */
    private static final double SAME_TIME = 1e-12;

    @Parameter(
            value = "When fields are written, in place of output.count. The start and the end are always written.",
            unit = Quantity.TIME,
            min = 0)
    double @Nullable [] times;

    @Parameter(value = "Into how many even intervals the outputs divide the run.", min = 1, max = MAX_OUTPUTS)
    int count = 10;

    @Parameter(
            value = "The kinds of result file, or none. The summary and the history are always written.",
            plugin = "vtu, html")
    List<OutputFormat> formats = List.of();

    @Parameter("Straight lines along which the solution is written.")
    Map<String, Line> line = Map.of();

    /** The keys of one line. */
    static final class Line implements Configurable {
        @Parameter(value = "The first point.", unit = Quantity.LENGTH)
        double[] from;

        @Parameter(value = "The last point.", unit = Quantity.LENGTH)
        double[] to;

        @Parameter(value = "The number of evenly spaced points.", min = 2, max = 1_000_000)
        int points = 200;

        @Inject
        Domain domain;

        @Override
        public void prepare() {
            check("from", from);
            check("to", to);
            if (Arrays.equals(from, to)) {
                throw new InputException("to", "the line ends where it starts");
            }
            for (int axis = 0; axis < from.length; axis++) {
                if (Math.max(from[axis], to[axis]) < domain.low(axis)
                        || Math.min(from[axis], to[axis]) > domain.high(axis)) {
                    throw new InputException(
                            "from",
                            "the line lies outside the mesh, whose " + "xyz".charAt(axis) + " runs from "
                                    + Numbers.brief(domain.low(axis)) + " to " + Numbers.brief(domain.high(axis))
                                    + " m");
                }
            }
        }

        private void check(String key, double[] point) {
            if (point.length != domain.dimension()) {
                throw new InputException(
                        key, "expected " + domain.dimension() + " coordinates, as the mesh has, not " + point.length);
            }
        }
    }

    @Override
    public void prepare() {
        for (int i = 1; times != null && i < times.length; i++) {
            if (times[i] <= times[i - 1]) {
                throw new InputException("times", "the times must rise, but item " + (i + 1) + " does not");
            }
        }
        if (times != null && times.length >= MAX_OUTPUTS) {
            throw new InputException("times", "expected fewer than " + MAX_OUTPUTS + " times");
        }
        for (String name : line.keySet()) {
            if (!name.matches("[\\p{L}\\p{N}_-]{1,100}")) {
                throw new InputException(
                        "line." + name,
                        "the name becomes part of a file name, so it can have only letters, digits, - and _");
            }
        }
    }

    /** Returns the output times after the present one. The last is the end, unless that is the present. */
    double[] timesAfter(double present, double end) {
        DoubleStream wanted =
                times != null ? Arrays.stream(times) : IntStream.range(1, count).mapToDouble(i -> end * i / count);
        return DoubleStream.concat(
                        wanted.filter(time -> time > present + SAME_TIME * end && time < end - SAME_TIME * end),
                        DoubleStream.of(end).filter(time -> time > present))
                .toArray();
    }

    List<Run.Line> lines() {
        List<Run.Line> lines = new ArrayList<>();
        line.forEach((name, keys) ->
                lines.add(new Run.Line(name, Arrays.copyOf(keys.from, 3), Arrays.copyOf(keys.to, 3), keys.points)));
        return lines;
    }
}
