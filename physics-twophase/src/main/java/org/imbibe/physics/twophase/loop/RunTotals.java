package org.imbibe.physics.twophase.loop;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.imbibe.api.output.Step;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.discretization.Loops;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluid;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MassBalance;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.setup.MeshState;
import org.imbibe.physics.twophase.setup.SavedValues;

/** The totals of a run: the volumes in place and produced, the extremes, and the counts. */
final class RunTotals {
    private static final List<String> CROSSED = List.of("wetting_in", "wetting_out", "nonwetting_in", "nonwetting_out");
    private static final String MEAN_PRESSURE = "mean_pressure";
    private static final String MEAN_NONWETTING_PRESSURE = "mean_nonwetting_pressure";
    private static final String PREFIX = "totals.";
    private static final String VALUES = "values.";

    private final Accounts accounts;

    private final Communicator communicator;
    private final FlowNotes notes;

    /** What stands before the columns of each open boundary. */
    private final List<String> boundaries;

    private final Map<String, Double> counters = new LinkedHashMap<>();
    private Map<String, Double> values = new LinkedHashMap<>();

    RunTotals(Accounts accounts, Communicator communicator, FlowNotes notes) {
        this.notes = notes;
        this.accounts = accounts;

        this.communicator = communicator;
        Stream.of("wetting_in_place", "nonwetting_in_place").forEach(name -> values.put(name, 0.0));
        CROSSED.forEach(name -> values.put(name, 0.0));
        for (String account : accounts.names()) {
            values.put(account + "_wetting_rate", 0.0);
            values.put(account + "_nonwetting_rate", 0.0);
            if (accounts.names().indexOf(account) < accounts.wells()) {
                values.put(account + "_pressure", 0.0);
            }
        }
        values.put("mean_saturation", 0.0);
        boundaries = accounts.boundaries().stream()
                .map(name -> accounts.names().stream().anyMatch(name::equalsIgnoreCase) ? "boundary_" + name : name)
                .toList();
        for (String name : boundaries) {
            Stream.of("_wetting_rate", "_nonwetting_rate", "_pressure")
                    .forEach(column -> values.put(name + column, 0.0));
        }
        if (accounts.wells() > 0) {
            Stream.of(MEAN_PRESSURE, MEAN_NONWETTING_PRESSURE).forEach(name -> values.put(name, 0.0));
        }
        for (String well : accounts.names().subList(0, accounts.wells())) {
            CROSSED.forEach(name -> values.put(well + "_" + name, 0.0));
        }
    }

    void start(MeshState situation, Flow flow) {
        MassBalance rates = new MassBalance(accounts);
        SourceTerms terms = flow.terms();
        LawEvaluator laws = situation.model().materials().evaluator();
        for (int term = 0; term < terms.count(); term++) {
            double wetting = terms.resident(term)
                    ? terms.rate(term)
                            * laws.at(terms.cell(term))
                                    .fractionalFlow(situation.state().saturation()[terms.cell(term)])
                    : terms.wettingRate(term);
            rates.book(terms.account(term), wetting, terms.rate(term) - wetting);
        }
        BoundaryConditions conditions = situation.model().boundaries();
        for (int face : conditions.open()) {
            int cell = situation.model().mesh().faces().inner()[face];
            double entering = -flow.flux()[face];
            double held = entering > 0 ? conditions.saturation(face, 0) : Double.NaN;
            double share = entering > 0 ? conditions.injectedFraction(face, 0) : Double.NaN;
            if (Double.isNaN(share)) {
                share = laws.at(cell)
                        .fractionalFlow(Double.isNaN(held) ? situation.state().saturation()[cell] : held);
            }
            rates.book(accounts.boundary(conditions.number(face)), entering * share, entering * (1 - share));
        }
        notes.watchPressure(situation, flow, counters);
        recordRates(reported(rates, situation), 1, flow);
        survey(situation);
        counters.put("wetting_at_start", value("wetting_in_place"));
        counters.put("nonwetting_at_start", value("nonwetting_in_place"));
    }

