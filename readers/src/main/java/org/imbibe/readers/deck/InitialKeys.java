package org.imbibe.readers.deck;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
        if (isReplaced(draft)) {
            return;
        }
        if (model.deck().has("EQUIL")) {
            equilibrium(model, phases, draft);
        } else if (!draft.given("start")) {
            enumerated(model, phases, draft);
        }
    }

    /** Whether the user gives the whole state. */
    static boolean isReplaced(CaseDraft draft) {
        return draft.given("initial.saturation")
                && (draft.given("initial.pressure") || draft.given("initial.nonwetting-pressure"));
    }

    private static void equilibrium(ReservoirModel model, PhasePair phases, CaseDraft draft) {
        CellArrays arrays = model.arrays();
        Keyword keyword = model.require("EQUIL");
        List<DeckRecord> records = keyword.records();
        int[] regions = arrays.has("EQLNUM") ? model.regions("EQLNUM") : new int[] {1};
        if (regions[0] < 1 || regions[regions.length - 1] > records.size()) {
            throw keyword.fault("EQUIL has " + records.size() + " records, but the active cells have the EQLNUM "
                    + Arrays.toString(regions));
        }
        // A region without cells may have an empty record.
        List<DeckRecord> used = IntStream.rangeClosed(1, regions[regions.length - 1])
                .mapToObj(region -> records.get((Arrays.binarySearch(regions, region) >= 0 ? region : regions[0]) - 1)
                        .atMost(13))
                .toList();
        UnitSystem units = model.units();
        int contact = phases.wetting() == DeckPhase.WATER ? 3 : 5;
        BiConsumer<String, ToDoubleFunction<DeckRecord>> put = (key, value) -> draft.putByRegion(
                keyword.place(),
                "start." + key,
                "EQLNUM",
                used.stream().mapToDouble(value).toArray());
        draft.put(keyword.place(), "start", "equilibrium");
        put.accept("datum", record -> record.number(1, 0) * units.length());
        put.accept("pressure", record -> record.number(2) * units.pressure());
        put.accept("contact", record -> record.number(contact, 0) * units.length());
        put.accept("capillary-pressure", record -> record.number(contact + 1, 0) * units.pressure());
        if (used.stream().anyMatch(record -> record.integer(9, 0) != 0)) {
            put.accept("slices", record -> Math.max(1, 2.0 * Math.abs((double) record.integer(9, 0))));
        }
        if (!draft.given("start.slices") && !arrays.has("SWATINIT")) {
            used.forEach(record -> noteAveraging(model, phases, record, record.number(contact, 0), draft));
        }
        if (arrays.has("SWATINIT") && phases.wetting() == DeckPhase.WATER) {
            if (draft.given("capillary")) {
                draft.note(
                        arrays.place("SWATINIT"),
                        "SWATINIT is left out, since it would rescale the capillary law that replaces the deck's");
            } else {
                draft.putArray(arrays.place("SWATINIT"), "start.matched-saturation", "SWATINIT");
            }
        }
        for (String array : List.of("PRESSURE", "SWAT", "SGAS")) {
            if (arrays.has(array)) {
                draft.refuse(arrays.place(array) + ": " + array + " and EQUIL both give the start; keep one");
            }
        }
    }

    /** Item 9 of EQUIL matters only where the saturation varies with depth. */
    private static void noteAveraging(
            ReservoirModel model, PhasePair phases, DeckRecord record, double contact, CaseDraft draft) {
        if (record.has(9) && record.integer(9) == 0) {
            return;
        }
        DoubleSummaryStatistics depths = model.depths();
        if ((contact < depths.getMin() || contact > depths.getMax())
                && !new SaturationKeys(model, phases, draft).hasCapillaryPressure()) {
            return;
        }
        draft.note(
                model.require("EQUIL").place(),
                record.has(9)
                        ? "item 9 of EQUIL averages the start over level slices of each cell, so it is not quite at rest; --set start.slices=1 makes it so"
                        : "each cell starts at rest, from the state at its centre; without item 9 of EQUIL, OPM Flow averages over slices instead, as --set start.slices=10 does");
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
