package org.imbibe.forms.start;

import org.imbibe.api.InputException;
import org.imbibe.physics.twophase.model.Fluid;
import org.imbibe.physics.twophase.model.Fluids;

/** The hydrostatic pressures of the two phases about one contact: dp/dz = ρ(p) g, by the classical Runge-Kutta method. */
final class FluidColumns {
    /** The longest step in depth, in metres. The density of a gas changes over kilometres. */
    private static final double STEP = 100;

    private static final int MOST_STEPS = 1000;

    private final Fluids fluids;
    private final double gravity;
    private final double contact;
    private final boolean wettingBelow;
    private final double wettingAtContact;
    private final double nonwettingAtContact;

    /** Takes the pressure at the datum as that of the phase on the datum's side of the contact. */
    FluidColumns(Fluids fluids, double gravity, double datum, double pressure, double contact, double capillary) {
        this.fluids = fluids;
        this.gravity = gravity;
        this.contact = contact;
        fluids.defect(pressure).ifPresent(defect -> {
            throw new InputException("start.pressure", "at this pressure, " + defect);
        });
        wettingBelow = fluids.density(fluids.wetting(), pressure) >= fluids.density(fluids.nonwetting(), pressure);
        if (datum != contact && inWettingZone(datum)) {
            wettingAtContact = carry(fluids.wetting(), pressure, contact - datum);
            nonwettingAtContact = wettingAtContact + capillary;
        } else {
            nonwettingAtContact = carry(fluids.nonwetting(), pressure, contact - datum);
            wettingAtContact = nonwettingAtContact - capillary;
        }
    }

    boolean inWettingZone(double depth) {
        return wettingBelow ? depth >= contact : depth <= contact;
    }

    double wetting(double depth) {
        return carry(fluids.wetting(), wettingAtContact, depth - contact);
    }

    double nonwetting(double depth) {
        return carry(fluids.nonwetting(), nonwettingAtContact, depth - contact);
    }

    private double carry(Fluid phase, double from, double descent) {
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(Math.abs(descent) / STEP));
        double pressure = from;
        for (int step = 0; step < steps; step++) {
            double weight = gravity * descent / steps;
            double first = weight * fluids.density(phase, pressure);
            double second = weight * fluids.density(phase, pressure + first / 2);
            double third = weight * fluids.density(phase, pressure + second / 2);
            double fourth = weight * fluids.density(phase, pressure + third);
            pressure += (first + 2 * (second + third) + fourth) / 6;
        }
        return pressure;
    }
}
