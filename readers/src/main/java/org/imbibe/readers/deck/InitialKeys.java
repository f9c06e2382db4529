package org.imbibe.readers.deck;

import java.util.List;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.UnitSystem;

/** The state at the start: at rest about a contact, or given for each cell. */
final class InitialKeys {
    private InitialKeys() {}

    static void write(ReservoirModel model, PhasePair phases, CaseDraft draft) {
        for (Keyword keyword : model.deck().all("EQLOPTS")) {
            DeckRecord options = keyword.first();
            for (int item = 1; item <= options.size(); item++) {
                // THPRES and IRREVERS only make room for the keyword THPRES.
                if (!options.word(item, "THPRES").matches("THPRES|IRREVERS")) {
                    throw options.fault(options.word(item) + " is not supported");
                }
            }
        }
        if (draft.given("initial.saturation") && draft.given("initial.pressure")) {
            return;
        }
        if (model.deck().has("EQUIL")) {
            equilibrium(model, phases, draft);
        } else {
            enumerated(model, phases, draft);
        }
    }

    private static void equilibrium(ReservoirModel model, PhasePair phases, CaseDraft draft) {
        CellArrays arrays = model.arrays();
        Keyword keyword = model.require("EQUIL");
        List<DeckRecord> records = keyword.records();
        int[] regions = arrays.has("EQLNUM") ? model.regions("EQLNUM") : new int[] {1};
        if (regions.length > 1) {
            draft.putArray(arrays.place("EQLNUM"), "initial.region", "EQLNUM");
        }
        for (int region : regions) {
            if (region < 1 || region > records.size()) {
                throw keyword.fault(
                        "EQUIL has " + records.size() + " records, but EQLNUM has cells of region " + region);
            }
            DeckRecord record = records.get(region - 1).atMost(13);
            UnitSystem units = model.units();
            String key = "equilibrium." + region + ".";
            int contact = phases.wetting() == DeckPhase.WATER ? 3 : 5;
            if (regions.length > 1) {
                draft.put(record.place(), key + "number", region);
            }
            draft.put(record.place(), key + "datum", record.number(1, 0) * units.length());
            draft.put(record.place(), key + "pressure", record.number(2) * units.pressure());
            draft.put(record.place(), key + "contact", record.number(contact, 0) * units.length());
            draft.put(record.place(), key + "capillary-pressure", record.number(contact + 1, 0) * units.pressure());
            if (record.integer(9, 0) != 0) {
                draft.note(
                        record.place(),
                        "EQUIL: item 9 is not used; each cell starts from the state at its centre, which is at rest");
            }
        }
        if (arrays.has("SWATINIT") && phases.wetting() == DeckPhase.WATER) {
            draft.putArray(arrays.place("SWATINIT"), "initial.matched-saturation", "SWATINIT");
        }
        for (String array : List.of("PRESSURE", "SWAT", "SGAS")) {
            if (arrays.has(array)) {
                draft.refuse(arrays.place(array) + ": " + array + " and EQUIL both give the start; keep one");
            }
        }
    }

    /** PRESSURE is that of the oil, or of the gas where there is no oil. */
    private static void enumerated(ReservoirModel model, PhasePair phases, CaseDraft draft) {
        CellArrays arrays = model.arrays();
        boolean water = phases.wetting() == DeckPhase.WATER && arrays.has("SWAT");
        if (!arrays.has("PRESSURE") || !(water || (phases.nonwetting() == DeckPhase.GAS && arrays.has("SGAS")))) {
            throw model.deck().file().fault(0, "the deck needs EQUIL, or PRESSURE with SWAT or SGAS");
        }
        if (!draft.given("initial.pressure")) {
            String key = phases.wetting() == DeckPhase.OIL ? "initial.pressure" : "initial.nonwetting-pressure";
            draft.putArray(arrays.place("PRESSURE"), key, "PRESSURE");
        }
        if (water) {
            draft.putArray(arrays.place("SWAT"), "initial.saturation", "SWAT");
        } else {
            draft.putComplement(arrays.place("SGAS"), "initial.saturation", "SGAS");
        }
        if (arrays.has("SWATINIT")) {
            draft.note(arrays.place("SWATINIT"), "SWATINIT has no effect without EQUIL");
        }
    }
}
