package org.imbibe.testkit;

import java.util.Arrays;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.Rock;

/** A cell in which to evaluate a law. It never changes; each {@code with} gives a new one. */
public final class SampleRock implements Rock {
    /** A porosity of 0.2, a permeability of 1e-12 m², no residual saturations and no history. */
    public static final SampleRock SAND = new SampleRock(0.2, 1e-12, 0, 0, new double[0]);

    private final double porosity;
    private final double permeability;
    private final double residualWetting;
    private final double residualNonwetting;
    private final double[] history;

    private SampleRock(
            double porosity, double permeability, double residualWetting, double residualNonwetting, double[] history) {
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
        return new SampleRock(porosity, permeability, residualWetting, residualNonwetting, history);
    }

    /**
     * Changes the residual saturations.
     *
     * @param wetting that of the wetting phase
     * @param nonwetting that of the other
     * @return the other rock
     */
    public SampleRock withResiduals(double wetting, double nonwetting) {
        return new SampleRock(porosity, permeability, wetting, nonwetting, history);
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
        return new SampleRock(porosity, permeability, residualWetting, residualNonwetting, kept.clone());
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
                + (history.length > 0 ? ", history " + Arrays.toString(history) : "");
    }
}
