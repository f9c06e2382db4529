package org.imbibe.readers.deck;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.readers.deck.ScheduledConnection.Geometry;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.UnitSystem;

/** A well as the schedule has left it so far, and the periods that it has gone through. */
final class ScheduledWell {
    final String name;
    final String place;
    final List<Period> periods = new ArrayList<>();

    private final Map<Geometry, ScheduledConnection> all = new LinkedHashMap<>();
    private final Map<List<Integer>, ScheduledConnection> current = new LinkedHashMap<>();
    private int headI;
    private int headJ;

    double referenceDepth = Double.NaN;
    boolean crossflow = true;
    boolean inputOrder;
    Status status = Status.SHUT;
    WellControl control = WellControl.NONE;
    double efficiency = 1;
    /** Of the WPIMULT records for a whole well within one report step, only the last counts. */
    double pendingFactor = 1;

    enum Status {
        OPEN,
        /** Closed at the surface, and open to flow between the connections. */
        STOP,
        SHUT;

        static Status read(DeckRecord record, int item) {
            return switch (record.word(item, "OPEN")) {
                case "OPEN" -> OPEN;
                case "STOP" -> STOP;
                case "SHUT" -> SHUT;
                default -> throw record.fault("the status " + record.word(item) + " is not supported");
            };
        }
    }

    /** The state from a time on. */
    record Period(double time, Status status, WellControl control, double efficiency) {}

    ScheduledWell(String name, String place) {
        this.name = name;
        this.place = place;
    }

    /** From WELSPECS. */
    void specify(DeckRecord record, UnitSystem units) {
        if (!record.word(8, "STD").matches("STD|NO")) {
            throw record.fault("the inflow equation " + record.word(8) + " is not supported");
        }
        headI = record.integer(3, headI);
        headJ = record.integer(4, headJ);
        double depth = record.number(5, -1) < 0 ? referenceDepth : record.number(5) * units.length();
        boolean allowed = record.word(10, "YES").startsWith("Y");
        if (hasFlowed() && (Double.compare(depth, referenceDepth) != 0 || allowed != crossflow)) {
            throw record.fault(
                    "the reference depth and the crossflow of " + name + " cannot change once it has been open");
        }
        referenceDepth = depth;
        crossflow = allowed;
    }

    /** The cell of a COMPDAT record in one layer; it is under the well's head unless the record says otherwise. */
    List<Integer> cell(DeckRecord record, int k) {
        int i = record.integer(2, 0);
        int j = record.integer(3, 0);
        return List.of(i > 0 ? i : headI, j > 0 ? j : headJ, k);
    }

    void connect(DeckRecord record, Geometry geometry, double time) {
        ScheduledConnection connection =
                all.computeIfAbsent(geometry, key -> new ScheduledConnection(key, record.place(), time));
        ScheduledConnection earlier = current.put(geometry.cell(), connection);
        connection.completion = earlier == null ? current.size() : earlier.completion;
        if (earlier != null) {
            earlier.open = false;
        }
        connection.open = Status.read(record, 6) == Status.OPEN;
        connection.factor = 1;
    }

    Collection<ScheduledConnection> current() {
        return current.values();
    }

    /** Records the state in which a report step begins. A well without an open connection is shut, and stays so. */
    void begin(double time) {
        current.values().forEach(connection -> connection.factor *= pendingFactor);
        pendingFactor = 1;
        if (current.values().stream().noneMatch(connection -> connection.open)) {
            status = Status.SHUT;
        }
        all.values().forEach(each -> each.multiplier.set(time, each.open ? each.factor * efficiency : 0));
        periods.add(new Period(time, control.equals(WellControl.NONE) ? Status.SHUT : status, control, efficiency));
    }

    boolean hasFlowed() {
        return periods.stream().anyMatch(period -> period.status() != Status.SHUT);
    }

    /** The connections that are ever open. The first is the nearest to the head, unless COMPORD keeps the deck's order. */
    List<ScheduledConnection> connections() {
        List<ScheduledConnection> used = new ArrayList<>(all.values());
        used.removeIf(connection -> connection.multiplier.values().length == 0 || connection.multiplier.isAlways(0));
        if (!inputOrder) {
            used.stream()
                    .min(Comparator.comparingDouble(this::distanceFromHead)
                            .thenComparing(each -> each.geometry.cell().get(2)))
                    .ifPresent(first -> {
                        used.remove(first);
                        used.add(0, first);
                    });
        }
        return used;
    }

    private double distanceFromHead(ScheduledConnection connection) {
        return Math.hypot(
                connection.geometry.cell().get(0) - headI,
                connection.geometry.cell().get(1) - headJ);
    }
}
