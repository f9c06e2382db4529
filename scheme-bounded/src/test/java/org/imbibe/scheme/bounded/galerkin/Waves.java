package org.imbibe.scheme.bounded.galerkin;

import java.util.List;
import java.util.Optional;
import org.imbibe.api.Field;

/** A constant plus sines, with the derivatives that a manufactured solution needs. */
record Waves(double constant, List<Sine> sines) implements Field {
    /** amplitude · sin(k · (x, y, z, t) + phase) */
    record Sine(double amplitude, double phase, double... k) {}

    static Waves of(double constant, Sine... sines) {
        return new Waves(constant, List.of(sines));
    }

    @Override
    public double at(double x, double y, double z, double t) {
        double sum = constant;
        for (Sine sine : sines) {
            sum += sine.amplitude
                    * Math.sin(sine.k[0] * x + sine.k[1] * y + sine.k[2] * z + sine.k[3] * t + sine.phase);
        }
        return sum;
    }

    @Override
    public Optional<Field> derivative(int variable) {
        return Optional.of(new Waves(
                0,
                sines.stream()
                        .map(sine -> new Sine(sine.amplitude * sine.k[variable], sine.phase + Math.PI / 2, sine.k))
                        .toList()));
    }
}
