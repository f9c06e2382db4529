package org.imbibe.readers.deck;

import static org.imbibe.readers.deck.DeckPhase.GAS;
import static org.imbibe.readers.deck.DeckPhase.OIL;
import static org.imbibe.readers.deck.DeckPhase.WATER;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.api.Notes;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.KeywordTables;

/** The two phases that a deck has. Water wets, or else oil. */
record PhasePair(DeckPhase wetting, DeckPhase nonwetting) {
    /**
     * Finds the pair. Of three declared phases, one must be absent at the start and never be injected.
     *
     * @param injected each phase that a well injects, with the first record that says so
     */
    static PhasePair of(ReservoirModel model, Map<DeckPhase, DeckRecord> injected, CaseDraft draft) {
        Deck deck = model.deck();
        List<DeckPhase> declared = Arrays.stream(DeckPhase.values())
                .filter(phase -> deck.has(phase.name()))
                .toList();
        if (declared.size() < 2) {
            throw model.require("RUNSPEC").fault("RUNSPEC must name two of OIL, WATER and GAS");
        }
        injected.forEach((phase, record) -> {
            if (!declared.contains(phase)) {
                throw record.fault("injects " + phase.word() + ", which RUNSPEC does not declare");
            }
        });
        if (declared.size() == 2) {
            return new PhasePair(declared.contains(WATER) ? WATER : OIL, declared.contains(GAS) ? GAS : OIL);
        }
        boolean noGas = !injected.containsKey(GAS) && !deck.has("DISGAS") && startsWithoutGas(model);
        if (!noGas && (injected.containsKey(WATER) || !startsWithoutWater(model))) {
            throw model.require("GAS")
                    .fault(
                            "OIL, WATER and GAS are all present at the start or injected, and only two phases are supported");
        }
        DeckPhase absent = noGas ? GAS : WATER;
        draft.note(
                model.require(absent.name()).place(),
                absent + " is declared, but never present, so it is left out"
                        + (noGas ? "" : ", and oil is the wetting phase"));
        return noGas ? new PhasePair(WATER, OIL) : new PhasePair(OIL, GAS);
    }

    private static boolean startsWithoutGas(ReservoirModel model) {
        if (!model.deck().has("EQUIL")) {
            return isZero(model, "SGAS");
        }
        double top = model.depths().getMin();
        return isZero(model, "SGL")
                && contacts(model).stream().allMatch(equil -> equil.number(5, 0) < top && equil.number(6, 0) <= 0);
    }

    /** Above its contact, water is held by connate saturation and by capillary pressure, so there must be neither. */
    private static boolean startsWithoutWater(ReservoirModel model) {
        if (!model.deck().has("EQUIL")) {
            return isZero(model, "SWAT");
        }
        String keyword = model.require("SWOF", "SWFN").name();
        KeywordTables tables =
                KeywordTables.find(model.deck().file(), keyword, Notes.NONE).orElseThrow();
        double bottom = model.depths().getMax();
        return isZero(model, "SWL")
                && isZero(model, "SWATINIT")
                && contacts(model).stream().allMatch(equil -> equil.number(3, 0) > bottom && equil.number(4, 0) >= 0)
                && IntStream.rangeClosed(1, tables.count())
                        .mapToObj(number -> tables.curve(number, KeywordTables.Curve.CAPILLARY)
                                .get(0))
                        .noneMatch(first -> first.saturation() > 0 || first.value() > 0);
    }

    private static List<DeckRecord> contacts(ReservoirModel model) {
        return model.require("EQUIL").records().stream()
                .filter(record -> record.size() > 0)
                .toList();
    }

    private static boolean isZero(ReservoirModel model, String array) {
        return !model.arrays().has(array) || model.active(array).noneMatch(value -> value > 0);
    }

    /** The start of the keys of a phase. */
    String key(DeckPhase phase) {
        return phase == wetting ? "wetting" : "nonwetting";
    }

    List<DeckPhase> both() {
        return List.of(wetting, nonwetting);
    }
}
