package org.imbibe.adaptivity.change;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.imbibe.adaptivity.levels.FrontLevelPlanner;
import org.imbibe.adaptivity.levels.LevelPlanner;
import org.imbibe.api.SimulationException;
import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Halo;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Adaptation;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.setup.MeshAdapter;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.MeshState;
import org.imbibe.physics.twophase.setup.StateArrays;

/** Changes the mesh to the levels that the planner chooses, and carries the rock and the fluids onto it. */
public final class FrontFollowingAdapter implements MeshAdapter {
    /** A mesh that needs no refinement is coarsened only once in this many steps. */
    private static final int COARSENING_INTERVAL = 4;

    @Override
    public Optional<MeshState> adapt(
            MeshState situation, SensorReadings readings, SourceTerms terms, double step, int steps, int halvings) {
        Case given = situation.model().problem().keys();
        Adaptation keys = given.adapt;
        LevelPlanner.Limits limits = new LevelPlanner.Limits(
                keys.minLevel + halvings,
                keys.finest(given.level) + halvings,
                keys.maxCells == null ? Long.MAX_VALUE : keys.maxCells,
                keys.buffer,
                keys.marking);
        Mesh mesh = situation.model().mesh();
        double[] indicators = readings.map(given.refinement::indicator);
        for (int cell = 0; cell < indicators.length; cell++) {
            if (!(indicators[cell] >= 0 && Double.isFinite(indicators[cell]))) {
                throw new SimulationException("the refinement criterion gave " + indicators[cell] + " in the cell at "
                        + Positions.of(mesh, cell) + ". An indicator must be finite and not negative.");
            }
        }
        return new FrontLevelPlanner()
                .plan(
                        new PresentCells(situation, terms, limits.finest()),
                        indicators,
                        limits,
                        step,
                        steps % COARSENING_INTERVAL == 0)
                .filter(change -> !change.mesh().equals(mesh))
                .map(change -> StateArrays.rebalance(SolutionTransfer.of(situation, change)));
    }

    /** A state as the planner sees it. */
    private static final class PresentCells implements LevelPlanner.Cells<Mesh.Change> {
        private final MeshModel model;
        private final State state;
        private final SourceTerms terms;
        private final int finest;

        PresentCells(MeshState situation, SourceTerms terms, int finest) {
            this.finest = finest;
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
                    .adapt(
                            levels,
                            model.components()
                                    .get(
                                            CoarseningRule.class,
                                            state,
                                            model.problem().keys().adapt,
                                            finest));
        }

        @Override
        public int count(Mesh.Change changed) {
            return changed.mesh().cells();
        }
    }
}