    void add(MeshState situation, StepResult advance) {
        values = new LinkedHashMap<>(values);
        double[] volumes = reported(advance.balance(), situation);
        for (int i = 0; i < volumes.length; i++) {
            values.merge(CROSSED.get(i % MassBalance.COLUMNS), volumes[i], Double::sum);
            if (i < MassBalance.COLUMNS * accounts.wells()) {
                values.merge(
                        accounts.names().get(i / MassBalance.COLUMNS) + "_" + CROSSED.get(i % MassBalance.COLUMNS),
                        volumes[i],
                        Double::sum);
            }
        }
        double step = situation.state().time() - counter("time");
        recordRates(volumes, step, advance.flow());
        survey(situation);
        notes.watchPressure(situation, advance.flow(), counters);
        notes.watchInflow(situation.model(), volumes, counter("pore_volume"), counters);
        double repaired = step * communicator.sum(advance.flow().readings().repair());
        counters.merge("flux_repair", repaired / counter("pore_volume"), Double::sum);
        for (String phase : List.of("wetting", "nonwetting")) {
            double gained = value(phase + "_in_place") - counter(phase + "_at_start");
            double imbalance = Math.abs(gained - value(phase + "_in") + value(phase + "_out"));
            counters.merge(
                    "mass_balance_error",
                    imbalance / counter("pore_volume") / surfaceVolume(situation, phase),
                    Math::max);
        }
        counters.merge("steps", 1.0, Double::sum);
        counters.merge("implicit", advance.implicit() ? 1.0 : 0, Double::sum);
        counters.merge("iterations", (double) advance.flow().iterations(), Double::sum);
        counters.merge("rounds", (double) advance.rounds(), Double::sum);
    }

    /** Returns what a unit volume in the rock of a phase with a pvt law fills at the surface. */
    private static double surfaceVolume(MeshState situation, String phase) {
        Fluids fluids = situation.model().problem().fluids();
        Fluid fluid = phase.equals("wetting") ? fluids.wetting() : fluids.nonwetting();
        return fluid.linear() ? 1 : fluids.reported(fluid);
    }

    void countLimit(StepLimit limit) {
        counters.merge(limit.figure(), 1.0, Double::sum);
    }

    void countRejection() {
        counters.merge("rejections", 1.0, Double::sum);
    }

    /** Returns a balance's amounts as the volumes that results report. */
    private double[] reported(MassBalance balance, MeshState situation) {
        Fluids fluids = situation.model().problem().fluids();

        double[] volumes = balance.totals(communicator);
        for (int i = 0; i < volumes.length; i++) {
            volumes[i] *= fluids.reported(
                    i % MassBalance.COLUMNS < MassBalance.NONWETTING_IN ? fluids.wetting() : fluids.nonwetting());
        }
        // What crosses from one layer of a well into another never reaches the surface.
        for (int in = 0; in < MassBalance.COLUMNS * accounts.wells(); in += 2) {
            double crossflow = Math.min(volumes[in], volumes[in + 1]);
            volumes[in] -= crossflow;
            volumes[in + 1] -= crossflow;
        }
        return volumes;
    }

    private void recordRates(double[] volumes, double step, Flow flow) {
        List<String> names = accounts.names();
        for (int i = 0; i < names.size(); i++) {
            recordRates(names.get(i), i, volumes, step);
            if (i < accounts.wells()) {
                values.put(names.get(i) + "_pressure", flow.bottomHole()[i]);
            }
        }
        double[] gauges = flow.readings().gauges();
        for (int i = 0; i < boundaries.size(); i++) {
            recordRates(boundaries.get(i), accounts.boundary(i), volumes, step);
            values.put(boundaries.get(i) + "_pressure", i < gauges.length ? gauges[i] : Double.NaN);
        }
    }

    private void recordRates(String name, int account, double[] volumes, double step) {
        int at = MassBalance.COLUMNS * account;
        values.put(
                name + "_wetting_rate",
                (volumes[at + MassBalance.WETTING_IN] - volumes[at + MassBalance.WETTING_OUT]) / step);
        values.put(
                name + "_nonwetting_rate",
                (volumes[at + MassBalance.NONWETTING_IN] - volumes[at + MassBalance.NONWETTING_OUT]) / step);
    }

