package org.imbibe.physics.twophase.loop;

import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Sensor;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Readings;
import org.imbibe.physics.twophase.model.Situation;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.stage.PressureStage;
import org.imbibe.physics.twophase.stage.SaturationStage;
import org.imbibe.physics.twophase.transport.Sensors;

/** The present state, and the two forms at work on its mesh. */
public final class Stages implements AutoCloseable {
    private final Model model;
    private final PressureStage pressure;
    private final SaturationStage saturation;
    private State state;

    public Stages(Forms forms, Situation situation) {
        model = situation.model();
        state = situation.state();
        pressure = forms.pressure().on(model);
        saturation = forms.saturation().on(model);
    }

    Model model() {
        return model;
    }

    public State state() {
        return state;
    }

    void moveTo(State next) {
        state = next;
    }

    Situation situation() {
        return new Situation(model, state);
    }

    public PressureStage pressure() {
        return pressure;
    }

    SaturationStage saturation() {
        return saturation;
    }

    /** Returns what a sensor sees of the present state. */
    Readings read(Sensor sensor) {
        Entropy entropy = sensor.entropy().orElse(null);
        return saturation.read(state, entropy).orElseGet(() -> Sensors.read(model, state, entropy));
    }

    @Override
    public void close() {
        pressure.close();
        saturation.close();
    }
}
