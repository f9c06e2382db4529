package org.imbibe.stabilization.residual;

import org.imbibe.api.output.Grid;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.sensor.Entropy;

/**
 * The residual of φ ∂E/∂t + E'(s) (w · ∇s − q) = 0, which smooth solutions satisfy and shocks do not (Guermond,
 * Pasquetti and Popov, 2011). Here w is the derivative of the wetting flux with respect to saturation, and q the source.
 * A cell's residual is the largest of those inside it and on its faces. A saturation form supplies the terms as its own
 * discretization gives them. Saturations are scaled to the mobile range.
 *
 * @param entropy E
 */
public record EntropyResidual(Entropy entropy) {
    /** Returns ∂E/∂t by a backward difference. */
    public double rate(double before, double now, double elapsed) {
        return (entropy.value(now) - entropy.value(before)) / elapsed;
    }

    /**
     * Returns the residual at a point inside a cell.
     *
     * @param storage φ ∂E/∂t; zero if {@code transport} includes φ ∂s/∂t
     * @param transport w · ∇s − q
     */
    public double inCell(double storage, double s, double transport) {
        return Math.abs(storage + entropy.slope(s) * transport);
    }

    /**
     * Returns the residual of a jump between two saturations.
     *
     * @param speed w · n, over the size of the cell
     */
    public double onFace(double speed, double inner, double outer) {
        return Math.abs(speed * (entropy.value(inner) - entropy.value(outer)));
    }

    /** Returns the same by way of a saturation in between, since E can be equal at 0 and 1, the greatest jump of all. */
    public double onFace(double speed, double inner, double between, double outer) {
        double middle = entropy.value(between);
        return Math.abs(speed) * (Math.abs(entropy.value(inner) - middle) + Math.abs(middle - entropy.value(outer)));
    }

    /**
     * Returns the largest distance of the entropy from its mean over the domain, given its mean and extremes in each cell.
     * All processes call this together.
     */
    public static double range(Grid grid, Communicator communicator, double[] means, double[] least, double[] most) {
        double[] sums = new double[2];
        double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int cell = 0; cell < grid.cells(); cell++) {
            sums[0] += grid.volume(cell) * means[cell];
            sums[1] += grid.volume(cell);
            extremes[0] = Math.max(extremes[0], most[cell]);
            extremes[1] = Math.max(extremes[1], -least[cell]);
        }
        communicator.sum(sums);
        communicator.max(extremes);
        return Math.max(0, Math.max(extremes[0] - sums[0] / sums[1], extremes[1] + sums[0] / sums[1]));
    }
}
