package org.imbibe.output.files;

import java.util.Arrays;
import org.imbibe.api.output.Run;

/** The evenly spaced points of an output line. */
public record LinePoints(double[] distance, double[] coordinates) {
    /** Places {@code count} points, the first and the last exactly at the ends of the line. */
    public static LinePoints of(Run.Line line, int count) {
        double[] from = Arrays.copyOf(line.from(), 3);
        double[] to = Arrays.copyOf(line.to(), 3);
        double length = Math.hypot(Math.hypot(to[0] - from[0], to[1] - from[1]), to[2] - from[2]);
        double[] distance = new double[count];
        double[] coordinates = new double[3 * count];
        for (int point = 0; point < count; point++) {
            double fraction = point / Math.max(1.0, count - 1);
            distance[point] = fraction * length;
            for (int axis = 0; axis < 3; axis++) {
                coordinates[3 * point + axis] =
                        fraction == 1 ? to[axis] : from[axis] + fraction * (to[axis] - from[axis]);
            }
        }
        return new LinePoints(distance, coordinates);
    }
}
