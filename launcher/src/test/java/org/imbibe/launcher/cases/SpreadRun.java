package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Step;
import org.imbibe.api.output.Summary;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.Driver;

/**
 * A case that has been run on several ranks in this JVM.
 *
 * @param totals the last row of the history
 * @param cells the mean saturation and pressure of each cell, by its centre
 */
record SpreadRun(Map<String, Number> figures, Map<String, Double> totals, Map<List<Long>, double[]> cells) {
    /** Runs the case that the parts make, and writes no files. */
    static SpreadRun on(int ranks, String... parts) {
        return on(ranks, null, parts);
    }

    /** Runs the case that the parts make. The tight tolerance leaves the partition as the only difference. */
    static SpreadRun on(int ranks, Destination destination, String... parts) {
        String text = "output.count = 1\nsolver = gmres\nsolver.tolerance = 1e-12\n" + String.join("\n", parts);
        List<SpreadRun> shares = ThreadRanks.run(ranks, communicator -> share(text, destination, communicator));
        SpreadRun whole = shares.get(0);
        for (SpreadRun share : shares.subList(1, ranks)) {
            assertThat(share.totals).as("the totals of another rank").isEqualTo(whole.totals);
            whole.cells.putAll(share.cells);
        }
        assertThat(whole.cells).hasSize((int) whole.figure("cells"));
        return whole;
    }

    private static SpreadRun share(String text, Destination destination, Communicator communicator) {
        Map<String, Double> totals = new LinkedHashMap<>();
        Map<List<Long>, double[]> cells = new HashMap<>();
        Observer history = new Observer() {
            @Override
            public void step(Step step) {
                totals.putAll(step.values());
            }
        };
        try (BoundCase bound =
                new BoundCase(CaseSource.of(text, Path.of("")), new Catalog(List.of()), 1, communicator, note -> {})) {
            Summary summary = new Driver(bound, List.of(history), () -> false).run(destination, last -> {
                double[] saturation = last.field("saturation");
                double[] pressure = last.field("pressure");
                last.names().forEach(last::field);
                for (int cell = 0; cell < saturation.length; cell++) {
                    cells.put(place(last.grid(), cell), new double[] {saturation[cell], pressure[cell]});
                }
            });
            return new SpreadRun(summary.figures(), totals, cells);
        }
    }

    private static List<Long> place(Grid grid, int cell) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Math.round(grid.centre(cell, axis) * 1e6 + 0.123))
                .toList();
    }

    double figure(String name) {
        return figures.get(name).doubleValue();
    }

    /** Asserts the same cells, and fields and totals that differ by at most a share of their size. */
    void agreesWith(SpreadRun other, double tolerance) {
        assertThat(cells.size()).as("cells").isEqualTo(other.cells.size());
        assertThat(cells.keySet().equals(other.cells.keySet()))
                .as("the same mesh")
                .isTrue();
        assertThat(distance(other, 0)).as("saturation").isLessThan(tolerance);
        assertThat(distance(other, 1)).as("pressure").isLessThan(tolerance);
        for (String figure : List.of("pressure_dofs", "saturation_dofs")) {
            assertThat(figure(figure)).as(figure).isEqualTo(other.figure(figure));
        }
        double pores = totals.get("wetting_in_place") + totals.get("nonwetting_in_place");
        other.totals.forEach((column, value) -> {
            double floor = column.endsWith("_rate") ? pores / figure("time") : pores;
            assertThat(totals.get(column)).as(column).isCloseTo(value, within(tolerance * (Math.abs(value) + floor)));
        });
    }

    private double distance(SpreadRun other, int field) {
        double difference = 0;
        double size = 1e-3;
        for (Map.Entry<List<Long>, double[]> cell : cells.entrySet()) {
            difference = Math.max(
                    difference, Math.abs(cell.getValue()[field] - other.cells.get(cell.getKey())[field]));
            size = Math.max(size, Math.abs(cell.getValue()[field]));
        }
        return difference / size;
    }
}
