package org.imbibe.physics.twophase.adapt;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.imbibe.api.SimulationException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.sensor.Marking;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Adaptation;
import org.imbibe.physics.twophase.model.Archive;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Places;
import org.imbibe.physics.twophase.model.Problem;
import org.imbibe.physics.twophase.model.Readings;
import org.imbibe.physics.twophase.model.Situation;
import org.imbibe.physics.twophase.model.Taps;

/**
 * Chooses a level for each cell and changes the mesh to suit. A marked cell goes one level finer. The cells that a front
 * at the finest level can reach during the coming step go to that level at once, and so does a buffer around them all.
 */
public final class Adapter {
    /** A mesh that must change is refined for this many steps ahead, so that it need not change at every step. */
    private static final double LOOKAHEAD = 2;

    /** That is worth this factor on the number of cells, and no more. */
    private static final double LOOKAHEAD_COST = 1.2;

    /** A mesh that needs no refinement is coarsened only once in this many steps. */
    private static final int TIDY_INTERVAL = 4;

    /** A marked cell with this share of the largest indicator holds a front, and goes to the finest level at once. */
    private static final double FRONT = 0.5;

    private static final int MOST_RATIONINGS = 8;

    private final Problem problem;
    private final Adaptation limits;
    private final int coarsest;
    private final int finest;

    /** Both level limits are raised by {@code halvings}, as the first mesh is in a convergence study. */
    public Adapter(Problem problem, int halvings) {
        this.problem = problem;
        limits = problem.keys().adapt;
        coarsest = limits.minLevel + halvings;
        finest = limits.finest(problem.keys().level) + halvings;
    }

    /** Returns how many times the first mesh may need adapting to the initial state. */
    public int initialPasses() {
        int start = problem.keys().level;
        return problem.keys().refinement.adapts() ? Math.max(limits.finest(start) - start, start - limits.minLevel) : 0;
    }

    /** Returns whether the mesh should be coarsened after so many steps even if nothing needs refining. */
    public boolean tidies(int steps) {
        return steps % TIDY_INTERVAL == 0;
    }

    /**
     * Adapts the mesh. All processes call this together.
     *
     * @param taps those that inject something new count as fronts, though no saturation shows them yet
     * @param step the length of the coming step
     * @return nothing if the mesh stays as it is
     */
    public Optional<Situation> adapt(Situation situation, Readings readings, Taps taps, double step, boolean tidy) {
        Model model = situation.model();
        Mesh mesh = model.mesh();
        double[] indicators = indicators(model, readings);
        Distribution distribution = new Distribution(indicators, problem.communicator());
        Marking.Cuts cuts = limits.marking.cuts(distribution);
        // At the start there is time for several passes, which keep the fine zone thin.
        double front = situation.state().previous() == null ? Double.POSITIVE_INFINITY : FRONT * distribution.max();
        int[] marks = new int[mesh.cells()];
        for (int cell = 0; cell < marks.length; cell++) {
            boolean marked = indicators[cell] > 0 && indicators[cell] >= cuts.refine();
            marks[cell] = !marked ? -1 : indicators[cell] >= front ? finest : Math.min(mesh.level(cell) + 1, finest);
        }
        markInjectors(situation, taps, marks);
        int[] levels = levels(situation, marks, indicators, cuts, step);
        if (!tidy && problem.communicator().max(refined(mesh, levels).length) == 0) {
            return Optional.empty();
        }
        int[] ahead = levels(situation, marks, indicators, cuts, LOOKAHEAD * step);
        boolean cheap = expectedCells(mesh, ahead) <= LOOKAHEAD_COST * expectedCells(mesh, levels);
        Mesh.Change change = withinLimit(situation, cheap ? ahead : levels, indicators);
        return change.mesh().equals(mesh)
                ? Optional.empty()
                : Optional.of(Archive.rebalance(Transfer.of(situation, change)));
    }

    private double[] indicators(Model model, Readings readings) {
        double[] indicators = readings.map(problem.keys().refinement::indicator);
        for (int cell = 0; cell < indicators.length; cell++) {
            if (!(indicators[cell] >= 0 && Double.isFinite(indicators[cell]))) {
                throw new SimulationException("the refinement criterion gave " + indicators[cell] + " in the cell at "
                        + Places.of(model.mesh(), cell) + ". An indicator must be finite and not negative.");
            }
        }
        return indicators;
    }

