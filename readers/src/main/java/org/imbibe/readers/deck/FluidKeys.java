package org.imbibe.readers.deck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.TableRows;
import org.imbibe.readers.eclipse.UnitSystem;

/** The densities, volume factors and viscosities of the two phases, and the compressibility of the rock. */
final class FluidKeys {
    private static final double WATER_DENSITY = 999.014;
    private static final double AIR_DENSITY = 1.22;

    private final ReservoirModel model;
    private final CaseDraft draft;
    private final UnitSystem units;

    FluidKeys(ReservoirModel model, CaseDraft draft) {
        this.model = model;
        this.draft = draft;
        this.units = model.units();
    }

    void write(PhasePair phases) {
        for (DeckPhase phase : phases.both()) {
            draft.attempt(() -> density(phase, phases.key(phase)));
            draft.attempt(() -> pvt(phase, phases.key(phase) + ".pvt"));
        }
        model.deck().last("ROCK").ifPresent(this::rock);
    }

    private void density(DeckPhase phase, String key) {
        Keyword keyword = model.require("DENSITY", "GRAVITY");
        int item = List.of(DeckPhase.OIL, DeckPhase.WATER, DeckPhase.GAS).indexOf(phase) + 1;
        Function<DeckRecord, double[]> density = record -> new double[] {
            keyword.name().equals("GRAVITY")
                    ? fromGravity(phase, record.atMost(3))
                    : record.atMost(3).has(item) ? record.number(item) * units.density() : usualDensity(phase)
        };
        draft.put(keyword.place(), key + ".density", common(keyword, "PVTNUM", density));
    }

    private static double usualDensity(DeckPhase phase) {
        return phase == DeckPhase.OIL ? 600 : phase == DeckPhase.WATER ? WATER_DENSITY : 1;
    }

    /** Oil is in degrees API; water and gas are relative to pure water and to air. */
    private static double fromGravity(DeckPhase phase, DeckRecord record) {
        return switch (phase) {
            case OIL -> WATER_DENSITY * 141.5 / (131.5 + record.number(1, 45.5));
            case WATER -> WATER_DENSITY * record.number(2, 1);
            case GAS -> AIR_DENSITY * record.number(3, 0.7773);
        };
    }

    private void pvt(DeckPhase phase, String key) {
        Keyword keyword = switch (phase) {
            case OIL -> model.require("PVDO", "PVCDO", "PVTO");
            case WATER -> model.require("PVTW");
            case GAS -> model.require("PVDG", "PVTG");
        };
        if (keyword.name().startsWith("PVD")) {
            table(keyword, key, units.reservoirVolume() / phase.surfaceVolume(units));
        } else if (keyword.name().equals("PVTW") || keyword.name().equals("PVCDO")) {
            slightlyCompressible(keyword, key, phase == DeckPhase.WATER);
        }
    }

    private void slightlyCompressible(Keyword keyword, String key, boolean water) {
        double[] values = common(keyword, "PVTNUM", record -> new double[] {
            record.atMost(5).number(1) * units.pressure(),
            water ? record.number(2, 1) : record.number(2),
            water && !record.has(3) ? 4e-10 : record.number(3) / units.pressure(),
            (water ? record.number(4, 0.5) : record.number(4)) * units.viscosity(),
            record.number(5, 0) / units.pressure()
        });
        draft.put(keyword.place(), key, "slightly-compressible");
        List<String> names =
                List.of("reference-pressure", "volume-factor", "compressibility", "viscosity", "viscosibility");
        for (int n = 0; n < values.length; n++) {
            draft.put(keyword.place(), key + "." + names.get(n), values[n]);
        }
    }

    private void table(Keyword keyword, String key, double volumeFactor) {
        List<TableRows> tables = TableRows.read(keyword, 3);
        draft.put(keyword.place(), key, "table");
        List<String> names = List.of("pressures", "volume-factors", "viscosities");
        double[] factors = {units.pressure(), volumeFactor, units.viscosity()};
        for (int n = 0; n < 3; n++) {
            int column = n;
            double[] values = common(
                    keyword, "PVTNUM", tables.size(), index -> tables.get(index).filled(column));
            draft.put(
                    keyword.place(),
                    key + "." + names.get(n),
                    Arrays.stream(values).map(value -> value * factors[column]).toArray());
        }
    }

    private void rock(Keyword keyword) {
        DeckRecord options = model.deck().last("ROCKOPTS").map(Keyword::first).orElse(null);
        if (options != null && options.word(2, "NOSTORE").equals("STORE")) {
            throw options.fault("STORE is not supported: the reference pressure is that of ROCK");
        }
        String regions = options == null ? "PVTNUM" : options.word(3, "PVTNUM");
        List<DeckRecord> records = repeated(keyword);
        int[] used = used(keyword, regions, records.size());
        List<DeckRecord> tables = records.subList(0, used[used.length - 1]);
        draft.putByRegion(
                keyword.place(),
                "rock.compressibility",
                regions,
                tables.stream()
                        .mapToDouble(record -> record.atMost(2).number(2, 0) / units.pressure())
                        .toArray());
        draft.putByRegion(
                keyword.place(),
                "rock.reference-pressure",
                regions,
                tables.stream()
                        .mapToDouble(record -> record.has(1) ? record.number(1) * units.pressure() : 101_325)
                        .toArray());
    }

    private double[] common(Keyword keyword, String regions, Function<DeckRecord, double[]> values) {
        List<DeckRecord> records = repeated(keyword);
        return common(keyword, regions, records.size(), index -> values.apply(records.get(index)));
    }

    /** The values that all the regions with active cells share. */
    private double[] common(Keyword keyword, String regions, int tables, IntFunction<double[]> values) {
        int[] used = used(keyword, regions, tables);
        double[] first = values.apply(used[0] - 1);
        if (!IntStream.of(used).allMatch(region -> Arrays.equals(first, values.apply(region - 1)))) {
            throw keyword.fault(keyword.name() + " differs between the regions of " + regions
                    + ", which is not supported: each phase is one fluid");
        }
        return first;
    }

    private int[] used(Keyword keyword, String regions, int tables) {
        int[] used = model.arrays().has(regions) ? model.regions(regions) : new int[] {1};
        if (used.length == 0 || used[0] < 1 || used[used.length - 1] > tables) {
            throw keyword.fault(keyword.name() + " has " + tables + " tables, but the active cells have the " + regions
                    + " " + Arrays.toString(used));
        }
        return used;
    }

    /** An empty record repeats the one before it. */
    private static List<DeckRecord> repeated(Keyword keyword) {
        List<DeckRecord> records = new ArrayList<>();
        for (DeckRecord record : keyword.records()) {
            records.add(record.size() == 0 && !records.isEmpty() ? records.get(records.size() - 1) : record);
        }
        return records;
    }
}
