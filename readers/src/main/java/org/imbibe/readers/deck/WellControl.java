package org.imbibe.readers.deck;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.UnitSystem;
import org.jspecify.annotations.Nullable;

/**
 * What a well is asked to do. The mode of a prediction does not appear, since the tightest limit holds whichever it is.
 *
 * @param injected the phase that it injects; null for a producer
 * @param limits in SI units; the pressure is always among them
 * @param history whether the rates are observed ones
 * @param mode the control as the deck names it
 */
record WellControl(@Nullable DeckPhase injected, Map<Target, Double> limits, boolean history, String mode) {
    private static final double ATMOSPHERE = 101_325;
    private static final double HIGHEST_PRESSURE = 6895e5;

    /** That of a well which has been given none. */
    static final WellControl NONE = new WellControl(null, Map.of(Target.BHP, ATMOSPHERE), false, "");

    enum Target {
        ORAT,
        WRAT,
        GRAT,
        LRAT,
        RESV,
        BHP;

        static Target of(DeckPhase phase) {
            return phase == DeckPhase.OIL ? ORAT : phase == DeckPhase.WATER ? WRAT : GRAT;
        }

        static Target named(DeckRecord record, String name) {
            return Stream.of(values())
                    .filter(target -> target.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> record.fault("the control " + name + " is not supported"));
        }

        double read(DeckRecord record, int item, UnitSystem units) {
            double value = record.number(item, 0);
            if (value < 0) {
                throw record.fault("item " + item + " must not be negative");
            }
            return value
                    * (this == BHP
                            ? units.pressure()
                            : (this == GRAT ? units.gasVolume() : units.liquidVolume()) / units.time());
        }
    }

    /** Whether the limit is the volume that the observed rates have in the reservoir. */
    boolean voidage() {
        return history && injected == null && mode.equals("RESV");
    }

    /** From WCONPROD. */
    static WellControl producer(DeckRecord record, UnitSystem units) {
        Map<Target, Double> limits = new EnumMap<>(NONE.limits());
        int item = 4;
        for (Target target : Target.values()) {
            if (record.has(item)) {
                limits.put(target, target.read(record, item, units));
            }
            item++;
        }
        refuseTubing(record, 10);
        return predicted(record, 3, null, limits);
    }

    /** From WCONINJE. */
    static WellControl injector(DeckRecord record, UnitSystem units) {
        DeckPhase phase = phase(record);
        Map<Target, Double> limits = new EnumMap<>(Map.of(Target.BHP, HIGHEST_PRESSURE));
        int item = 5;
        for (Target target : new Target[] {Target.of(phase), Target.RESV, Target.BHP}) {
            if (record.has(item)) {
                limits.put(target, target.read(record, item, units));
            }
            item++;
        }
        refuseTubing(record, 8);
        return predicted(record, 4, phase, limits);
    }

    private static WellControl predicted(
            DeckRecord record, int item, @Nullable DeckPhase injected, Map<Target, Double> limits) {
        // No group has a target, so a well that follows its group runs at its own limits.
        String mode = record.word(item, "BHP").replace("GRUP", "BHP");
        Target target = injected != null && mode.equals("RATE") ? Target.of(injected) : Target.named(record, mode);
        if (!limits.containsKey(target)) {
            throw record.fault("the control is " + mode + ", but its value is not given");
        }
        return new WellControl(injected, limits, false, mode);
    }

    private static void refuseTubing(DeckRecord record, int item) {
        if (record.number(item, 0) != 0 && record.integer(item + 1, 0) != 0) {
            throw record.fault("a limit on the tubing-head pressure is not supported");
        }
    }

    private static DeckPhase phase(DeckRecord record) {
        return switch (record.word(2)) {
            case "WATER", "WAT" -> DeckPhase.WATER;
            case "GAS" -> DeckPhase.GAS;
            case "OIL" -> DeckPhase.OIL;
            default -> throw record.fault("item 2 must be WATER, GAS or OIL");
        };
    }

    /** From WCONHIST; the forced mode is that of WHISTCTL, or NONE. */
    WellControl observedProducer(DeckRecord record, String forced, UnitSystem units) {
        String next = forced.equals("NONE") ? record.word(3) : forced;
        Target target = Target.named(record, next);
        Map<Target, Double> rates = Map.of(
                Target.ORAT, Target.ORAT.read(record, 4, units),
                Target.WRAT, Target.WRAT.read(record, 5, units),
                Target.GRAT, Target.GRAT.read(record, 6, units));
        Map<Target, Double> changed = new EnumMap<>(Map.of(Target.BHP, keptPressure(injected == null, ATMOSPHERE)));
        switch (target) {
            case RESV -> changed.putAll(rates);
            case LRAT ->
                changed.put(target, rates.getOrDefault(Target.ORAT, 0.0) + rates.getOrDefault(Target.WRAT, 0.0));
            case BHP -> changed.put(target, target.read(record, 10, units));
            default -> changed.put(target, rates.getOrDefault(target, 0.0));
        }
        return new WellControl(null, changed, true, next);
    }

    /** From WCONINJH. */
    WellControl observedInjector(DeckRecord record, UnitSystem units) {
        DeckPhase phase = phase(record);
        String next = record.word(12, "RATE");
        Map<Target, Double> changed =
                new EnumMap<>(Map.of(Target.BHP, keptPressure(injected != null, HIGHEST_PRESSURE)));
        switch (next) {
            case "RATE" -> changed.put(Target.of(phase), Target.of(phase).read(record, 4, units));
            case "BHP" -> changed.put(Target.BHP, Target.BHP.read(record, 5, units));
            default -> throw record.fault("the control " + next + " is not supported");
        }
        return new WellControl(phase, changed, true, next);
    }

    /** A limit that WELTARG has set outlasts further observed rates. */
    private double keptPressure(boolean sameRole, double otherwise) {
        return history && sameRole && !mode.equals("BHP") ? limits.getOrDefault(Target.BHP, otherwise) : otherwise;
    }

    /** From WELTARG. */
    WellControl retargeted(DeckRecord record, UnitSystem units) {
        Target target = Target.named(record, record.word(2));
        return with(record, target, target.read(record, 3, units));
    }

    /** From WELCNTL, which changes the mode of a prediction, and perhaps its value. */
    WellControl switched(DeckRecord record, UnitSystem units) {
        if (history) {
            throw record.fault("the control of a well with observed rates cannot be changed; use WHISTCTL");
        }
        return record.has(3)
                ? retargeted(record, units)
                : with(record, Target.named(record, record.word(2)), limit(record));
    }

    /** From WTMULT. */
    WellControl multiplied(DeckRecord record) {
        if (record.number(3) < 0 || record.integer(4, 1) != 1) {
            throw record.fault("only a factor that is not negative, and is applied once, is supported");
        }
        return with(record, Target.named(record, record.word(2)), record.number(3) * limit(record));
    }

    private double limit(DeckRecord record) {
        Double value = limits.get(Target.named(record, record.word(2)));
        if (value == null) {
            throw record.fault("the well " + record.text(1, "*") + " has no limit " + record.word(2) + " yet");
        }
        return value;
    }

    private WellControl with(DeckRecord record, Target target, double value) {
        if (voidage() && target != Target.BHP) {
            throw record.fault("under observed RESV control, only the BHP limit can be changed");
        }
        Map<Target, Double> changed = new EnumMap<>(limits);
        changed.put(target, value);
        return new WellControl(injected, changed, history, mode);
    }
}
