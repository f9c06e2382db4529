package org.imbibe.adaptivity.levels;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.sensor.Marking;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/**
 * Chooses the level of each cell of one mesh. A marked cell goes one level finer. The cells that a front at the finest
 * level can reach before the next change go to that level at once. All processes make each call together.
 */
public final class LevelPlanner {
    /** A marked cell with this share of the largest indicator holds a front, and goes to the finest level at once. */
    private static final double FRONT = 0.5;

    /** A cell whose indicator is this many times the least that is marked cannot wait for the next change. */
    private static final double URGENT = 4;

    /** What a change of the mesh costs, with all that is built on it, in steps on that mesh. */
    private static final double CHANGE_COST = 1;

    /** A mesh is made for this many times its steps, since steps lengthen and fronts speed up. */
    private static final double MARGIN = 1.1;

    private static final int MOST_ATTEMPTS = 8;
    private static final int UNMARKED = -1;

    private final Mesh mesh;
    private final Communicator communicator;
    private final double[] indicators;
    private final Limits limits;
    private final Travel travel;
    private final Marking.Cuts cuts;

    /** The least level of each marked cell. */
    private final int[] marks;

    private final boolean[] urgent;

    /**
     * What the case allows.
     *
     * @param buffer layers of cells that are refined around those a front can reach
     */
    public record Limits(int coarsest, int finest, long mostCells, int buffer, Marking marking) {}

    /** How fronts move. */
    @FunctionalInterface
    public interface Travel {
        /** Returns which cells a front in the given ones reaches within some time, those included. */
        boolean[] from(IntPredicate front, double time);
    }

    /**
     * Marks the cells.
     *
     * @param injectors the cells that are given another mixture than they hold, which makes a front
     * @param initial whether no step has been taken. There is then time for several passes, which keep the fine zone thin.
     */
    public LevelPlanner(
            Mesh mesh, double[] indicators, int[] injectors, boolean initial, Limits limits, Travel travel) {
        this.mesh = mesh;
        this.indicators = indicators;
        this.limits = limits;
        this.travel = travel;
        communicator = mesh.halo().communicator();
        IndicatorDistribution distribution = new IndicatorDistribution(indicators, communicator);
        cuts = limits.marking().cuts(distribution);
        double front = FRONT * distribution.max();
        marks = new int[mesh.cells()];
        urgent = new boolean[marks.length];
        for (int cell = 0; cell < marks.length; cell++) {
            double indicator = indicators[cell];
            boolean marked = indicator > 0 && indicator >= cuts.refine();
            marks[cell] = !marked ? UNMARKED : indicator >= front && !initial ? limits.finest() : finer(cell);
            urgent[cell] = marked && indicator >= Math.min(front, URGENT * cuts.refine());
        }
        for (int cell : injectors) {
            marks[cell] = finer(cell);
            urgent[cell] = true;
        }
    }

    private int finer(int cell) {
        return Math.min(mesh.level(cell) + 1, limits.finest());
    }

    /** Returns whether the mesh serves for one more step: every front has its buffer, and will stay in the finest cells. */
    public boolean holds(double step) {
        double[] least = new double[mesh.cellsWithGhosts()];
        for (int cell = 0; cell < marks.length; cell++) {
            least[cell] = urgent[cell] ? marks[cell] : UNMARKED;
        }
        least = buffered(least);
        boolean[] reached = travel.from(cell -> urgent[cell] && marks[cell] == limits.finest(), step);
        boolean holds = true;
        for (int cell = 0; holds && cell < marks.length; cell++) {
            holds = mesh.level(cell) >= Math.max(limits.coarsest(), reached[cell] ? limits.finest() : least[cell]);
        }
        return communicator.min(holds ? 1 : 0) > 0;
    }

