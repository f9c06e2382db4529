package org.imbibe.readers.deck;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.imbibe.readers.deck.ScheduledWell.Period;
import org.imbibe.readers.deck.ScheduledWell.Status;
import org.imbibe.readers.deck.WellControl.Target;

/**
 * The keys of one well. An efficiency multiplies its rate limits and its connection factors, which gives the reservoir
 * the mean rate and the well the pressure that it has while it flows.
 */
final class WellKeys {
    private static final double NO_LIMIT = 1e20;

    private final ScheduledWell well;
    private final PhasePair phases;
    private final CaseDraft draft;
    private final String prefix;

    private WellKeys(ScheduledWell well, PhasePair phases, CaseDraft draft) {
        this.well = well;
        this.phases = phases;
        this.draft = draft;
        this.prefix = "well." + well.name + ".";
    }

    static void write(ScheduledWell well, PhasePair phases, CaseDraft draft) {
        WellKeys keys = new WellKeys(well, phases, draft);
        keys.controls();
        List<ScheduledConnection> connections = well.connections();
        for (int n = 0; n < connections.size(); n++) {
            keys.connection(connections.get(n), keys.prefix + "connection." + (n + 1) + ".");
        }
    }

    private void controls() {
        Timeline open = new Timeline();
        if (well.periods.get(0).time() > 0) {
            open.set(0, 0);
        }
        well.periods.forEach(period -> open.set(period.time(), period.status() == Status.SHUT ? 0 : 1));
        put("open", open, 1);
        draft.put(
                well.place,
                prefix + "injects",
                whileOpen(period -> period.control().injected() == null ? 0 : 1));
        put("wetting-fraction", whileOpen(period -> period.control().injected() == phases.nonwetting() ? 0 : 1), 1);
        draft.put(
                well.place,
                prefix + "limit.pressure",
                whileOpen(period -> period.control().limits().getOrDefault(Target.BHP, 0.0)));
        for (DeckPhase phase : phases.both()) {
            put("limit." + phases.key(phase) + "-rate", whileOpen(period -> phaseRate(period, phase)), NO_LIMIT);
        }
        if (phases.nonwetting() == DeckPhase.OIL) {
            put("limit.liquid-rate", whileOpen(period -> rate(period, Target.LRAT)), NO_LIMIT);
        }
        put("limit.reservoir-rate", whileOpen(period -> isStopped(period) ? 0 : rate(period, Target.RESV)), NO_LIMIT);
        put("limit.voidage", whileOpen(period -> period.control().voidage() && !isStopped(period) ? 1 : 0), 0);
        if (!Double.isNaN(well.referenceDepth)) {
            draft.put(well.place, prefix + "reference-depth", well.referenceDepth);
        }
        draft.put(well.place, prefix + "crossflow", String.valueOf(well.crossflow));
    }

    /** An injector of a phase that is never present has a rate of 0. */
    private boolean isStopped(Period period) {
        DeckPhase injected = period.control().injected();
        return period.status() == Status.STOP
                || (injected != null && !phases.both().contains(injected));
    }

    /** Beside gas, the one liquid takes the limit on liquids. An injector heeds only the limit on what it injects. */
    private double phaseRate(Period period, DeckPhase phase) {
        double own = rate(period, Target.of(phase));
        if (period.control().injected() != null) {
            return period.control().injected() == phase ? own : NO_LIMIT;
        }
        return phases.nonwetting() == DeckPhase.GAS && phase != DeckPhase.GAS
                ? Math.min(own, rate(period, Target.LRAT))
                : own;
    }

    private static double rate(Period period, Target target) {
        Double limit = period.control().limits().get(target);
        return limit == null ? NO_LIMIT : limit * period.efficiency();
    }

    /** A value that does not matter while the well is shut, and so does not change then. */
    private Timeline whileOpen(ToDoubleFunction<Period> value) {
        Timeline timeline = new Timeline();
        boolean first = true;
        for (Period period : well.periods) {
            if (period.status() != Status.SHUT) {
                timeline.set(first ? 0 : period.time(), value.applyAsDouble(period));
                first = false;
            }
        }
        return timeline;
    }

    private void put(String key, Timeline timeline, double usual) {
        if (!timeline.isAlways(usual)) {
            draft.put(well.place, prefix + key, timeline);
        }
    }

    private void connection(ScheduledConnection connection, String key) {
        ScheduledConnection.Geometry geometry = connection.geometry;
        String place = connection.place;
        draft.put(
                place,
                key + "cell",
                geometry.cell().stream().mapToDouble(Integer::doubleValue).toArray());
        if (geometry.factor() > 0) {
            draft.put(place, key + "factor", geometry.factor());
        } else {
            draft.put(place, key + "radius", geometry.radius());
            draft.put(place, key + "skin", geometry.skin());
            draft.put(place, key + "direction", geometry.direction().toLowerCase(Locale.ROOT));
            if (geometry.kh() > 0) {
                draft.put(place, key + "kh", geometry.kh());
            }
            if (geometry.equivalentRadius() > 0) {
                draft.put(place, key + "equivalent-radius", geometry.equivalentRadius());
            }
        }
        if (!connection.multiplier.isAlways(1)) {
            draft.put(place, key + "multiplier", connection.multiplier);
        }
    }
}
