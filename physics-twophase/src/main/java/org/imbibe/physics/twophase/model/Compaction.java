package org.imbibe.physics.twophase.model;

/**
 * How pore volumes follow the wetting pressure: by the factor 1 + x + x² / 2, with x = c (p − p_ref), as for the Eclipse
 * keyword ROCK. The arrays cover cells and ghosts, and are empty in a rigid rock.
 */
public record Compaction(double[] compressibility, double[] referencePressure) {
    /** A rock whose pores keep their volume. */
    public static final Compaction RIGID = new Compaction(new double[0], new double[0]);

    /** Returns a cell's pore volume at a pressure, over its {@link PorousMedium#poreVolume}. */
    public double factor(int cell, double pressure) {
        double x = strain(cell, pressure);
        return 1 + x * (1 + x / 2);
    }

    /** Returns the derivative of {@link #factor} with respect to pressure. */
    public double slope(int cell, double pressure) {
        return compressibility.length == 0 ? 0 : compressibility[cell] * (1 + strain(cell, pressure));
    }

    private double strain(int cell, double pressure) {
        return compressibility.length == 0 ? 0 : compressibility[cell] * (pressure - referencePressure[cell]);
    }
}
