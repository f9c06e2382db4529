package org.imbibe.forms.pressure;

import java.util.Arrays;
import org.imbibe.api.Field;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Mesh;

/**
 * The mean of a field over a cell or a boundary face, by iterated integrals along the axes of a reference cube. Each takes
 * the Gauss–Lobatto rule with its Kronrod extension (Gander and Gautschi, 2000), and is cut where the field jumps. A
 * feature that lies between the first samples is missed. For one thread.
 */
final class AdaptiveQuadrature {
    /** Samples stay this far inside, since a field may jump on the very face. */
    private static final double INSET = 1e-10;

    private static final double[] NODES = {
        INSET,
        (1 - Math.sqrt(2 / 3.0)) / 2,
        (1 - Math.sqrt(0.2)) / 2,
        0.5,
        (1 + Math.sqrt(0.2)) / 2,
        (1 + Math.sqrt(2 / 3.0)) / 2,
        1 - INSET
    };
    private static final double[] KRONROD = {77, 432, 625, 672, 625, 432, 77};
    private static final double[] LOBATTO = {245, 0, 1225, 0, 1225, 0, 245};
    private static final double WEIGHTS = 2940;
    private static final double GAUSS = (1 - Math.sqrt(1 / 3.0)) / 2;
    private static final int DEEPEST = 10;

    private final Mesh mesh;
    private final Field field;
    private final double time;
    private final Effort effort;
    private final double[] corners = new double[24];
    private final double[] point = new double[3];
    private final double[] position = new double[3];
    private final double[] tangents = new double[9];
    private final double[][][] samples = new double[3][DEEPEST + 1][NODES.length];
    private int dimension;
    private boolean affine;
    private double central;
    private double measure;
    private double scale;

    /**
     * How hard to try.
     *
     * @param tolerance relative to the largest value seen
     * @param panels into which each axis is cut at first; with 0, two rules of degree 3 may settle the matter
     */
    record Effort(double tolerance, int panels) {
        static final int LEVELS = 3;

        /** Returns the effort for so many cells or faces. Each level takes at least 30 times as many samples. */
        static Effort of(int level, double count, int dimension) {
            double samples = 2e4 * Math.pow(30, level) / Math.max(1, count);
            int panels = (int) Math.min(8 << 2 * level, Math.pow(samples, 1.0 / dimension) / NODES.length);
            return new Effort(level == 0 ? 1e-4 : 1e-8, panels);
        }
    }

    /** Takes a size of the field, below which errors need not be small beside the local values. */
    AdaptiveQuadrature(Mesh mesh, Field field, double time, Effort effort, double size) {
        this.mesh = mesh;
        this.field = field;
        this.time = time;
        this.effort = effort;
        scale = size;
    }

    static boolean uniform(Field field) {
        return !(field.dependsOn(0) || field.dependsOn(1) || field.dependsOn(2));
    }

    double meanInCell(int cell) {
        int count = mesh.shape(cell).vertices();
        for (int i = 0; i < count; i++) {
            System.arraycopy(mesh.coordinates(), 3 * mesh.vertex(cell, i), corners, 3 * i, 3);
        }
        return mean(mesh.dimension(), count);
    }

    /** Takes a cursor of degree 1. */
    double meanOnSide(SideValues side) {
        int count = 0;
        for (int i = 0; i < side.size(); i++) {
            if (side.means()[i] > 1e-12) {
                System.arraycopy(mesh.coordinates(), 3 * mesh.vertex(side.cell(), i), corners, 3 * count++, 3);
            }
        }
        return mean(mesh.dimension() - 1, count);
    }

    /** The departure from the central value is integrated, so that a constant is exact. */
    private double mean(int axes, int vertices) {
        dimension = axes;
        int count = 1 << axes;
        // A simplex is a cube whose upper sides have collapsed.
        for (int i = count - 1; i > 2 && vertices < count; i--) {
            System.arraycopy(corners, i == 3 ? 6 : 9, corners, 3 * i, 3);
        }
        affine = axes == 1 || vertices == count && mesh.cartesian();
        Arrays.fill(point, 0.5);
        locate();
        central = field.at(position[0], position[1], position[2], time);
        double size = scale;
        scale = Math.max(scale, Math.abs(central));

        measure = 0;
        double gauss = 0;
        double simpson = 0;
        for (int i = 0; i < count; i++) {
            measure += moveTo(i, GAUSS) / count;
            gauss += integrand() / count;
            moveTo(i, INSET);
            simpson += integrand() / count / 3;
        }
        boolean settled = effort.panels == 0 && Math.abs(gauss - simpson) <= tolerance();
        double departure = settled ? gauss : along(axes - 1);
        scale = size;
        return central + departure / measure;
    }

