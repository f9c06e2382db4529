package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.Case;
import org.imbibe.launcher.Result;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.BoundCase;

/**
 * A case that has been run in memory, on one thread. Of two lines with one key the later stands, and an empty value
 * unsets the key, so a test appends its changes to a shared text.
 */
public record Ran(Result result) {
    /** Rock, fluids and an initial state without water. */
    public static final String FLUIDS = """
            rock.porosity = 0.2
            rock.permeability = 1 D
            wetting.viscosity = 1 cP
            wetting.density = 1000
            nonwetting.viscosity = 3 cP
            nonwetting.density = 830
            initial.saturation = 0
            initial.pressure = 0
            """;

    /** A waterflood of 0.4 pore volumes along x. */
    public static final String CHANNEL = FLUIDS + """
            mesh = box
            mesh.size = 1.25, 0.0625
            mesh.cells = 40, 2
            boundary.xmin.inflow = 1e-5
            boundary.xmax.pressure = 0
            time.end = 1e4
            """;

    /** Joins the parts into a case with one output interval. */
    public static Case of(String... parts) {
        return Case.of("output.count = 1\n" + String.join("\n", parts)).withThreads(1);
    }

    /** Runs the case that the parts make. */
    public static Ran run(String... parts) {
        return new Ran(of(parts).run());
    }

    /** Returns the message with which a run of the case is refused, and fails if it is not. */
    public static String refusal(String... parts) {
        return String.valueOf(org.junit.jupiter.api.Assertions.assertThrows(InputException.class, of(parts)::run)
                .getMessage());
    }

    /** Runs the case that the parts make with its cell sizes and time step halved, and returns its errors. */
    public static Map<String, Double> errors(int halvings, String... parts) {
        CaseSource source = CaseSource.of(String.join("\n", parts), Path.of(""));
        try (BoundCase bound = new BoundCase(source, new Catalog(List.of()), 1, Communicator.ALONE, note -> {})) {
            return bound.errors(halvings);
        }
    }

    public Grid grid() {
        return result.snapshot().grid();
    }

    public int cells() {
        return grid().cells();
    }

    /** Returns a column of the cell table: x, y, z, volume, level, or any field. */
    public double[] cells(String name) {
        Grid grid = grid();
        IntStream cells = IntStream.range(0, grid.cells());
        return switch (name) {
            case "x", "y", "z" ->
                cells.mapToDouble(cell -> grid.centre(cell, "xyz".indexOf(name)))
                        .toArray();
            case "volume" -> cells.mapToDouble(grid::volume).toArray();
            case "level" -> cells.mapToDouble(grid::level).toArray();
            default -> result.field(name);
        };
    }

    public double[] history(String column) {
        return result.history(column);
    }

    /** Returns the last value of a column of the history. */
    public double last(String column) {
        double[] values = history(column);
        return values[values.length - 1];
    }

    public double summary(String figure) {
        return result.figure(figure);
    }

    /** Returns the volume-weighted mean distance of a field's cell means from a function at the cell centres. */
    public double distance(String name, Field exact) {
        Grid grid = grid();
        double[] values = cells(name);
        double sum = 0;
        double volume = 0;
        for (int cell = 0; cell < values.length; cell++) {
            double expected = exact.at(
                    grid.centre(cell, 0),
                    grid.centre(cell, 1),
                    grid.centre(cell, 2),
                    result.snapshot().time());
            sum += grid.volume(cell) * Math.abs(values[cell] - expected);
            volume += grid.volume(cell);
        }
        return sum / volume;
    }

    /** Asserts that cell means stayed within bounds to 1e-10, and each phase balanced to 1e-9 of the pore volume. */
    public Ran boundedAndConservative(double low, double high) {
        assertThat(summary("saturation_min")).isGreaterThanOrEqualTo(low - 1e-10);
        assertThat(summary("saturation_max")).isLessThanOrEqualTo(high + 1e-10);
        double pores = history("wetting_in_place")[0] + history("nonwetting_in_place")[0];
        for (String phase : List.of("wetting", "nonwetting")) {
            double[] held = history(phase + "_in_place");
            double[] in = history(phase + "_in");
            double[] out = history(phase + "_out");
            for (int row = 0; row < held.length; row++) {
                assertThat((held[row] - held[0] - in[row] + out[row]) / pores)
                        .as("imbalance of %s in row %d", phase, row)
                        .isCloseTo(0, within(1e-9));
            }
        }
        return this;
    }
}
