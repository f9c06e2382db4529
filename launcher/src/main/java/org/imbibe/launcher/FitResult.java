package org.imbibe.launcher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.engine.FitReport.Findings;
import org.imbibe.api.engine.FitReport.FittedKey;
import org.imbibe.api.output.Comparison;
import org.imbibe.api.output.Run;
import org.imbibe.launcher.fit.Calibration;

/** What a {@link Fit} found, in SI units. A method that takes a key throws {@link IllegalArgumentException} if that was not varied. */
public final class FitResult {
    private final Findings findings;
    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final List<Case> fitted = new ArrayList<>();

    FitResult(Findings findings, Calibration fit, List<Case> cases) {
        this.findings = findings;
        findings.parameters().forEach(key -> places.put(key.key(), places.size()));
        for (int i = 0; i < cases.size(); i++) {
            Case changed = cases.get(i);
            for (Map.Entry<String, String> key : fit.assigned(findings, i).entrySet()) {
                changed = changed.with(key.getKey(), key.getValue());
            }
            fitted.add(changed);
        }
    }

    private FittedKey parameter(String key) {
        return findings.parameters().get(Result.named(places, key, "varied key"));
    }

    /**
     * Gives a best value.
     *
     * @param key as it was varied
     * @return its value
     */
    public double value(String key) {
        return parameter(key).value();
    }

    /**
     * Gives the lower end of a 95% interval.
     *
     * @param key as it was varied
     * @return NaN if the fit was stopped
     */
    public double low(String key) {
        return parameter(key).low();
    }

    /**
     * Gives the upper end of a 95% interval.
     *
     * @param key as it was varied
     * @return NaN if the fit was stopped
     */
    public double high(String key) {
        return parameter(key).high();
    }

    /**
     * Gives the correlation of two estimates.
     *
     * @param key as it was varied
     * @param other another such key
     * @return from −1 to 1; NaN if the fit was stopped
     */
    public double correlation(String key, String other) {
        return findings.correlations()[Result.named(places, key, "varied key")][
                Result.named(places, other, "varied key")];
    }

    /** {@return the root mean square of the residuals, each in units of its error} */
    public double misfit() {
        return findings.score().misfit();
    }

    /** {@return the corrected Akaike criterion} Of two fits to the same readings, the one with less is the better. */
    public double informationCriterion() {
        return findings.score().criterion();
    }

    /** {@return how many simulations the fit took} */
    public int runs() {
        return findings.runs();
    }

    /** {@return whether the fit was stopped, so that its values are only the best so far} */
    public boolean interrupted() {
        return findings.interrupted();
    }

    /** {@return why the result may mislead, such as a key that the data does not fix} */
    public List<String> warnings() {
        return List.copyOf(findings.warnings());
    }

    /** {@return each case with the best values set} */
    public List<Case> cases() {
        return List.copyOf(fitted);
    }

    /** {@return the readings of all cases in turn, beside the best run of each} */
    public List<Comparison> comparisons() {
        return findings.experiments().stream()
                .flatMap(run -> run.comparisons().stream())
                .toList();
    }

    /** {@return the fitted laws of each region} */
    public List<Run.Curves> curves() {
        return findings.curves().stream().map(bands -> bands.curves()).toList();
    }

    /** {@return the half-widths of the 95% bands about the {@link #curves}} */
    public List<Run.Curves> bands() {
        return findings.curves().stream().map(bands -> bands.halfWidths()).toList();
    }

    @Override
    public String toString() {
        return String.join("\n", Calibration.describe(findings));
    }
}
