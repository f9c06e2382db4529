package org.imbibe.adaptivity.change;

import java.util.Optional;
import java.util.stream.IntStream;
import org.imbibe.adaptivity.levels.LevelPlanner;
import org.imbibe.api.SimulationException;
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

/** Changes the mesh once in {@code adapt.interval} steps, and whenever a front would leave its finest cells. */
public final class FrontFollowingAdapter implements MeshAdapter {
    @Override
    public Optional<MeshState> adapt(
            MeshState situation, SensorReadings readings, SourceTerms terms, double step, int steps, int halvings) {
        MeshModel model = situation.model();
        State state = situation.state();
        Case given = model.problem().keys();
        Adaptation keys = given.adapt;
        LevelPlanner.Limits limits = new LevelPlanner.Limits(
                keys.minLevel + halvings,
                keys.finest(given.level) + halvings,
                keys.maxCells == null ? Long.MAX_VALUE : keys.maxCells,
                keys.buffer,
                keys.marking);
        LevelPlanner planner = new LevelPlanner(
                model.mesh(),
                checked(readings.map(given.refinement::indicator), model.mesh()),
                injectors(situation, terms),
                steps == 0,
                limits,
                model.components().get(FrontTravel.class, state));
        int sinceDue = steps % keys.interval;
        if (sinceDue > 0 && planner.holds(step)) {
            return Optional.empty();
        }
        Mesh.Change change = planner.change(
                planner.levels(step, keys.interval - sinceDue),
                model.components().get(CoarseningRule.class, state, keys, limits.finest()));
        return change.mesh().equals(model.mesh())
                ? Optional.empty()
                : Optional.of(StateArrays.rebalance(SolutionTransfer.of(situation, change)));
    }

    private static double[] checked(double[] indicators, Mesh mesh) {
        for (int cell = 0; cell < indicators.length; cell++) {
            if (!(indicators[cell] >= 0 && Double.isFinite(indicators[cell]))) {
                throw new SimulationException("the refinement criterion gave " + indicators[cell] + " in the cell at "
                        + Positions.of(mesh, cell) + ". An indicator must be finite and not negative.");
            }
        }
        return indicators;
    }

    private static int[] injectors(MeshState situation, SourceTerms terms) {
        return IntStream.range(0, terms.count())
                .filter(term -> injectsAnotherMixture(situation, terms, term))
                .map(terms::cell)
                .toArray();
    }

    private static boolean injectsAnotherMixture(MeshState situation, SourceTerms terms, int term) {
        MeshModel model = situation.model();
        int cell = terms.cell(term);
        double resident = model.materials()
                .evaluator()
                .at(cell)
                .fractionalFlow(situation.state().saturation()[cell]);
        return terms.rate(term) > 0
                && !terms.resident(term)
                && terms.account(term) != model.problem().accounts().boundary()
                && Math.abs(terms.wettingRate(term) / terms.rate(term) - resident) > 0.01;
    }
}
