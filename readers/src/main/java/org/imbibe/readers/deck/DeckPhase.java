package org.imbibe.readers.deck;

import java.util.Locale;
import org.imbibe.readers.eclipse.UnitSystem;

/** A phase as a deck names it. */
enum DeckPhase {
    OIL,
    WATER,
    GAS;

    /** The cubic metres in the deck's unit of its volume at the surface. */
    double surfaceVolume(UnitSystem units) {
        return this == GAS ? units.gasVolume() : units.liquidVolume();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
