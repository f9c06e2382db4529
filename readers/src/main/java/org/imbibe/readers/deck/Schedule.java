package org.imbibe.readers.deck;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.readers.deck.ScheduledWell.Period;
import org.imbibe.readers.deck.ScheduledWell.Status;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.UnitSystem;

/** Plays the SCHEDULE section through, and keeps its report times and what each well does between them. */
final class Schedule {
    private static final int MOST_REPORTS = 1_000_000;

    private final ReservoirModel model;
    private final UnitSystem units;
    private final LocalDateTime start;
    private final WellList wells = new WellList();
    private final List<Double> reports = new ArrayList<>();
    private final Map<DeckPhase, DeckRecord> injectors = new EnumMap<>(DeckPhase.class);
    private double[] rockTypes = {};
    private String forcedMode = "NONE";
    private double time;

    Schedule(ReservoirModel model, CaseDraft draft) {
        this.model = model;
        this.units = model.units();
        this.start = ReportClock.start(model.deck());
        for (Keyword keyword : model.deck().keywords()) {
            if (keyword.section().equals("SCHEDULE")) {
                draft.attempt(() -> play(keyword, draft));
            }
        }
    }

    private void play(Keyword keyword, CaseDraft draft) {
        switch (keyword.name()) {
            case "DATES" -> keyword.records().forEach(record -> advance(record, ReportClock.seconds(start, record)));
            case "TSTEP", "TIME" -> {
                DeckRecord steps = keyword.first();
                for (int item = 1; item <= steps.size(); item++) {
                    advance(
                            steps,
                            steps.number(item) * units.time() + (keyword.name().equals("TIME") ? 0 : time));
                }
            }
            case "WELSPECS" ->
                keyword.records()
                        .forEach(record ->
                                draft.attempt(() -> wells.declare(record).specify(record, units)));
            case "WELSPECL" -> keyword.records().forEach(wells::declare);
            case "WLIST" -> keyword.records().forEach(wells::edit);
            case "WHISTCTL" -> forcedMode = keyword.first().word(1, "NONE");
            case "GEFAC" -> keyword.records().forEach(Schedule::requireFullEfficiency);
            case "COMPDAT",
                    "COMPORD",
                    "COMPLUMP",
                    "WCONPROD",
                    "WCONINJE",
                    "WCONHIST",
                    "WCONINJH",
                    "WELOPEN",
                    "WELTARG",
                    "WTMULT",
                    "WELCNTL",
                    "WPIMULT",
                    "WEFAC",
                    "WECON" ->
                keyword.records().stream()
                        .filter(record -> record.size() > 0)
                        .forEach(record -> draft.attempt(
                                () -> wells.named(record, 1).forEach(well -> apply(keyword.name(), record, well))));
            default -> {}
        }
    }

    private void advance(DeckRecord record, double next) {
        if (next < time || !Double.isFinite(next)) {
            throw record.fault("the time goes back");
        }
        if (reports.size() == MOST_REPORTS) {
            throw record.fault("a schedule can have at most " + MOST_REPORTS + " report steps");
        }
        if (next > time) {
            wells.all().forEach(well -> well.begin(time));
            reports.add(next);
            time = next;
        }
    }

    private void apply(String keyword, DeckRecord record, ScheduledWell well) {
        switch (keyword) {
            case "COMPDAT" -> connect(record.atMost(14), well);
            case "COMPORD" -> well.inputOrder = record.word(2, "TRACK").equals("INPUT");
            case "COMPLUMP" -> lump(record, well);
            case "WCONPROD" -> control(record, 2, well, WellControl.producer(record, units));
            case "WCONINJE" -> control(record, 3, well, WellControl.injector(record, units));
            case "WCONHIST" -> control(record, 2, well, well.control.observedProducer(record, forcedMode, units));
            case "WCONINJH" -> control(record, 3, well, well.control.observedInjector(record, units));
            case "WELTARG" -> well.control = well.control.retargeted(record, units);
            case "WTMULT" -> well.control = well.control.multiplied(record);
            case "WELCNTL" -> well.control = well.control.switched(record, units);
            case "WELOPEN" -> open(record, well);
            case "WPIMULT" -> multiply(record, well);
            case "WEFAC" -> well.efficiency = efficiency(record);
            default -> requireNoEconomicLimit(record);
        }
    }

    private void control(DeckRecord record, int statusItem, ScheduledWell well, WellControl control) {
        well.status = Status.read(record, statusItem);
        well.control = control;
        if (control.injected() != null) {
            injectors.putIfAbsent(control.injected(), record);
        }
    }

