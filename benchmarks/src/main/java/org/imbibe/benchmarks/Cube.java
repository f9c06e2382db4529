package org.imbibe.benchmarks;

import java.util.Collections;

/** A flood through a cube of smoothly varying rock, with a front well inside, for figures that depend on size. */
public final class Cube {
    private Cube() {}

    /** Returns the case on n³ cells, or n² in 2D. In each step the front crosses about one cell, at any n. */
    public static String of(int dimension, int n, int steps) {
        double step = 1e4 / n;
        return """
                mesh.size = %s
                mesh.cells = %s
                rock.porosity = 0.2
                rock.permeability = exp(2 * sin(9 * x) * sin(11 * y) * cos(7 * z)) D
                wetting.viscosity = 1 cP
                wetting.density = 1000
                nonwetting.viscosity = 3 cP
                nonwetting.density = 830
                initial.saturation = if(x < 0.6, 1 - x / 1.2, 0)
                initial.pressure = 0
                boundary.xmin.inflow = 1e-5
                boundary.xmax.pressure = 0
                time.step = %s
                time.end = %s
                """.formatted(repeated(1, dimension), repeated(n, dimension), step, steps * step);
    }

    private static String repeated(int value, int count) {
        return String.join(", ", Collections.nCopies(count, Integer.toString(value)));
    }
}
