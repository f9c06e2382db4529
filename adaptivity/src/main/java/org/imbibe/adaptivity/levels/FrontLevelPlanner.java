package org.imbibe.adaptivity.levels;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.sensor.Marking;

/**
 * A marked cell goes one level finer. The cells that a front at the finest level can reach during the coming step go to
 * that level at once, and so does a buffer around them all.
 */
public final class FrontLevelPlanner implements LevelPlanner {
    /** A mesh that must change is refined for this many steps ahead, so that it need not change at every step. */
    private static final double LOOKAHEAD = 2;

    /** That is worth this factor on the number of cells, and no more. */
    private static final double LOOKAHEAD_COST = 1.2;

    /** A marked cell with this share of the largest indicator holds a front, and goes to the finest level at once. */
    private static final double FRONT = 0.5;

    private static final int MOST_ATTEMPTS = 8;

    @Override
    public <M> Optional<M> plan(Cells<M> cells, double[] indicators, Limits limits, double step, boolean coarsen) {
        Marks<M> marks = new Marks<>(cells, indicators, limits);
        int[] levels = marks.levels(step);
        if (!coarsen && marks.communicator.max(marks.refined(levels).length) == 0) {
            return Optional.empty();
        }
        int[] ahead = marks.levels(LOOKAHEAD * step);
        boolean cheap = marks.expectedCells(ahead) <= LOOKAHEAD_COST * marks.expectedCells(levels);
        return Optional.of(marks.withinLimit(cheap ? ahead : levels));
    }

    /** The marks on one mesh. */
    private static final class Marks<M> {
        private final Cells<M> cells;
        private final Grid grid;
        private final Communicator communicator;
        private final double[] indicators;
        private final Limits limits;
        private final Marking.Cuts cuts;

        /** The least level of each marked cell, and -1 for the rest. */
        private final int[] marks;

        Marks(Cells<M> cells, double[] indicators, Limits limits) {
            this.cells = cells;
            this.indicators = indicators;
            this.limits = limits;
            grid = cells.grid();
            communicator = cells.halo().communicator();
            IndicatorDistribution distribution = new IndicatorDistribution(indicators, communicator);
            cuts = limits.marking().cuts(distribution);
            // At the start there is time for several passes, which keep the fine zone thin.
            double front = cells.initial() ? Double.POSITIVE_INFINITY : FRONT * distribution.max();
            marks = new int[grid.cells()];
            for (int cell = 0; cell < marks.length; cell++) {
                boolean marked = indicators[cell] > 0 && indicators[cell] >= cuts.refine();
                marks[cell] = !marked ? -1 : indicators[cell] >= front ? limits.finest() : finer(cell);
            }
            for (int cell : cells.injectors()) {
                marks[cell] = finer(cell);
            }
        }

        private int finer(int cell) {
            return Math.min(grid.level(cell) + 1, limits.finest());
        }

        /** Returns the level that each cell should have for some time to come. */
        int[] levels(double time) {
            boolean[] reached = cells.reached(cell -> marks[cell] == limits.finest(), time);
            double[] least = new double[cells.halo().size()];
            for (int cell = 0; cell < marks.length; cell++) {
                least[cell] = reached[cell] ? limits.finest() : marks[cell];
            }
            for (int layer = 0; layer < limits.buffer(); layer++) {
                least = widened(least);
            }
            int[] levels = new int[marks.length];
            for (int cell = 0; cell < levels.length; cell++) {
                int own = grid.level(cell) - (indicators[cell] <= cuts.coarsen() ? 1 : 0);
                levels[cell] = Math.min(limits.finest(), Math.max(limits.coarsest(), Math.max(own, (int) least[cell])));
            }
            return levels;
        }

        private double[] widened(double[] least) {
            cells.halo().share(least);
            double[] wider = least.clone();
            int[][] pairs = cells.neighbours();
            for (int face = 0; face < pairs[0].length; face++) {
                int inner = pairs[0][face];
                int outer = pairs[1][face];
                wider[inner] = Math.max(wider[inner], least[outer]);
                wider[outer] = Math.max(wider[outer], least[inner]);
            }
            return wider;
        }

        double expectedCells(int[] levels) {
            double count = 0;
            for (int cell = 0; cell < levels.length; cell++) {
                count += Math.pow(grid.children(), levels[cell] - grid.level(cell));
            }
            return communicator.sum(count);
        }

        int[] refined(int[] levels) {
            return IntStream.range(0, levels.length)
                    .filter(cell -> levels[cell] > grid.level(cell))
                    .toArray();
        }

        /** Refines fewer and fewer cells, keeping those of the highest indicators, until the mesh is within its limit. */
        M withinLimit(int[] levels) {
            double present = communicator.sum(grid.cells());
            double most = (double) limits.mostCells();
            for (int attempt = 0; ; attempt++) {
                M changed = cells.at(levels);
                double count = communicator.sum(cells.count(changed));
                if (count <= most || attempt == MOST_ATTEMPTS) {
                    return changed;
                }
                int[] refined = refined(levels);
                double share = attempt + 1 == MOST_ATTEMPTS
                        ? 0
                        : 0.9 * Math.max(0, most - present) / Math.max(1, count - present);
                double cut = new IndicatorDistribution(
                                Arrays.stream(refined)
                                        .mapToDouble(cell -> indicators[cell])
                                        .toArray(),
                                communicator)
                        .quantile(Math.max(0, 1 - share));
                for (int cell : refined) {
                    levels[cell] = grid.level(cell) + (indicators[cell] > cut ? 1 : 0);
                }
            }
        }
    }
}
