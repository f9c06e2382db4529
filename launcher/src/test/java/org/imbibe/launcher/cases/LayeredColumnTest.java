package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A waterflood across ten layers with Leverett's scaling. Phase upwinding on a fine mesh, with short steps, is the truth. */
class LayeredColumnTest {
    private static final int LAYERS = 10;
    private static final String COLUMN = Ran.FLUIDS + """
            mesh.size = 75, 1
            rock.permeability = 100 * 10^sin(2.4 * floor(x/7.5)) mD
            capillary = leverett
            capillary.reference-porosity = 0.2
            capillary.reference-permeability = 100 mD
            capillary.base = formula
            capillary.base.pressure = 1e4 * (0.95*se + 0.05)^(-0.5)
            initial.saturation = 0
            boundary.xmin.inflow = 0.02 m/d
            boundary.xmax.pressure = 0
            time.end = 300 d
            """;
    private static final String UPWIND = "pressure = two-point\nsaturation = implicit-upwind\ntime.tolerance = 0.001\n";

    private static double[] layerMeans(int cellsInLayer, String keys) {
        Ran ran = Ran.run(COLUMN, "mesh.cells = " + LAYERS * cellsInLayer + ", 1\n", keys)
                .boundedAndConservative(0, 1);
        double[] x = ran.cells("x");
        double[] s = ran.cells("saturation");
        double[] means = new double[LAYERS];
        for (int cell = 0; cell < s.length; cell++) {
            means[(int) (x[cell] / 7.5)] += s[cell] / cellsInLayer;
        }
        return means;
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, LAYERS)
                        .mapToDouble(k -> Math.abs(a[k] - b[k]))
                        .sum()
                / LAYERS;
    }

    @Test
    void theDefaultIsNoWorseThanPhaseUpwindingAndConvergesWithAutomaticSteps() {
        double[] truth = layerMeans(128, UPWIND);
        for (int cells : new int[] {1, 4}) {
            assertThat(distance(layerMeans(cells, ""), truth))
                    .isLessThan(1.1 * distance(layerMeans(cells, UPWIND), truth));
        }
        assertThat(distance(layerMeans(64, ""), truth)).isLessThan(0.003);
    }
}
