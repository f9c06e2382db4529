package org.imbibe.discretization;

/** Small dense systems. */
public final class DenseSystems {
    private DenseSystems() {}

    /** Reduces rows of the given width, whose first columns are a regular matrix, until that is the identity. */
    public static void reduce(double[] rows, int count, int width) {
        for (int p = 0; p < count; p++) {
            int best = p;
            for (int i = p + 1; i < count; i++) {
                best = Math.abs(rows[width * i + p]) > Math.abs(rows[width * best + p]) ? i : best;
            }
            double pivot = rows[width * best + p];
            for (int j = p; j < width; j++) {
                double value = rows[width * best + j];
                rows[width * best + j] = rows[width * p + j];
                rows[width * p + j] = value / pivot;
            }
            for (int i = 0; i < count; i++) {
                double factor = rows[width * i + p];
                for (int j = p; j < width && i != p && factor != 0; j++) {
                    rows[width * i + j] -= factor * rows[width * p + j];
                }
            }
        }
    }
}
