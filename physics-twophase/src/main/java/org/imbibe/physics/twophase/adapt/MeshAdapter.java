package org.imbibe.physics.twophase.adapt;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.LevelPlanner;
import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.sensor.RefinementCriterion;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Adaptation;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.MeshState;
import org.imbibe.physics.twophase.setup.StateArrays;

/** Changes the mesh to the levels that the planner chooses, and carries the rock and the fluids onto it. */
public final class MeshAdapter {
    /** A mesh that needs no refinement is coarsened only once in this many steps. */
    private static final int COARSENING_INTERVAL = 4;

    private final RefinementCriterion criterion;
    private final Adaptation keys;
    private final int start;
    private final LevelPlanner planner;
    private final LevelPlanner.Limits limits;

    /** Both level limits are raised by {@code halvings}, as the first mesh is in a convergence study. */
    public MeshAdapter(Case given, LevelPlanner planner, int halvings) {
        this.planner = planner;
        criterion = given.refinement;
        keys = given.adapt;
        start = given.level;
        limits = new LevelPlanner.Limits(
                keys.minLevel + halvings,
                keys.finest(start) + halvings,
                keys.maxCells == null ? Long.MAX_VALUE : keys.maxCells,
                keys.buffer,
                keys.marking);
    }

    /** Returns how many times the first mesh may need adapting to the initial state. */
    public int initialPasses() {
        return criterion.adapts() ? Math.max(keys.finest(start) - start, start - keys.minLevel) : 0;
    }

    /** Returns whether the mesh should be coarsened after so many steps even if nothing needs refining. */
    public boolean coarsens(int steps) {
        return steps % COARSENING_INTERVAL == 0;
    }

    /**
     * Adapts the mesh. All processes call this together.
     *
     * @param terms those that inject something new count as fronts, though no saturation shows them yet
     * @param step the length of the coming step
     * @return nothing if the mesh stays as it is
     */
    public Optional<MeshState> adapt(
            MeshState situation, SensorReadings readings, SourceTerms terms, double step, boolean coarsen) {
        Mesh mesh = situation.model().mesh();
        double[] indicators = readings.map(criterion::indicator);
        for (int cell = 0; cell < indicators.length; cell++) {
            if (!(indicators[cell] >= 0 && Double.isFinite(indicators[cell]))) {
                throw new SimulationException("the refinement criterion gave " + indicators[cell] + " in the cell at "
                        + Positions.of(mesh, cell) + ". An indicator must be finite and not negative.");
            }
        }
        return planner.plan(new PresentCells(situation, terms), indicators, limits, step, coarsen)
                .filter(change -> !change.mesh().equals(mesh))
                .map(change -> StateArrays.rebalance(SolutionTransfer.of(situation, change)));
    }

    /** A state as the planner sees it. */
    private final class PresentCells implements LevelPlanner.Cells<Mesh.Change> {
        private final MeshModel model;
        private final State state;
        private final SourceTerms terms;

        PresentCells(MeshState situation, SourceTerms terms) {
            model = situation.model();
            state = situation.state();
            this.terms = terms;
        }

        @Override
        public Grid grid() {
            return model.mesh();
        }

        @Override
        public Halo halo() {
            return model.mesh().halo();
        }

        @Override
        public int[][] neighbours() {
            Faces faces = model.mesh().faces();
            return new int[][] {Arrays.copyOf(faces.inner(), faces.interior()), faces.outer()};
        }

        @Override
        public boolean initial() {
            return state.previous() == null;
        }

        @Override
        public int[] injectors() {
            return IntStream.range(0, terms.count())
                    .filter(this::injectsAnotherMixture)
                    .map(terms::cell)
                    .toArray();
        }

        private boolean injectsAnotherMixture(int term) {
            int cell = terms.cell(term);
            double resident = model.materials().evaluator().at(cell).fractionalFlow(state.saturation()[cell]);
            return terms.rate(term) > 0
                    && !terms.resident(term)
                    && terms.account(term) != model.problem().accounts().boundary()
                    && Math.abs(terms.wettingRate(term) / terms.rate(term) - resident) > 0.01;
        }

        @Override
        public boolean[] reached(IntPredicate front, double time) {
            return model.components().get(FrontTravel.class, state).from(front, time);
        }

        @Override
        public Mesh.Change at(int[] levels) {
            return model.mesh()
                    .adapt(levels, model.components().get(CoarseningRule.class, state, keys, limits.finest()));
        }

        @Override
        public int count(Mesh.Change changed) {
            return changed.mesh().cells();
        }
    }
}
