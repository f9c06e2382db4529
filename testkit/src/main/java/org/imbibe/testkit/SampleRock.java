package org.imbibe.testkit;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.Rock;

/** A cell in which to evaluate a law. It never changes; each {@code with} gives a new one. */
public final class SampleRock implements Rock {
    /** A porosity of 0.2, a permeability of 1e-12 m², no residual saturations and no history; of type 1, at rest under 1 bar. */
    public static final SampleRock SAND = new SampleRock(
            0.2, 1e-12, 0, 0, new double[0], new Surroundings(1, Map.of(), Double.NaN, 1e5, 0, Double.NaN));

    private final double porosity;
    private final double permeability;
    private final double residualWetting;
    private final double residualNonwetting;
    private final double[] history;
    private final Surroundings more;

    /** What else a law may read. NaN stands for a trapped saturation that is the residual, and for no other properties. */
    private record Surroundings(
            int type,
            Map<String, Double> properties,
            double anyProperty,
            double pressure,
            double velocity,
            double trapped) {}

    private SampleRock(
            double porosity,
            double permeability,
            double residualWetting,
            double residualNonwetting,
            double[] history,
            Surroundings more) {
        this.more = more;
        this.porosity = porosity;
        this.permeability = permeability;
        this.residualWetting = residualWetting;
        this.residualNonwetting = residualNonwetting;
        this.history = history;
    }

    /**
     * Changes the pores.
     *
     * @param porosity a fraction
     * @param permeability in square metres
     * @return the other rock
     */
    public SampleRock withPores(double porosity, double permeability) {
        return new SampleRock(porosity, permeability, residualWetting, residualNonwetting, history, more);
    }

    /**
     * Changes the residual saturations.
     *
     * @param wetting that of the wetting phase
     * @param nonwetting that of the other
     * @return the other rock
     */
    public SampleRock withResiduals(double wetting, double nonwetting) {
        return new SampleRock(porosity, permeability, wetting, nonwetting, history, more);
    }

    /**
     * Changes the rock type.
     *
     * @param type as {@code rock.type} gives it
     * @return the other rock
     */
    public SampleRock withType(int type) {
        return with(
                new Surroundings(type, more.properties, more.anyProperty, more.pressure, more.velocity, more.trapped));
    }

    /**
     * Adds a named property.
     *
     * @param name as in {@code rock.property.NAME}
     * @param value in this cell
     * @return the other rock
     */
    public SampleRock withProperty(String name, double value) {
        Map<String, Double> properties = new TreeMap<>(more.properties);
        properties.put(name.toLowerCase(Locale.ROOT), value);
        return with(
                new Surroundings(more.type, properties, more.anyProperty, more.pressure, more.velocity, more.trapped));
    }

    /**
     * Changes the flow.
     *
     * @param pressure of the wetting phase, in pascals
     * @param velocity the size of the total Darcy velocity, in m/s
     * @return the other rock
     */
    public SampleRock withFlow(double pressure, double velocity) {
        return with(new Surroundings(more.type, more.properties, more.anyProperty, pressure, velocity, more.trapped));
    }

    /**
     * Says what the relative permeabilities trap, for a capillary law with hysteresis.
     *
     * @param nonwetting the trapped saturation
     * @return the other rock
     */
    public SampleRock withTrapped(double nonwetting) {
        return with(new Surroundings(
                more.type, more.properties, more.anyProperty, more.pressure, more.velocity, nonwetting));
    }

    /** A contract cannot know which properties a law reads, so it gives them all one value. */
    SampleRock withAnyProperty(double value) {
        return with(new Surroundings(more.type, more.properties, value, more.pressure, more.velocity, more.trapped));
    }

    private SampleRock with(Surroundings changed) {
        return new SampleRock(porosity, permeability, residualWetting, residualNonwetting, history, changed);
    }

    /**
     * Gives the cell a past, as a run would.
     *
     * @param law the law that keeps the history
     * @param initial the effective saturation at the start
     * @param steps the effective saturation after each step
     * @return the rock with the law's history
     */
    public SampleRock withHistory(Law law, double initial, double... steps) {
        double[] kept = new double[law.historySize()];
        law.start(initial, holding(kept), kept);
        for (double se : steps) {
            law.remember(se, holding(kept), kept);
        }
        return holding(kept);
    }

    private SampleRock holding(double[] kept) {
        return new SampleRock(porosity, permeability, residualWetting, residualNonwetting, kept.clone(), more);
    }

    @Override
    public double porosity() {
        return porosity;
    }

    @Override
    public double permeability() {
        return permeability;
    }

    @Override
    public double residualWetting() {
        return residualWetting;
    }

    @Override
    public double residualNonwetting() {
        return residualNonwetting;
    }

    @Override
    public int type() {
        return more.type;
    }

    @Override
    public double property(String name) {
        double value = more.properties.getOrDefault(name.toLowerCase(Locale.ROOT), more.anyProperty);
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("the rock has no property " + name + "; use withProperty");
        }
        return value;
    }

    @Override
    public double pressure() {
        return more.pressure;
    }

    @Override
    public double velocity() {
        return more.velocity;
    }

    @Override
    public double trappedNonwetting() {
        return Double.isNaN(more.trapped) ? residualNonwetting : more.trapped;
    }

    @Override
    public double history(int index) {
        if (index < 0 || index >= history.length) {
            throw new IndexOutOfBoundsException("history(" + index + ") is read, but the rock holds " + history.length
                    + " numbers; historySize() must count them, and a wrapper must forward it");
        }
        return history[index];
    }

    @Override
    public String toString() {
        return "porosity " + porosity + ", permeability " + permeability + " m2"
                + (residualWetting + residualNonwetting > 0
                        ? ", residuals " + residualWetting + " and " + residualNonwetting
                        : "")
                + (more.velocity > 0 ? ", pressure " + more.pressure + " Pa, velocity " + more.velocity + " m/s" : "")
                + (Double.isNaN(more.anyProperty) ? "" : ", every property " + more.anyProperty)
                + (history.length > 0 ? ", history " + Arrays.toString(history) : "");
    }
}
