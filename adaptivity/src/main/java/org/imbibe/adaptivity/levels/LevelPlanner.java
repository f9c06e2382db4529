package org.imbibe.adaptivity.levels;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.sensor.Marking;

/** Chooses the level of each cell from the indicators. */
public interface LevelPlanner {
    /**
     * Plans a change of the mesh. All processes call this together.
     *
     * @param step the length of the coming step
     * @param coarsen whether the mesh should change even if nothing needs refining
     * @return the mesh at the chosen levels, or nothing if it stays as it is
     */
    <M> Optional<M> plan(Cells<M> cells, double[] indicators, Limits limits, double step, boolean coarsen);

    /**
     * What the case allows.
     *
     * @param buffer layers of cells that are refined around those a front can reach
     */
    record Limits(int coarsest, int finest, long mostCells, int buffer, Marking marking) {}

    /** The present mesh and the flow on it; {@code M} is a changed mesh. */
    interface Cells<M> {
        Grid grid();

        Halo halo();

        /** Returns the two cells of each interior face, as an array of the inner and one of the outer ones. */
        int[][] neighbours();

        /** Returns whether no step has been taken yet. */
        boolean initial();

        /** Returns the own cells that are given another mixture than they hold, which makes a front. */
        int[] injectors();

        /** Returns which cells a front in the given ones reaches within some time, those included. */
        boolean[] reached(IntPredicate front, double time);

        /** Returns the mesh that comes nearest to the given levels. */
        M at(int[] levels);

        /** Returns the number of this process's cells in a changed mesh. */
        int count(M changed);
    }
}
