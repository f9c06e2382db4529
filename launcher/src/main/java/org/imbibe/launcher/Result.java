package org.imbibe.launcher;

import java.util.List;
import java.util.Map;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Summary;
import org.imbibe.launcher.text.Names;

/** What a run gave, in SI units. Names are those of the result files, and every array is a new copy. */
public final class Result {
    private final Summary summary;
    private final Map<String, String> settings;
    private final Map<String, double[]> history;
    private final Snapshot last;

    Result(Summary summary, Map<String, String> settings, Map<String, double[]> history, Snapshot last) {
        this.summary = summary;
        this.settings = settings;
        this.history = history;
        this.last = last;
    }

    /** {@return how the run ended, with its figures and timings} */
    public Summary summary() {
        return summary;
    }

    /**
     * Gives one figure of the summary.
     *
     * @param name such as {@code mass_balance_error}
     * @return its value
     * @throws IllegalArgumentException if there is no such figure
     */
    public double figure(String name) {
        return named(summary.figures(), name, "figure").doubleValue();
    }

    /** {@return what was accepted but may surprise, as in the summary file} */
    public List<String> notes() {
        return summary.notes();
    }

    /** {@return every key with its SI value, defaults included} */
    public Map<String, String> settings() {
        return settings;
    }

    /** {@return the names of the columns of the history} */
    public List<String> columns() {
        return List.copyOf(history.keySet());
    }

    /**
     * Gives one column of the history.
     *
     * @param column such as {@code time} or {@code nonwetting_out}
     * @return its value at the start and after each step
     * @throws IllegalArgumentException if there is no such column
     */
    public double[] history(String column) {
        return named(history, column, "column").clone();
    }

    /** {@return the last state, with its cells and fields} */
    public Snapshot snapshot() {
        return last;
    }

    /**
     * Gives the cell means of a field in the last state.
     *
     * @param name such as {@code saturation}
     * @return as {@link Snapshot#field}
     * @throws IllegalArgumentException if there is no such field
     */
    public double[] field(String name) {
        return last.field(name);
    }

    @Override
    public String toString() {
        return Names.lower(summary.status().name()) + " " + summary.figures();
    }

    static <T> T named(Map<String, T> values, String name, String kind) {
        T value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException(
                    "there is no " + kind + " '" + name + "'" + Names.choices(name, values.keySet()));
        }
        return value;
    }
}
