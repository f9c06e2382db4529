package org.imbibe.physics.twophase.loop;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.imbibe.api.output.Step;
import org.imbibe.discretization.Loops;
import org.imbibe.physics.twophase.model.Closure;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Ledger;
import org.imbibe.physics.twophase.model.Problem;
import org.imbibe.physics.twophase.model.Scalars;
import org.imbibe.physics.twophase.model.Situation;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.stage.Advance;

/** Keeps the books of a run: the volumes in place and produced, the extremes, and the counts. */
final class Totals {
    private static final List<String> CROSSED = List.of("wetting_in", "wetting_out", "nonwetting_in", "nonwetting_out");
    private static final String PREFIX = "totals.";
    private static final String VALUES = "values.";

    private final Problem problem;
    private final Map<String, Double> counters = new LinkedHashMap<>();
    private Map<String, Double> values = new LinkedHashMap<>();

    Totals(Problem problem) {
        this.problem = problem;
        Stream.of("wetting_in_place", "nonwetting_in_place").forEach(name -> values.put(name, 0.0));
        CROSSED.forEach(name -> values.put(name, 0.0));
        for (String account : problem.accounts()) {
            values.put(account + "_wetting_rate", 0.0);
            values.put(account + "_nonwetting_rate", 0.0);
            if (problem.keys().wells.containsKey(account)) {
                values.put(account + "_pressure", 0.0);
            }
        }
    }

    void start(Situation situation, Flow flow) {
        Ledger rates = new Ledger(problem);
        Taps taps = flow.taps();
        Closure laws = situation.model().closure();
        for (int tap = 0; tap < taps.count(); tap++) {
            double wetting = taps.resident(tap)
                    ? taps.rate(tap)
                            * laws.at(taps.cell(tap))
                                    .fractionalFlow(situation.state().saturation()[taps.cell(tap)])
                    : taps.wettingRate(tap);
            rates.book(taps.account(tap), wetting, taps.rate(tap) - wetting);
        }
        recordRates(reported(rates), 1, flow);
        survey(situation);
        counters.put("wetting_at_start", value("wetting_in_place"));
        counters.put("nonwetting_at_start", value("nonwetting_in_place"));
    }

    void add(Situation situation, Advance advance) {
        values = new LinkedHashMap<>(values);
        double[] volumes = reported(advance.ledger());
        for (int i = 0; i < volumes.length; i++) {
            values.merge(CROSSED.get(i % Ledger.COLUMNS), volumes[i], Double::sum);
        }
        recordRates(volumes, situation.state().time() - counter("time"), advance.flow());
        survey(situation);
        for (String phase : List.of("wetting", "nonwetting")) {
            double gained = value(phase + "_in_place") - counter(phase + "_at_start");
            double imbalance = Math.abs(gained - value(phase + "_in") + value(phase + "_out"));
            counters.merge("mass_balance_error", imbalance / counter("pore_volume"), Math::max);
        }
        counters.merge("steps", 1.0, Double::sum);
        counters.merge("iterations", (double) advance.flow().iterations(), Double::sum);
        counters.merge("rounds", (double) advance.rounds(), Double::sum);
    }

    void countRejection() {
        counters.merge("rejections", 1.0, Double::sum);
    }

    /** Returns a ledger's amounts as the volumes that results report. */
    private double[] reported(Ledger ledger) {
        Fluids fluids = problem.fluids();
        double[] volumes = ledger.totals(problem.communicator());
        for (int i = 0; i < volumes.length; i++) {
            volumes[i] *=
                    fluids.reported(i % Ledger.COLUMNS < Ledger.NONWETTING_IN ? fluids.wetting() : fluids.nonwetting());
        }
        return volumes;
    }

    private void recordRates(double[] volumes, double step, Flow flow) {
        List<String> accounts = problem.accounts();
        for (int i = 0; i < accounts.size(); i++) {
            int at = Ledger.COLUMNS * i;
            values.put(
                    accounts.get(i) + "_wetting_rate",
                    (volumes[at + Ledger.WETTING_IN] - volumes[at + Ledger.WETTING_OUT]) / step);
            values.put(
                    accounts.get(i) + "_nonwetting_rate",
                    (volumes[at + Ledger.NONWETTING_IN] - volumes[at + Ledger.NONWETTING_OUT]) / step);
            if (i < problem.keys().wells.size()) {
                values.put(accounts.get(i) + "_pressure", flow.bottomHole()[i]);
            }
        }
    }

    private void survey(Situation situation) {
        State state = situation.state();
        Fluids fluids = problem.fluids();
        double[] pores = situation.model().medium().poreVolume();
        int cells = situation.model().mesh().cells();
        double[] extremes = Loops.extremes(problem.workers(), state.saturation(), cells);
        double[] sums = Loops.sums(problem.workers(), cells, (from, to) -> {
            double[] part = {0, 0, 0, 0, to - from};
            for (int cell = from; cell < to; cell++) {
                double p = state.pressure().means()[cell];
                part[0] += state.wetting()[cell];
                part[1] += state.nonwetting()[cell];
                part[2] += pores[cell];
                part[3] += state.wetting()[cell] / fluids.packing(fluids.wetting(), p)
                        + state.nonwetting()[cell] / fluids.packing(fluids.nonwetting(), p)
                        - pores[cell];
            }
            return part;
        });
        problem.communicator().sum(sums);
        problem.communicator().max(extremes);
        values.put("wetting_in_place", sums[0] * fluids.reported(fluids.wetting()));
        values.put("nonwetting_in_place", sums[1] * fluids.reported(fluids.nonwetting()));
        counters.put("time", state.time());
        counters.put("pore_volume", sums[2]);
        counters.put("cells", sums[4]);
        counters.merge("cells_max", sums[4], Math::max);
        counters.merge("volume_error", Math.abs(sums[3]) / sums[2], Math::max);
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
        figures.put("cells", (long) counter("cells"));
        figures.put("cells_max", (long) counter("cells_max"));
        figures.put("pressure_dofs", pressureUnknowns);
        figures.put("saturation_dofs", saturationUnknowns);
        for (String name : List.of("saturation_min", "saturation_max", "mass_balance_error", "volume_error")) {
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
        values.replaceAll((name, unset) -> Scalars.get(scalars, VALUES + name));
    }

    private double counter(String name) {
        return counters.getOrDefault(name, 0.0);
    }

    private double value(String name) {
        return Objects.requireNonNull(values.get(name));
    }

    private record Row(int number, double time, long cells, Map<String, Double> values) implements Step {}
}
