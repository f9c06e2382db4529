package org.imbibe.readers.deck;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Notes;
import org.imbibe.readers.eclipse.ArrayNames;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.KeywordTables;
import org.imbibe.readers.eclipse.UnitSystem;

/** The two laws: tables by rock type, wrapped in end-point scaling, the J-function and hysteresis where a deck asks. */
final class SaturationKeys {
    private static final List<String> RELPERM_POINTS =
            List.of("swl", "swcr", "swu", "sowcr", "krw", "kro", "krwr", "krorw");
    private static final List<String> CAPILLARY_POINTS = List.of("swl", "swu", "pcw");

    private final ReservoirModel model;
    private final Deck deck;
    private final PhasePair phases;
    private final CaseDraft draft;
    private final Keyword table;

    SaturationKeys(ReservoirModel model, PhasePair phases, CaseDraft draft) {
        this.model = model;
        this.deck = model.deck();
        this.phases = phases;
        this.draft = draft;
        table = phases.wetting() == DeckPhase.OIL
                ? model.require("SGOF", "SLGOF", "SGFN")
                : phases.nonwetting() == DeckPhase.OIL
                        ? model.require("SWOF", "SWFN")
                        : model.require("SWFN", "SGWFN", "WSF");
    }

    void write() {
        if (deck.all(table.name()).size() > 1) {
            throw table.fault(table.name() + " is given twice; put all its tables under one keyword");
        }
        requireEndscale();
        if (deck.has("EQUIL") && !InitialKeys.isReplaced(draft)) {
            boolean water = phases.wetting() == DeckPhase.WATER;
            initialBound("start.least-saturation", water ? "SWL" : "SGU", DoubleSummaryStatistics::getMin);
            initialBound("start.greatest-saturation", water ? "SWU" : "SGL", DoubleSummaryStatistics::getMax);
        }
        Optional<DeckRecord> hysteresis = hysteresis();
        String affected = hysteresis.map(record -> record.word(5, "BOTH")).orElse("");
        if (affected.matches("BOTH|KR") && hysteresis.orElseThrow().integer(2, 0) >= 0) {
            relpermHysteresis(hysteresis.orElseThrow());
        } else {
            relperm("relperm", "");
        }
        if (!draft.given("capillary") && !hasCapillaryPressure()) {
            return;
        }
        if (affected.matches("BOTH|PC")) {
            DeckRecord record = hysteresis.orElseThrow();
            draft.put(record.place(), "capillary", "killough");
            draft.put(record.place(), "capillary.curvature", record.number(1, 0.1));
            capillary("capillary.base", "");
            capillary("capillary.imbibition", "I");
        } else {
            capillary("capillary", "");
        }
    }

    /** The saturation above or below the transition zone is the deck's whatever the laws, so that laws compare from one start. */
    private void initialBound(String key, String array, ToDoubleFunction<DoubleSummaryStatistics> end) {
        String ofTables = key;
        if (model.arrays().has(array)) {
            putEndPoint(key, array);
            if (model.active(array).noneMatch(Double::isNaN)) {
                return;
            }
            ofTables = key + ".otherwise";
        }
        double[] values = curves(KeywordTables.Curve.WETTING)
                .map(points -> points.stream()
                        .mapToDouble(KeywordTables.Point::saturation)
                        .summaryStatistics())
                .mapToDouble(end)
                .toArray();
        draft.putByRegion(
                table.place(), ofTables, "SATNUM", model.arrays().has("SATNUM") ? values : new double[] {values[0]});
    }

    private Stream<List<KeywordTables.Point>> curves(KeywordTables.Curve curve) {
        KeywordTables tables =
                KeywordTables.find(deck.file(), table.name(), Notes.NONE).orElseThrow();
        return IntStream.rangeClosed(1, tables.count()).mapToObj(number -> tables.curve(number, curve));
    }

    /** Of a gas saturation, the complement is meant, unless it is the critical one. */
    private void putEndPoint(String key, String array) {
        if (array.matches("I?SG[UL]")) {
            draft.putComplement(model.arrays().place(array), key, array);
        } else {
            draft.putArray(model.arrays().place(array), key, array);
        }
    }

    private void requireEndscale() {
        CellArrays.names(deck).stream()
                .filter(name ->
                        ArrayNames.isEndPoint(name) && KeywordSupport.isUsedArray(name) && !deck.has("ENDSCALE"))
                .forEach(name -> draft.refuse(model.arrays().place(name) + ": " + name + " needs ENDSCALE in RUNSPEC"));
    }

    private Optional<DeckRecord> hysteresis() {
        boolean asked = false;
        for (Keyword keyword : deck.all("SATOPTS")) {
            DeckRecord options = keyword.first();
            for (int item = 1; item <= options.size(); item++) {
                if (!options.word(item, "HYSTER").equals("HYSTER")) {
                    throw options.fault(options.word(item) + " is not supported");
                }
                asked |= options.has(item);
            }
        }
        if (!asked) {
            deck.last("EHYSTR")
                    .ifPresent(
                            keyword -> draft.note(keyword.place(), "EHYSTR has no effect without HYSTER in SATOPTS"));
            return Optional.empty();
        }
        DeckRecord record = model.require("EHYSTR").first();
        if (!record.word(5, "BOTH").matches("BOTH|KR|PC") || record.integer(2, 0) < -1 || record.integer(2, 0) > 4) {
            throw record.fault("only the models from -1 to 4 are supported, for BOTH, KR or PC");
        }
        return Optional.of(record);
    }

