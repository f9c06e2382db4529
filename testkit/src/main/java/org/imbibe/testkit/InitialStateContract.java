package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.util.Arrays;
import org.imbibe.api.Components;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.scheme.InitialState;

/** What an initial state must do in a column from y = 0 to 1 m, with gravity and capillarity. */
final class InitialStateContract {
    private InitialStateContract() {}

    static void add(Checks<InitialState> checks) {
        checks.add("every cell gets a finite pressure and a saturation within [0, 1]", start -> {
            Components model = Trials.withCapillarity(Trials.column())
                    .with("gravity", new double[] {0, -10})
                    .start()
                    .components();
            double[] pressure = new double[model.get(Mesh.class).cellsWithGhosts()];
            Arrays.fill(pressure, Double.NaN);
            double[] saturation = pressure.clone();
            start.fill(model.get(MaterialLaws.class), model.get(Fluids.class), pressure, saturation);
            require(
                    Double.isFinite(start.roughPressure().at(0.5, 0.5, 0, 0)),
                    () -> "the rough pressure is not finite");
            require(
                    Arrays.stream(pressure).allMatch(Double::isFinite),
                    () -> "the pressures are " + Arrays.toString(pressure));
            require(
                    Arrays.stream(saturation).allMatch(s -> s >= 0 && s <= 1),
                    () -> "the saturations are " + Arrays.toString(saturation));
        });
    }
}