    private void connect(DeckRecord record, ScheduledWell well) {
        if (record.integer(5) < record.integer(4)) {
            throw record.fault("the last layer lies above the first");
        }
        for (int k = record.integer(4); k <= record.integer(5); k++) {
            List<Integer> cell = well.cell(record, k);
            if (IntStream.range(0, 3).anyMatch(axis -> cell.get(axis) < 1 || cell.get(axis) > model.cells(axis))) {
                throw record.fault("the cell " + cell + " of " + well.name + " lies outside the grid");
            }
            if (record.integer(7, 0) > 0 && record.integer(7) != rockType(cell)) {
                throw record.fault("a saturation table other than the cell's is not supported");
            }
            well.connect(record, ScheduledConnection.Geometry.of(record, cell, units), time);
        }
    }

    private int rockType(List<Integer> cell) {
        rockTypes = rockTypes.length == 0 ? model.arrays().values("SATNUM") : rockTypes;
        return (int)
                rockTypes[cell.get(0) - 1 + model.cells(0) * (cell.get(1) - 1 + model.cells(1) * (cell.get(2) - 1))];
    }

    private static void lump(DeckRecord record, ScheduledWell well) {
        for (ScheduledConnection connection : well.current()) {
            List<Integer> cell = connection.geometry.cell();
            boolean inColumn = IntStream.range(0, 2)
                    .allMatch(axis -> record.integer(2 + axis, 0) <= 0 || record.integer(2 + axis) == cell.get(axis));
            if (inColumn
                    && cell.get(2) >= record.integer(4, 0)
                    && (record.integer(5, 0) <= 0 || cell.get(2) <= record.integer(5))) {
                connection.completion = record.integer(6);
            }
        }
    }

    /** With any of its items 3 to 7, even a 0, WELOPEN acts on the connections and not on the well. */
    private static void open(DeckRecord record, ScheduledWell well) {
        Status status = Status.read(record, 2);
        if (IntStream.rangeClosed(3, 7).allMatch(item -> record.integer(item, -1) < 0)) {
            well.status = status;
            return;
        }
        well.current().stream()
                .filter(each -> each.matches(record, 3))
                .forEach(each -> each.open = status == Status.OPEN);
    }

    private static void multiply(DeckRecord record, ScheduledWell well) {
        double factor = record.number(2, 1);
        if (IntStream.rangeClosed(3, 7).allMatch(item -> record.integer(item, -1) < 0)) {
            well.pendingFactor = factor;
            return;
        }
        well.current().stream().filter(each -> each.matches(record, 3)).forEach(each -> each.factor *= factor);
    }

    private static double efficiency(DeckRecord record) {
        double value = record.number(2, 1);
        if (value < 0 || value > 1) {
            throw record.fault("the efficiency must be from 0 to 1");
        }
        return value;
    }

    private static void requireFullEfficiency(DeckRecord record) {
        if (efficiency(record) != 1) {
            throw record.fault("the efficiency of a group is not supported; give it to the wells with WEFAC");
        }
    }

    private static void requireNoEconomicLimit(DeckRecord record) {
        if (IntStream.of(2, 3, 4, 5, 6, 11, 13, 14).anyMatch(item -> record.number(item, 0) > 0)) {
            throw record.fault("economic limits are not supported");
        }
    }

    /** The wells that are ever open. */
    List<ScheduledWell> wells() {
        return wells.all().stream().filter(ScheduledWell::hasFlowed).toList();
    }

    /** The wells that are never open. */
    List<ScheduledWell> idleWells() {
        return wells.all().stream().filter(well -> !well.hasFlowed()).toList();
    }

    /** Each phase that a well injects, with the first record that names it. */
    Map<DeckPhase, DeckRecord> injected() {
        Map<DeckPhase, DeckRecord> injected = new EnumMap<>(injectors);
        injected.keySet()
                .removeIf(phase -> wells.all().stream()
                        .flatMap(well -> well.periods.stream())
                        .noneMatch(period -> injects(period, phase)));
        return injected;
    }

    private static boolean injects(Period period, DeckPhase phase) {
        return period.status() == Status.OPEN
                && period.control().injected() == phase
                && !period.control().limits().containsValue(0.0);
    }

    /** The ends of the report steps, in seconds. */
    double[] reports() {
        return reports.stream().mapToDouble(Double::doubleValue).toArray();
    }

    LocalDateTime start() {
        return start;
    }
}
