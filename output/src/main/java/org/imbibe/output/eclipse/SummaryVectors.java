package org.imbibe.output.eclipse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.output.Step;
import org.imbibe.output.eclipse.SummaryUnits.Measure;

/** The usual vectors of the field and of each well, made from the columns of the history. */
final class SummaryVectors {
    private static final String NO_NAME = ":+:+:+:+";
    private static final double YEAR = 365.25 * 86_400;

    private final List<Series> all = new ArrayList<>();
    private final SummaryUnits units;
    private final Map<String, String> phases;

    /**
     * One vector.
     *
     * @param value in SI units
     */
    record Series(String keyword, String owner, Measure unit, ToDoubleFunction<Step> value) {}

    /**
     * Lists the vectors.
     *
     * @param phases wetting or nonwetting, under the letters O, W and G of the two phases that there are
     */
    SummaryVectors(Set<String> columns, List<String> wells, Map<String, String> phases, SummaryUnits units) {
        this.units = units;
        this.phases = phases;
        all.add(new Series("TIME", NO_NAME, units.time(), Step::time));
        all.add(new Series("YEARS", NO_NAME, new Measure("YEARS", YEAR), Step::time));
        List<String> accounts = columns.stream()
                .filter(column -> column.endsWith("_nonwetting_rate"))
                .map(column -> column.substring(0, column.length() - "nonwetting_rate".length()))
                .toList();
        flows("F", NO_NAME, accounts, "");
        phases.forEach((letter, phase) ->
                column("F" + letter + "IP", NO_NAME, units.volume(letter.equals("G")), phase + "_in_place"));
        // FPR is weighted by the volume of the hydrocarbons.
        String mean = "wetting".equals(phases.get("W")) ? "mean_nonwetting_pressure" : "mean_pressure";
        if (columns.contains(mean)) {
            column("FPR", NO_NAME, units.pressure(), mean);
        }
        for (String well : wells) {
            flows("W", well, List.of(well + "_"), well + "_");
            column("WBHP", well, units.pressure(), well + "_pressure");
        }
    }

    List<Series> all() {
        return all;
    }

    private void column(String keyword, String owner, Measure unit, String column) {
        all.add(new Series(keyword, owner, unit, step -> value(step, column)));
    }

    private static double value(Step step, String column) {
        double value = step.values().getOrDefault(column, 0.0);
        return Double.isNaN(value) ? 0 : value;
    }

    /** The rates are summed over some accounts; the totals have columns of their own. */
    private void flows(String level, String owner, List<String> accounts, String totals) {
        phases.forEach((letter, phase) -> {
            boolean gas = letter.equals("G");
            all.add(new Series(level + letter + "PR", owner, units.rate(gas), rate(accounts, letter, -1)));
            all.add(new Series(level + letter + "IR", owner, units.rate(gas), rate(accounts, letter, 1)));
            column(level + letter + "PT", owner, units.volume(gas), totals + phase + "_out");
            column(level + letter + "IT", owner, units.volume(gas), totals + phase + "_in");
        });
        ToDoubleFunction<Step> oil = rate(accounts, "O", -1);
        ToDoubleFunction<Step> water = rate(accounts, "W", -1);
        ToDoubleFunction<Step> liquid = step -> oil.applyAsDouble(step) + water.applyAsDouble(step);
        all.add(new Series(level + "LPR", owner, units.rate(false), liquid));
        all.add(new Series(
                level + "LPT",
                owner,
                units.volume(false),
                step -> value(step, totals + phases.get("O") + "_out")
                        + value(step, totals + phases.get("W") + "_out")));
        all.add(new Series(level + "WCT", owner, new Measure("", 1), ratio(water, liquid)));
        if (phases.containsKey("O") && phases.containsKey("G")) {
            all.add(new Series(
                    level + "GOR",
                    owner,
                    units.volume(true).per(units.volume(false)),
                    ratio(rate(accounts, "G", -1), oil)));
        }
    }

    /** What is injected, with the sign 1, or produced. */
    private ToDoubleFunction<Step> rate(List<String> accounts, String letter, int sign) {
        List<String> columns = phases.containsKey(letter)
                ? accounts.stream()
                        .map(account -> account + phases.get(letter) + "_rate")
                        .toList()
                : List.of();
        return step -> columns.stream()
                .mapToDouble(column -> Math.max(0, sign * value(step, column)))
                .sum();
    }

    private static ToDoubleFunction<Step> ratio(ToDoubleFunction<Step> part, ToDoubleFunction<Step> whole) {
        return step -> whole.applyAsDouble(step) > 0 ? part.applyAsDouble(step) / whole.applyAsDouble(step) : 0;
    }
}
