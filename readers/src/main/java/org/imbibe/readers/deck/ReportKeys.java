package org.imbibe.readers.deck;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.imbibe.readers.eclipse.Keyword;

/** The length of the run, and what it writes. */
final class ReportKeys {
    /** Fields are written at no more report times than this, evenly chosen. */
    private static final int MOST_OUTPUTS = 24;

    private static final Pattern WRITTEN =
            Pattern.compile("[FW]([OWG][PI][RT]|LP[RT]|WCT|GOR)|F[OWG]IP|FPR|WBHP|TIME|YEARS");
    private static final Pattern NO_VECTOR =
            Pattern.compile("SUMMARY|INCLUDE|ALL|RUNSUM|SEPARATE|EXCEL|NARROW|DATE|(NO)?ECHO|RPT.*|END|");

    private ReportKeys() {}

    static void write(ReservoirModel model, Schedule schedule, PhasePair phases, CaseDraft draft) {
        double[] reports = schedule.reports();
        String place = model.require("SCHEDULE").place();
        if (reports.length == 0 && !draft.given("time.end")) {
            throw model.require("SCHEDULE").fault("SCHEDULE has no TSTEP or DATES");
        }
        schedule.idleWells()
                .forEach(well -> draft.note(well.place, "the well " + well.name + " is never open, and is left out"));
        if (!draft.given("time.end")) {
            draft.put(place, "time.end", reports[reports.length - 1]);
            int count = Math.min(reports.length, MOST_OUTPUTS);
            if (!draft.given("output.count")) {
                draft.put(
                        place,
                        "output.times",
                        IntStream.rangeClosed(1, count)
                                .mapToDouble(n -> reports[n * reports.length / count - 1])
                                .toArray());
            }
        }
        String key = "output.formats.smspec.";
        draft.put(place, "output.formats", "vtu, html, smspec");
        draft.put(
                place,
                key + "units",
                model.units().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        draft.put(place, key + "start", schedule.start().toString());
        draft.put(place, key + "wetting", phases.wetting().word());
        draft.put(place, key + "nonwetting", phases.nonwetting().word());
        List<Keyword> missing = model.deck().keywords().stream()
                .filter(keyword -> keyword.section().equals("SUMMARY"))
                .filter(keyword -> !WRITTEN.matcher(keyword.name()).matches()
                        && !NO_VECTOR.matcher(keyword.name()).matches())
                .toList();
        if (!missing.isEmpty()) {
            draft.note(
                    missing.get(0).place(),
                    "the summary file has the usual field and well vectors, but not "
                            + String.join(
                                    ", ",
                                    missing.stream()
                                            .map(Keyword::name)
                                            .distinct()
                                            .toList()));
        }
    }
}
