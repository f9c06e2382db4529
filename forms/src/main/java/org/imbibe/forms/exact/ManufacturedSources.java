package org.imbibe.forms.exact;

import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.SourceTerms;

/**
 * The manufactured sources at one time, at the points of a {@link CellValues} in each of this process's cells. Sources are
 * amounts for each bulk volume and second.
 */
public final class ManufacturedSources {
    static final int WETTING = 0;
    static final int NONWETTING = 1;
    static final int WETTING_DIVERGENCE = 2;
    static final int NONWETTING_DIVERGENCE = 3;
    static final int VOLUME = 4;
    static final int PRESSURE_RATE = 5;
    static final int PRODUCT_RATE = 6;
    static final int COLUMNS = 7;

    final double time;
    final int exactness;
    final double[] values;
    /** The integrals of the wetting and the non-wetting source over each cell. */
    final double[] integrals;

    private final int stride;

    ManufacturedSources(Mesh mesh, double time, int exactness) {
        this.time = time;
        this.exactness = exactness;
        stride = PointField.mostPoints(mesh, exactness);
        values = new double[COLUMNS * stride * mesh.cells()];
        integrals = new double[2 * mesh.cells()];
    }

    int place(int cell, int q) {
        return COLUMNS * (stride * cell + q);
    }

    /** Returns the source of the wetting phase. */
    public double wetting(int cell, int q) {
        return values[place(cell, q) + WETTING];
    }

    /** Returns the source of the non-wetting phase. */
    public double nonwetting(int cell, int q) {
        return values[place(cell, q) + NONWETTING];
    }

    /** Returns the source of both phases together. */
    public double total(int cell, int q) {
        return wetting(cell, q) + nonwetting(cell, q);
    }

    /** Returns φ ∂s/∂t + ∇·u_w, the wetting source of an equation that leaves compressibility out. */
    public double wettingVolume(int cell, int q) {
        return values[place(cell, q) + VOLUME];
    }

    /** Returns the part of the wetting source that flows away. */
    public double wettingDivergence(int cell, int q) {
        return values[place(cell, q) + WETTING_DIVERGENCE];
    }

    /** Returns the part of the non-wetting source that flows away. */
    public double nonwettingDivergence(int cell, int q) {
        return values[place(cell, q) + NONWETTING_DIVERGENCE];
    }

    /** Returns the derivative of the exact pressure in time. */
    public double pressureRate(int cell, int q) {
        return values[place(cell, q) + PRESSURE_RATE];
    }

    /** Returns ∂(s p)/∂t of the exact solution. */
    public double productRate(int cell, int q) {
        return values[place(cell, q) + PRODUCT_RATE];
    }

    /** Adds one source term for each cell, with the integrals of the sources by this table's rule. */
    public void addTo(SourceTerms terms, int account) {
        for (int cell = 0; cell < integrals.length / 2; cell++) {
            terms.add(cell, account, integrals[2 * cell] + integrals[2 * cell + 1], integrals[2 * cell]);
        }
    }
}
