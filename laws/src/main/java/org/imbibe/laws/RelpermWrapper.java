package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.RelativePermeability;

/** Relative permeabilities that modify those of another law. */
abstract class RelpermWrapper extends Wrapper implements RelativePermeability {
    @Parameter(value = "The law that is modified; with hysteresis, the drainage curves.", plugin = "corey")
    RelativePermeability base;

    @Override
    Law base() {
        return base;
    }
}