    /**
     * Returns the levels of a mesh for one step or for several. The more it serves for, the more cells it has, and the
     * fewer changes are paid for: the number is doubled for as long as that lowers the cost of a step.
     */
    public int[] levels(double step, int mostSteps) {
        boolean[] reached = travel.from(cell -> marks[cell] == limits.finest(), step);
        double[] least = new double[mesh.cellsWithGhosts()];
        for (int cell = 0; cell < marks.length; cell++) {
            least[cell] = reached[cell] ? limits.finest() : marks[cell];
        }
        least = buffered(least);
        int[] levels = new int[marks.length];
        for (int cell = 0; cell < levels.length; cell++) {
            int own = mesh.level(cell) - (indicators[cell] <= cuts.coarsen() ? 1 : 0);
            levels[cell] = Math.min(limits.finest(), Math.max(limits.coarsest(), Math.max(own, (int) least[cell])));
        }
        double cost = cellsAt(levels) * (1 + CHANGE_COST);
        for (int steps = 1; steps < mostSteps; ) {
            steps = (int) Math.min(2L * steps, mostSteps);
            int[] ahead = aheadOf(levels, MARGIN * steps * step);
            double cells = cellsAt(ahead);
            if (cells > limits.mostCells() || cells * (1 + CHANGE_COST / steps) >= cost) {
                break;
            }
            cost = cells * (1 + CHANGE_COST / steps);
            levels = ahead;
        }
        return levels;
    }

    private int[] aheadOf(int[] levels, double time) {
        boolean[] reached = travel.from(cell -> urgent[cell] && marks[cell] == limits.finest(), time);
        int[] ahead = levels.clone();
        for (int cell = 0; cell < ahead.length; cell++) {
            ahead[cell] = reached[cell] ? limits.finest() : ahead[cell];
        }
        return ahead;
    }

    private double[] buffered(double[] levels) {
        Faces faces = mesh.faces();
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        double[] least = levels;
        for (int layer = 0; layer < limits.buffer(); layer++) {
            mesh.halo().share(least);
            double[] wider = least.clone();
            for (int face = 0, end = faces.interior(); face < end; face++) {
                if (least[inner[face]] != least[outer[face]]) {
                    wider[inner[face]] = Math.max(wider[inner[face]], least[outer[face]]);
                    wider[outer[face]] = Math.max(wider[outer[face]], least[inner[face]]);
                }
            }
            least = wider;
        }
        return least;
    }

    /** Counts the cells of all processes, without those that balance adds, and as if every wish to merge were met. */
    private double cellsAt(int[] levels) {
        double count = 0;
        for (int cell = 0; cell < levels.length; cell++) {
            int jump = levels[cell] - mesh.level(cell);
            count += jump == 0 ? 1 : Math.pow(mesh.children(), jump);
        }
        return communicator.sum(count);
    }

    /**
     * Returns the mesh that comes nearest to some levels. Fewer and fewer cells are refined, those of the highest
     * indicators last, until it is within its limit.
     */
    public Mesh.Change change(int[] wanted, Mesh.Mergeable mergeable) {
        int[] levels = wanted.clone();
        double present = communicator.sum(mesh.cells());
        double most = (double) limits.mostCells();
        for (int attempt = 0; ; attempt++) {
            Mesh.Change change = mesh.adapt(levels, mergeable);
            double count = communicator.sum(change.mesh().cells());
            if (count <= most || attempt == MOST_ATTEMPTS) {
                return change;
            }
            int[] refined = IntStream.range(0, levels.length)
                    .filter(cell -> levels[cell] > mesh.level(cell))
                    .toArray();
            double share =
                    attempt + 1 == MOST_ATTEMPTS ? 0 : 0.9 * Math.max(0, most - present) / Math.max(1, count - present);
            double[] ratings =
                    Arrays.stream(refined).mapToDouble(cell -> indicators[cell]).toArray();
            double cut = new IndicatorDistribution(ratings, communicator).quantile(Math.max(0, 1 - share));
            for (int cell : refined) {
                levels[cell] = mesh.level(cell) + (indicators[cell] > cut ? 1 : 0);
            }
        }
    }
}