    private void relpermHysteresis(DeckRecord record) {
        int kind = record.integer(2, 0);
        draft.put(record.place(), "relperm", kind < 2 ? "carlson" : "killough");
        draft.put(
                record.place(), "relperm.wetting", kind == 4 ? "scanning" : kind % 2 == 0 ? "drainage" : "imbibition");
        if (kind >= 2) {
            draft.put(record.place(), "relperm.land-modification", record.number(4, 0.1));
        }
        relperm("relperm.base", "");
        relperm("relperm.imbibition", "I");
    }

    boolean hasCapillaryPressure() {
        return curves(KeywordTables.Curve.CAPILLARY)
                .flatMap(List::stream)
                .anyMatch(point -> Math.abs(point.value()) > 0);
    }

    /** The prefix is I for the imbibition curves. */
    private void relperm(String key, String prefix) {
        List<String> arrays = phases.wetting() == DeckPhase.OIL
                ? List.of("SGU", "SOGCR", "SGL", "SGCR", "KRO", "KRG", "KRORG", "KRGR")
                : phases.nonwetting() == DeckPhase.OIL
                        ? List.of("SWL", "SWCR", "SWU", "SOWCR", "KRW", "KRO", "KRWR", "KRORW")
                        : List.of("SGU", "SWCR", "SWU", "SGCR", "KRW", "KRG", "KRWR", "KRGR");
        if (scale(key, prefix, RELPERM_POINTS, arrays)) {
            boolean three = deck.last("SCALECRS")
                    .map(keyword -> keyword.first().word(1, "NO").startsWith("Y"))
                    .orElse(false);
            draft.put(table.place(), key + ".points", three ? 3 : 2);
            tables(key + ".base", prefix);
        } else {
            tables(key, prefix);
        }
    }

    private void capillary(String key, String prefix) {
        boolean water = phases.wetting() == DeckPhase.WATER;
        Optional<DeckRecord> function = deck.last("JFUNC")
                .map(Keyword::first)
                .filter(record -> record.word(1, "BOTH").matches("BOTH|" + (water ? "WATER" : "GAS")));
        function.ifPresent(record -> jFunction(key, record, water));
        String inner = function.isPresent() ? key + ".base" : key;
        List<String> arrays = Stream.of(water ? "SWL" : "SGU", water ? "SWU" : "SGL", water ? "PCW" : "PCG")
                .limit(function.isPresent() ? 2 : 3)
                .toList();
        String innermost = scale(inner, prefix, CAPILLARY_POINTS, arrays) ? inner + ".base" : inner;
        tables(innermost, prefix);
        function.ifPresent(record -> draft.put(record.place(), innermost + ".unit", "Pa"));
    }

    /** p_c = J σ φ^α / k^β, where a deck has σ in dyn/cm and k in mD, and its constant is right for β = 1/2. */
    private void jFunction(String key, DeckRecord record, boolean water) {
        double beta = record.number(5, 0.5);
        draft.put(record.place(), key, "j-function");
        draft.put(
                record.place(),
                key + ".tension",
                1e-3 * record.number(water ? 2 : 3) * Math.pow(UnitSystem.MILLIDARCY, beta - 0.5));
        draft.put(record.place(), key + ".porosity-exponent", record.number(4, 0.5));
        draft.put(record.place(), key + ".permeability-exponent", beta);
        String direction = record.word(6, "XY");
        if (!direction.matches("XY|X|Y|Z")) {
            throw record.fault("item 6 must be XY, X, Y or Z");
        }
        if (!draft.given("rock.permeability")) {
            draft.putArray(
                    record.place(),
                    key + ".permeability",
                    direction.equals("XY") ? "PERMX, PERMY" : "PERM" + direction);
        }
    }

    /** Writes the end points that the deck has, if any. */
    private boolean scale(String key, String prefix, List<String> points, List<String> arrays) {
        boolean scaled = false;
        for (int n = 0; n < arrays.size(); n++) {
            String array = prefix + arrays.get(n);
            if (!model.arrays().has(array)) {
                continue;
            }
            String place = model.arrays().place(array);
            if (!scaled) {
                draft.put(place, key, "scaled");
                scaled = true;
            }
            putEndPoint(key + "." + points.get(n), array);
        }
        return scaled;
    }

    private void tables(String key, String prefix) {
        draft.putFile(table.place(), key, "table");
        if (phases.wetting() == DeckPhase.OIL) {
            draft.put(table.place(), key + ".keyword", table.name());
        }
        if (prefix.isEmpty() && model.arrays().has("SATNUM")) {
            draft.put(model.arrays().place("SATNUM"), key + ".number", "auto");
        } else if (!prefix.isEmpty() && model.arrays().has("IMBNUM")) {
            draft.putArray(model.arrays().place("IMBNUM"), key + ".number", "IMBNUM");
        }
    }
}
