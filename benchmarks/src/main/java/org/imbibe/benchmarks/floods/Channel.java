package org.imbibe.benchmarks.floods;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A waterflood along a channel, whose exact solution is Buckley and Leverett's. */
public final class Channel {
    private static final double LENGTH = 1.25;
    private static final double WIDTH = 0.5;

    /** The injected volume over porosity and area. */
    private static final double DISTANCE = 0.5;

    private Channel() {}

    /** Returns the case on square cells, 5 n along the flow and 2 n across it. */
    public static String on(int n) {
        return """
                mesh.size = 1.25, 0.5
                mesh.cells = %s, %s
                rock.porosity = 0.2
                rock.permeability = 1 D
                wetting.viscosity = 1 cP
                wetting.density = 1000
                nonwetting.viscosity = 3 cP
                nonwetting.density = 830
                initial.saturation = 0
                boundary.xmin.inflow = 1e-5
                boundary.xmax.pressure = 0
                time.end = 1e4
                output.formats = csv
                """.formatted(5 * n, 2 * n);
    }

    /** Returns the mean distance of the cell means in a table from the exact means over the same cells. */
    public static double error(Path cells) throws IOException {
        List<String> lines = Files.readAllLines(cells);
        List<String> columns = List.of(lines.get(0).split(",", -1));
        Map<Double, Double> known = new HashMap<>();
        double sum = 0;
        for (String line : lines.subList(1, lines.size())) {
            String[] row = line.split(",", -1);
            double x = Double.parseDouble(row[columns.indexOf("x")]);
            double area = Double.parseDouble(row[columns.indexOf("volume")]);
            double side = Math.sqrt(area);
            double exact = (known.computeIfAbsent(x - side / 2, Channel::waterBeyond)
                            - known.computeIfAbsent(x + side / 2, Channel::waterBeyond))
                    / side;
            sum += area * Math.abs(Double.parseDouble(row[columns.indexOf("saturation")]) - exact);
        }
        return sum / (LENGTH * WIDTH);
    }

    /** Returns the integral of s from x onward, which is the maximum over s of DISTANCE f(s) − x s. */
    private static double waterBeyond(double x) {
        double best = 0;
        for (int i = 1; i <= 20_000; i++) {
            double s = i / 20_000.0;
            best = Math.max(best, DISTANCE * s * s / (s * s + (1 - s) * (1 - s) / 3) - x * s);
        }
        return best;
    }
}
