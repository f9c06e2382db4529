package org.imbibe.physics.twophase.scheme;

import org.imbibe.api.Configurable;
import org.imbibe.api.Field;
import org.imbibe.api.Slot;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;

/** A state at time zero that follows from the laws and the fluids. All processes call its methods together. */
@Slot(key = "start", description = "A state at time zero that follows from the laws and the fluids.")
public interface InitialState extends Configurable {
    /** Returns a pressure near that of the state, at which the fluids' properties are first taken. */
    Field roughPressure();

    /** Writes the wetting pressure and saturation of each cell and ghost. */
    void fill(MaterialLaws materials, Fluids fluids, double[] pressure, double[] saturation);

    /** Returns a factor on the capillary pressure of each cell and ghost, for the whole run; empty if there is none. */
    default double[] capillaryFactors(MaterialLaws materials, Fluids fluids) {
        return new double[0];
    }
}
