package org.imbibe.physics.twophase.loop;

import java.util.List;
import org.imbibe.api.Components;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Sensor;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.OverturnRates;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.physics.twophase.setup.FeatureCheck;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.MeshState;
import org.imbibe.physics.twophase.setup.SchemeSlots;

/** The present state, and the pieces of the scheme at work on its mesh. */
final class Stages implements AutoCloseable {
    private final MeshModel model;
    private final PressureStage pressure;
    private final SaturationStage saturation;
    private final Coupling.Stage coupling;
    private final StepControl.Stage control;
    private final boolean stabilized;
    private final boolean sloshes;
    private State state;

    Stages(SchemeSlots forms, MeshState situation, StageTimer timer) {
        model = situation.model();
        state = situation.state();
        FeatureCheck.require(forms, model);
        Components components = model.components();
        pressure = timer.timed(forms.pressure().on(components));
        saturation = timer.timed(forms.saturation().on(components));
        stabilized = forms.saturation().stabilized();
        sloshes = model.problem().fluids().buoyant() && !forms.pressure().dampsBuoyancy();
        coupling = forms.coupling().on(components, pressure, saturation);
        control = forms.control().on(components);
    }

    MeshModel model() {
        return model;
    }

    State state() {
        return state;
    }

    void moveTo(State next) {
        state = next;
        model.materials().observe(next.pressure());
    }

    MeshState situation() {
        return new MeshState(model, state);
    }

    PressureStage pressure() {
        return pressure;
    }

    /** Takes a step, unless its flow lagged too far behind the saturations. */
    StepResult advance(State now, double step) {
        StepResult result = coupling.advance(now, step);
        double stable = saturation.longestLaggedStep();
        if (!result.implicit() && stable < step / 2) {
            throw new StepTooLong(
                    "capillary pressure builds up against the flow too fast", Math.max(0.2, stable / step));
        }
        return result;
    }

    StepControl.Stage control() {
        return control;
    }

    /** Returns the longest automatic step that the scheme wants next, given the one that its error allows. */
    double longestStep(double wanted) {
        double own = saturation.longestStep(state);
        double longest = saturation.longestLaggedStep();
        if (sloshes) {
            Schedule schedule = model.problem().schedule();
            double stable = OverturnRates.longestStep(
                    model.materials(),
                    model.medium(),
                    model.problem().fluids(),
                    model.components().get(Buoyancy.class),
                    state);
            longest = Math.min(longest, Math.max(stable, 0.01 * schedule.tolerance() * schedule.end()));
        }
        return Math.min(own, coupling.longestStep(longest, Math.min(own, wanted)));
    }

    /** Returns the sensors that are at work. */
    List<Sensor> sensors() {
        Case keys = model.problem().keys();
        return stabilized ? List.of(keys.stabilizer, keys.refinement) : List.of(keys.refinement);
    }

    /** Returns what a sensor sees of the present state. */
    SensorReadings read(Sensor sensor) {
        Entropy entropy = sensor.entropy().orElse(null);
        return sensor instanceof Stabilizer ? saturation.stabilized(state, entropy) : saturation.read(state, entropy);
    }

    @Override
    public void close() {
        coupling.close();
        pressure.close();
        saturation.close();
    }
}
