package org.imbibe.readers.deck;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.imbibe.api.DataFile;
import org.imbibe.api.engine.DeckTranslator;
import org.imbibe.readers.eclipse.Deck;

/** Translates a deck part by part. A refusal ends only its own part, so that all are reported at once. */
public final class EclipseDeckTranslator implements DeckTranslator {
    @Override
    public List<Assignment> translate(DataFile file, Predicate<String> given, Consumer<String> notes) {
        Deck deck = Deck.read(file);
        CaseDraft draft = new CaseDraft(deck, given, notes);
        KeywordSupport.check(deck, draft);
        // What a missing file holds would be missed everywhere else.
        if (deck.unread().isEmpty()) {
            draft.attempt(() -> translate(new ReservoirModel(deck), draft));
        }
        return draft.finish();
    }

    private static void translate(ReservoirModel model, CaseDraft draft) {
        draft.attempt(() -> RockKeys.write(model, draft));
        draft.attempt(() -> chooseForms(model, draft));
        Schedule schedule = new Schedule(model, draft);
        draft.attempt(() -> {
            PhasePair phases = PhasePair.of(model, schedule.injected(), draft);
            draft.attempt(() -> new FluidKeys(model, draft).write(phases));
            draft.attempt(() -> new SaturationKeys(model, phases, draft).write());
            draft.attempt(() -> InitialKeys.write(model, phases, draft));
            schedule.wells().forEach(well -> WellKeys.write(well, phases, draft));
            draft.attempt(() -> ReportKeys.write(model, schedule, phases, draft));
        });
    }

    /** A deck's multipliers, connection factors and curves are matched to the fluxes of reservoir simulators. */
    private static void chooseForms(ReservoirModel model, CaseDraft draft) {
        if (draft.given("scheme")) {
            return;
        }
        String place = model.require("RUNSPEC").place();
        if (!draft.given("pressure")) {
            draft.put(place, "pressure", "two-point");
            draft.put(place, "pressure.mobility", "upwind");
        }
        if (!draft.given("saturation")) {
            draft.put(place, "saturation", "implicit-upwind");
        }
        if (!draft.given("pressure") && !draft.given("saturation")) {
            draft.note(
                    place,
                    "a deck runs with pressure = two-point and saturation = implicit-upwind, the first-order method of reservoir simulators, in place of the default scheme's own forms; add --set scheme=bounded for those, which are of second order");
        }
    }
}
