package org.imbibe.adaptivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.imbibe.adaptivity.levels.LevelPlanner;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.coarse.BoxGrid;
import org.imbibe.mesh.forest.ForestSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plane front that moves along x at a speed of 1, through 32 coarse cells of side 8, whose finest have side 1. */
class LevelPlannerTest {
    private static final int FINEST = 3;
    private static final int INTERVAL = 8;

    private Mesh mesh = ForestSource.of(new BoxGrid(new double[2], new double[] {256, 8}, new int[] {32, 1}))
            .build(FINEST, 1, Workers.SERIAL, Communicator.ALONE);

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2.5, 7})
    void theFrontNeverLeavesTheFinestCells(double step) {
        for (int steps = 0; steps < 24; steps++) {
            double front = 20.1 + steps * step;
            adapt(front, step, steps);
            assertThat(IntStream.range(0, mesh.cells()).filter(cell -> meets(cell, front, front + step)))
                    .isNotEmpty()
                    .allMatch(cell -> mesh.level(cell) == FINEST);
        }
        assertThat(mesh.cells()).isLessThan(256 * 8 / 2);
    }

    @Test
    void aSlowFrontSeldomChangesTheMesh() {
        assertThat(IntStream.range(0, 5 * INTERVAL).filter(steps -> adapt(20.1 + 0.4 * steps, 0.4, steps)))
                .contains(0, 8, 16, 24, 32)
                .hasSizeLessThanOrEqualTo(10);
    }

    @Test
    void aFrontThatAppearsInCoarseCellsCannotWait() {
        for (int pass = 0; pass < FINEST; pass++) {
            adapt(20.1, 0.4, 0);
        }
        assertThat(planner(20.1).holds(0.4)).isTrue();
        assertThat(planner(200.1).holds(0.4)).isFalse();
    }

    private boolean adapt(double front, double step, int steps) {
        LevelPlanner planner = planner(front);
        boolean changes = steps % INTERVAL == 0 || !planner.holds(step);
        if (changes) {
            mesh = planner.change(planner.levels(step, INTERVAL - steps % INTERVAL), (first, count) -> true)
                    .mesh();
        }
        return changes;
    }

    private LevelPlanner planner(double front) {
        double[] indicators = IntStream.range(0, mesh.cells())
                .mapToDouble(cell -> meets(cell, front, front) ? 1 : 0)
                .toArray();
        LevelPlanner.Limits limits = new LevelPlanner.Limits(0, FINEST, Long.MAX_VALUE, 1, new ThresholdMarking());
        return new LevelPlanner(mesh, indicators, new int[0], false, limits, (sources, time) -> {
            boolean[] reached = new boolean[mesh.cells()];
            for (int cell = 0; cell < reached.length; cell++) {
                reached[cell] = meets(cell, front, front + time);
            }
            return reached;
        });
    }

    private boolean meets(int cell, double from, double to) {
        return Math.abs(mesh.centre(cell, 0) - (from + to) / 2) < (mesh.edge(mesh.level(cell), 0) + to - from) / 2;
    }
}