    private void survey(MeshState situation) {
        State state = situation.state();
        Fluids fluids = situation.model().problem().fluids();

        double[] pores = situation.model().medium().poreVolume();
        int cells = situation.model().mesh().cells();
        double[] extremes = Loops.extremes(situation.model().mesh().workers(), state.saturation(), cells);
        double[] sums = Loops.sums(situation.model().mesh().workers(), cells, (from, to) -> {
            double[] part = {0, 0, 0, 0, to - from, 0, 0};
            for (int cell = from; cell < to; cell++) {
                double p = state.pressure().means()[cell];
                part[0] += state.wetting()[cell];
                part[1] += state.nonwetting()[cell];
                part[2] += pores[cell];
                part[3] += Math.abs(state.wetting()[cell] / fluids.packing(fluids.wetting(), p)
                        + state.nonwetting()[cell] / fluids.packing(fluids.nonwetting(), p)
                        - situation.model().medium().poreVolume(cell, p));
                part[5] += pores[cell] * state.saturation()[cell];
                part[6] += pores[cell] * p;
            }
            return part;
        });
        communicator.sum(sums);
        communicator.max(extremes);
        values.put("wetting_in_place", sums[0] * fluids.reported(fluids.wetting()));
        values.put("nonwetting_in_place", sums[1] * fluids.reported(fluids.nonwetting()));
        values.put("mean_saturation", sums[5] / sums[2]);
        if (accounts.wells() > 0) {
            values.put(MEAN_PRESSURE, sums[6] / sums[2]);
            values.put(
                    MEAN_NONWETTING_PRESSURE,
                    state.meanPressure(situation.model().materials()));
        }
        counters.put("time", state.time());
        counters.put("pore_volume", sums[2]);
        counters.put("cells", sums[4]);
        counters.merge("cells_max", sums[4], Math::max);
        counters.merge("volume_error", sums[3] / sums[2], Math::max);
        counters.merge("saturation_min", -extremes[0], Math::min);
        counters.merge("saturation_max", extremes[1], Math::max);
    }

    int steps() {
        return (int) counter("steps");
    }

    Step latest() {
        return new Row(steps(), counter("time"), (long) counter("cells"), Collections.unmodifiableMap(values));
    }

    Map<String, Number> figures(long pressureUnknowns, long saturationUnknowns) {
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("time", counter("time"));
        figures.put("steps", steps());
        figures.put("steps_rejected", (int) counter("rejections"));
        figures.put("steps_implicit", (int) counter("implicit"));
        for (StepLimit limit : StepLimit.values()) {
            if (counter(limit.figure()) > 0) {
                figures.put(limit.figure(), (int) counter(limit.figure()));
            }
        }
        figures.put("cells", (long) counter("cells"));
        figures.put("cells_max", (long) counter("cells_max"));
        figures.put("pressure_dofs", pressureUnknowns);
        figures.put("saturation_dofs", saturationUnknowns);
        for (String name :
                List.of("saturation_min", "saturation_max", "mass_balance_error", "volume_error", "flux_repair")) {
            figures.put(name, counter(name));
        }
        figures.put("pressure_iterations_mean", counter("iterations") / Math.max(1, steps()));
        figures.put("coupling_iterations_mean", counter("rounds") / Math.max(1, steps()));
        return figures;
    }

    void save(Map<String, Double> scalars) {
        counters.forEach((name, value) -> scalars.put(PREFIX + name, value));
        values.forEach((name, value) -> scalars.put(VALUES + name, value));
    }

    void restore(Map<String, Double> scalars) {
        scalars.forEach((name, value) -> {
            if (name.startsWith(PREFIX)) {
                counters.put(name.substring(PREFIX.length()), value);
            }
        });
        // An older release wrote fewer columns.
        values.replaceAll((name, unset) -> CROSSED.contains(name)
                ? SavedValues.get(scalars, VALUES + name)
                : scalars.getOrDefault(VALUES + name, Double.NaN));
    }

    private double counter(String name) {
        return counters.getOrDefault(name, 0.0);
    }

    private double value(String name) {
        return Objects.requireNonNull(values.get(name));
    }

    private record Row(int number, double time, long cells, Map<String, Double> values) implements Step {}
}