    private double moveTo(int corner, double inset) {
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = (corner >> axis & 1) == 0 ? inset : 1 - inset;
        }
        return jacobian();
    }

    private double tolerance() {
        return effort.tolerance * scale * measure;
    }

    private double along(int axis) {
        int panels = Math.max(1, effort.panels);
        double sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            sum += integral(axis, (double) panel / panels, 1.0 / panels, 0);
        }
        return sum;
    }

    private double at(int axis, double place) {
        point[axis] = place;
        return axis == 0 ? integrand() : along(axis - 1);
    }

    private double integral(int axis, double from, double width, int depth) {
        double[] values = samples[axis][depth];
        double fine = 0;
        double coarse = 0;
        int steepest = 1;
        for (int k = 0; k < NODES.length; k++) {
            values[k] = at(axis, from + width * NODES[k]);
            fine += KRONROD[k] * values[k] * width / WEIGHTS;
            coarse += LOBATTO[k] * values[k] * width / WEIGHTS;
            if (k > 1 && Math.abs(values[k] - values[k - 1]) > Math.abs(values[steepest] - values[steepest - 1])) {
                steepest = k;
            }
        }
        if (depth == DEEPEST || !(Math.abs(fine - coarse) > tolerance())) {
            return fine;
        }

        double low = from + width * NODES[steepest - 1];
        double high = from + width * NODES[steepest];
        double below = values[steepest - 1];
        double above = values[steepest];
        double jump = Math.abs(above - below);
        while (high - low > effort.tolerance * 1e-3 && Math.abs(above - below) > jump / 3) {
            double middle = (low + high) / 2;
            double value = at(axis, middle);
            if (Math.abs(value - below) > Math.abs(above - value)) {
                high = middle;
                above = value;
            } else {
                low = middle;
                below = value;
            }
        }
        if (Math.abs(above - below) <= jump / 3) {
            low = from + width / 2;
            high = low;
        }
        return integral(axis, from, low - from, depth + 1)
                + (high - low) * (below + above) / 2
                + integral(axis, high, from + width - high, depth + 1);
    }

    private double integrand() {
        locate();
        double value = field.at(position[0], position[1], position[2], time);
        scale = Math.max(scale, Math.abs(value));
        return value == central ? 0 : (value - central) * jacobian();
    }

    private void locate() {
        System.arraycopy(corners, 0, position, 0, 3);
        for (int i = 1; i < 1 << dimension; i++) {
            double weight = weight(i, -1);
            for (int a = 0; a < 3; a++) {
                position[a] += weight * (corners[3 * i + a] - corners[a]);
            }
        }
    }

    /** Returns a corner's shape function, or its derivative along an axis. */
    private double weight(int corner, int derived) {
        double weight = 1;
        for (int axis = 0; axis < dimension; axis++) {
            boolean upper = (corner >> axis & 1) == 1;
            weight *= axis == derived ? (upper ? 1 : -1) : upper ? point[axis] : 1 - point[axis];
        }
        return weight;
    }

    /** Returns the Jacobian, up to a factor that is the same throughout the cell. */
    private double jacobian() {
        if (affine) {
            return 1;
        }
        double[] t = tangents;
        Arrays.fill(t, 0);
        for (int axis = 0; axis < dimension; axis++) {
            for (int i = 1; i < 1 << dimension; i++) {
                double weight = weight(i, axis);
                for (int a = 0; a < 3; a++) {
                    t[3 * axis + a] += weight * (corners[3 * i + a] - corners[a]);
                }
            }
        }
        double x = t[1] * t[5] - t[2] * t[4];
        double y = t[2] * t[3] - t[0] * t[5];
        double z = t[0] * t[4] - t[1] * t[3];
        return dimension == 2 ? Math.sqrt(x * x + y * y + z * z) : Math.abs(x * t[6] + y * t[7] + z * t[8]);
    }
}
