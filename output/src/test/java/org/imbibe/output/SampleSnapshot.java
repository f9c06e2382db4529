package org.imbibe.output;

import java.util.List;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Snapshot;

/** A round front that leaves the origin at 0.1 m/s. */
public record SampleSnapshot(double time, Grid grid) implements Snapshot {
    public static final String ODD_NAME = "a<b> & \"c\"";

    public double saturation(double x, double y, double z) {
        return Math.max(0, 1 - Math.sqrt(x * x + y * y + z * z) / (0.1 * time + 0.05)) * 0.9;
    }

    @Override
    public List<String> names() {
        return List.of("saturation", "pressure", "velocity", "permeability", "porosity", ODD_NAME);
    }

    @Override
    public double[] field(String name) {
        int width = name.equals("velocity") ? 3 : name.equals("permeability") ? 6 : 1;
        double[] values = new double[width * grid.cells()];
        for (int cell = 0; cell < grid.cells(); cell++) {
            double x = grid.centre(cell, 0);
            values[width * cell] = switch (name) {
                case "saturation" -> saturation(x, grid.centre(cell, 1), grid.centre(cell, 2));
                case "pressure" -> 1e5 * (3 - x) / 3 + time;
                case "permeability" -> 1e-12 * Math.exp(3 * Math.sin(9 * x * grid.centre(cell, 1)));
                default -> 0.2;
            };
        }
        return values;
    }

    @Override
    public double[] sample(double[] points) {
        double[] solution = new double[points.length / 3 * 2];
        for (int i = 0; i < points.length / 3; i++) {
            double x = points[3 * i];
            solution[2 * i] = x > 2 ? Double.NaN : saturation(x, points[3 * i + 1], points[3 * i + 2]);
            solution[2 * i + 1] = x > 2 ? Double.NaN : 1e5 * (3 - x) / 3 + time;
        }
        return solution;
    }
}
