package org.imbibe.physics.twophase.model;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Map;
import org.imbibe.api.Configurable;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;

/** A core that spins in a bath, with x pointing away from the axis. The body force is ω² r along x. */
public final class Centrifuge implements Configurable {
    /** The fluid around the core. */
    enum Bath {
        WETTING,
        NONWETTING
    }

    @Parameter(value = "The speed of rotation.", unit = Quantity.ANGULAR_SPEED, min = 0)
    Field speed;

    @Parameter(value = "From the axis to the middle of the core.", unit = Quantity.LENGTH, above = 0, required = true)
    double radius;

    @Parameter("The fluid around the core: nonwetting for drainage, wetting for imbibition.")
    Bath bath;

    @Inject
    Domain domain;

    @Override
    public void prepare() {
        if (CombinedField.variesInSpace(speed)) {
            throw new InputException("speed", "this can depend on t alone");
        }
        if (axis() > domain.low(0)) {
            throw new InputException(
                    "radius", "this is less than half the length of the core, so the axis would lie within it");
        }
    }

    private double axis() {
        return (domain.low(0) + domain.high(0)) / 2 - radius;
    }

    /** Returns the angular speed. */
    public Field speed() {
        return speed;
    }

    /** Returns some fluids under the body force of an angular speed. */
    public Fluids spin(Fluids fluids, double omega) {
        if (!fluids.linear()) {
            throw new InputException("centrifuge.speed", "a centrifuge takes no pvt laws and no compacting rock");
        }
        return fluids.under(new double[] {omega * omega * radius, 0, 0}, -axis() / radius, 1 / radius);
    }

    /** Returns the two ends of the core. The bath is hydrostatic, and has the reference pressure at xmin. */
    public Map<String, Boundary> ends(Fluids fluids, double omega) {
        double base = fluids.referencePressure();
        double density = fluids.density(bath == Bath.WETTING ? fluids.wetting() : fluids.nonwetting(), base);
        double head = density * omega * omega * radius * (domain.high(0) - domain.low(0));
        Map<String, Boundary> ends = new LinkedHashMap<>();
        ends.put("xmin", Boundary.bath(Field.constant(base), bath == Bath.WETTING));
        ends.put("xmax", Boundary.bath(Field.constant(base + head), bath == Bath.WETTING));
        return ends;
    }
}
