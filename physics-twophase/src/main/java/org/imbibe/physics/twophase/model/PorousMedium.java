package org.imbibe.physics.twophase.model;

import org.imbibe.mesh.Mesh;

/**
 * The rock in each cell and ghost.
 *
 * @param material the region of each cell, from 1; 0 outside all regions
 * @param permeability six entries for each cell: xx, yy, zz, xy, yz, xz. In 2D those with z are zero.
 * @param history what the laws remember, equally many numbers to each cell; the only array that changes
 */
public record PorousMedium(
        Mesh mesh,
        int[] material,
        double[] porosity,
        double[] poreVolume,
        double[] permeability,
        double[] history,
        Compaction compaction) {
    /** The number of entries of a permeability. */
    public static final int ENTRIES = 6;

    /** Describes a rigid rock. */
    public PorousMedium(
            Mesh mesh,
            int[] material,
            double[] porosity,
            double[] poreVolume,
            double[] permeability,
            double[] history) {
        this(mesh, material, porosity, poreVolume, permeability, history, Compaction.RIGID);
    }

    /** Returns the same rock with pores that follow the pressure. */
    public PorousMedium with(Compaction other) {
        return new PorousMedium(mesh, material, porosity, poreVolume, permeability, history, other);
    }

    /** Returns a cell's pore volume at a pressure. */
    public double poreVolume(int cell, double pressure) {
        return poreVolume[cell] * compaction.factor(cell, pressure);
    }

    /** Returns the same rock with another history. */
    PorousMedium withHistory(double[] other) {
        return new PorousMedium(mesh, material, porosity, poreVolume, permeability, other, compaction);
    }

    /** Returns a · K b in a cell, for the vectors that start at the given places in their arrays. */
    public double permeability(int cell, double[] a, int i, double[] b, int j) {
        double[] k = permeability;
        int at = ENTRIES * cell;
        return a[i] * (k[at] * b[j] + k[at + 3] * b[j + 1] + k[at + 5] * b[j + 2])
                + a[i + 1] * (k[at + 3] * b[j] + k[at + 1] * b[j + 1] + k[at + 4] * b[j + 2])
                + a[i + 2] * (k[at + 5] * b[j] + k[at + 4] * b[j + 1] + k[at + 2] * b[j + 2]);
    }

    /** Returns the geometric mean of the principal permeabilities that are not zero. */
    public double meanPermeability(int cell) {
        double[] k = permeability;
        int at = ENTRIES * cell;
        double trace = k[at] + k[at + 1] + k[at + 2];
        double minors = k[at] * k[at + 1]
                + k[at + 1] * k[at + 2]
                + k[at] * k[at + 2]
                - k[at + 3] * k[at + 3]
                - k[at + 4] * k[at + 4]
                - k[at + 5] * k[at + 5];
        double determinant = determinant(k, at);
        if (determinant > 1e-14 * trace * minors) {
            return Math.cbrt(determinant);
        }
        return minors > 1e-14 * trace * trace ? Math.sqrt(minors) : trace;
    }

    /** Returns the determinant of the tensor that begins at the given place. */
    public static double determinant(double[] k, int at) {
        return k[at] * (k[at + 1] * k[at + 2] - k[at + 4] * k[at + 4])
                - k[at + 3] * (k[at + 3] * k[at + 2] - k[at + 4] * k[at + 5])
                + k[at + 5] * (k[at + 3] * k[at + 4] - k[at + 1] * k[at + 5]);
    }
}