    private void markInjectors(Situation situation, Taps taps, int[] marks) {
        for (int tap = 0; tap < taps.count(); tap++) {
            int cell = taps.cell(tap);
            if (taps.rate(tap) > 0 && !taps.resident(tap) && taps.account(tap) != problem.boundaryAccount()) {
                double resident = situation
                        .model()
                        .closure()
                        .at(cell)
                        .fractionalFlow(situation.state().saturation()[cell]);
                if (Math.abs(taps.wettingRate(tap) / taps.rate(tap) - resident) > 0.01) {
                    marks[cell] = Math.min(situation.model().mesh().level(cell) + 1, finest);
                }
            }
        }
    }

    /** Returns the level that each cell should have, given the least level of each marked cell and -1 for the rest. */
    private int[] levels(Situation situation, int[] marks, double[] indicators, Marking.Cuts cuts, double time) {
        Mesh mesh = situation.model().mesh();
        boolean[] reached = Reach.from(situation.model(), situation.state(), cell -> marks[cell] == finest, time);
        double[] least = new double[mesh.cellsWithGhosts()];
        for (int cell = 0; cell < marks.length; cell++) {
            least[cell] = reached[cell] ? finest : marks[cell];
        }
        for (int layer = 0; layer < limits.buffer; layer++) {
            least = widened(mesh, least);
        }
        int[] levels = new int[mesh.cells()];
        for (int cell = 0; cell < levels.length; cell++) {
            int own = mesh.level(cell) - (indicators[cell] <= cuts.coarsen() ? 1 : 0);
            levels[cell] = Math.min(finest, Math.max(coarsest, Math.max(own, (int) least[cell])));
        }
        return levels;
    }

    private static double[] widened(Mesh mesh, double[] least) {
        mesh.halo().share(least);
        double[] wider = least.clone();
        int[] inner = mesh.faces().inner();
        int[] outer = mesh.faces().outer();
        for (int face = 0; face < mesh.faces().interior(); face++) {
            wider[inner[face]] = Math.max(wider[inner[face]], least[outer[face]]);
            wider[outer[face]] = Math.max(wider[outer[face]], least[inner[face]]);
        }
        return wider;
    }

    private double expectedCells(Mesh mesh, int[] levels) {
        double cells = 0;
        for (int cell = 0; cell < levels.length; cell++) {
            cells += Math.scalb(1.0, mesh.dimension() * (levels[cell] - mesh.level(cell)));
        }
        return problem.communicator().sum(cells);
    }

    private static int[] refined(Mesh mesh, int[] levels) {
        return IntStream.range(0, levels.length)
                .filter(cell -> levels[cell] > mesh.level(cell))
                .toArray();
    }

    /** Refines fewer and fewer cells, keeping those of the highest indicators, until the mesh is within its limit. */
    private Mesh.Change withinLimit(Situation situation, int[] levels, double[] indicators) {
        Mesh mesh = situation.model().mesh();
        Communicator communicator = problem.communicator();
        Mesh.Mergeable mergeable = new MergeRule(situation, finest);
        double present = communicator.sum(mesh.cells());
        for (int attempt = 0; ; attempt++) {
            Mesh.Change change = mesh.adapt(levels, mergeable);
            double cells = communicator.sum(change.mesh().cells());
            if (limits.maxCells == null || cells <= limits.maxCells || attempt == MOST_RATIONINGS) {
                return change;
            }
            int[] refined = refined(mesh, levels);
            double share = attempt + 1 == MOST_RATIONINGS
                    ? 0
                    : 0.9 * Math.max(0, limits.maxCells - present) / Math.max(1, cells - present);
            double cut = new Distribution(
                            Arrays.stream(refined)
                                    .mapToDouble(cell -> indicators[cell])
                                    .toArray(),
                            communicator)
                    .quantile(Math.max(0, 1 - share));
            for (int cell : refined) {
                levels[cell] = mesh.level(cell) + (indicators[cell] > cut ? 1 : 0);
            }
        }
    }
}
