package org.imbibe.readers.table;

import java.util.Arrays;
import org.imbibe.api.law.Rock;

/** A tabulated function of saturation: linear between its points and flat beyond them. */
final class Polyline {
    /** Zero at every saturation. */
    public static final Polyline ZERO = new Polyline(new double[] {0, 1}, new double[] {0, 0});

    /** A saturation that was computed from Se may miss a row by this much. */
    private static final double ROUND_OFF = 1e-15;

    private final double[] saturation;
    private final double[] value;

    Polyline(double[] saturation, double[] value) {
        this.saturation = saturation;
        this.value = value;
    }

    /** The value at an effective saturation. */
    public double value(double se, Rock rock) {
        double s = rock.saturation(se);
        int i = segment(s);
        if (s <= saturation[i] + ROUND_OFF) {
            return value[i];
        }
        return s >= saturation[i + 1] - ROUND_OFF ? value[i + 1] : value[i] + (s - saturation[i]) * gradient(i);
    }

    /** The slope with respect to Se. At a row it is that of the segment above, or below where none is in range. */
    public double slope(double se, Rock rock) {
        double s = rock.saturation(se);
        if (s < saturation[0] - ROUND_OFF || s > saturation[saturation.length - 1] + ROUND_OFF) {
            return 0;
        }
        return gradient(segment(se < 1 ? s + ROUND_OFF : s - ROUND_OFF)) * (rock.saturation(1) - rock.saturation(0));
    }

    private int segment(double s) {
        int found = Arrays.binarySearch(saturation, s);
        return Math.max(0, Math.min(saturation.length - 2, found >= 0 ? found : -found - 2));
    }

    private double gradient(int i) {
        return (value[i + 1] - value[i]) / (saturation[i + 1] - saturation[i]);
    }

    double first(Rock rock) {
        return Math.max(saturation[0], rock.residualWetting());
    }

    double last(Rock rock) {
        return Math.min(saturation[saturation.length - 1], 1 - rock.residualNonwetting());
    }

    /** The saturation at which the zeros end: those that open the table, or those that close it. */
    double endOfZeros(boolean opening) {
        int step = opening ? 1 : -1;
        int i = opening ? 0 : value.length - 1;
        while (i + step >= 0 && i + step < value.length && value[i + step] == 0) {
            i += step;
        }
        return saturation[i];
    }
}
