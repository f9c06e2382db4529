package org.imbibe.readers.deck;

import java.util.stream.Stream;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.Keyword;

/** The mesh and the rock. The mesh reads the geometry, the faults and the multipliers of faces from the deck itself. */
final class RockKeys {
    private static final double GRAVITY = 9.80665;

    private RockKeys() {}

    static void write(ReservoirModel model, CaseDraft draft) {
        Deck deck = model.deck();
        String grid = model.require("GRID").place();
        draft.putFile(grid, "mesh", "corner-point");
        if (!deck.has("NOGRAV")) {
            draft.put(grid, "gravity", 0, 0, -GRAVITY);
        }
        draft.attempt(() -> required(model, draft, "rock.porosity", "PORO"));
        if (!draft.given("rock.permeability")) {
            draft.attempt(() -> required(model, draft, "rock.permeability-xx", "PERMX"));
            draft.attempt(() -> required(model, draft, "rock.permeability-yy", "PERMY"));
            draft.attempt(() -> required(model, draft, "rock.permeability-zz", "PERMZ"));
        }
        optional(model.arrays(), draft, "rock.net-to-gross", "NTG");
        if (model.arrays().has("PORV") || deck.has("MULTREGP")) {
            draft.putFile(
                    deck.last("MULTREGP")
                            .map(Keyword::place)
                            .orElse(model.arrays().place("PORV")),
                    "rock.pore-volume-multiplier",
                    "pore-multiplier");
        } else {
            optional(model.arrays(), draft, "rock.pore-volume-multiplier", "MULTPV");
        }
        optional(model.arrays(), draft, "rock.type", "SATNUM");
        Stream.of("TRANX", "TRANY", "TRANZ")
                .filter(model.arrays()::has)
                .forEach(array -> draft.attempt(() -> model.arrays().factors(array)));
    }

    private static void required(ReservoirModel model, CaseDraft draft, String key, String array) {
        if (!model.arrays().has(array) && !draft.given(key)) {
            throw model.deck().file().fault(0, "the deck has no " + array);
        }
        optional(model.arrays(), draft, key, array);
    }

    private static void optional(CellArrays arrays, CaseDraft draft, String key, String array) {
        if (arrays.has(array)) {
            draft.putArray(arrays.place(array), key, array);
        }
    }
}
