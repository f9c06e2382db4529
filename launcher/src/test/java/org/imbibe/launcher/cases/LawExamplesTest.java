package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The bundled examples of laws show what their comments claim, here on coarser meshes. */
class LawExamplesTest {
    private static Ran example(String name, String changes) {
        return Ran.run("include = ../examples/" + name + ".properties", changes).boundedAndConservative(0, 1);
    }

    private static double mean(double[] values, IntPredicate where) {
        return IntStream.range(0, values.length)
                .filter(where)
                .mapToDouble(cell -> values[cell])
                .average()
                .orElseThrow();
    }

    @Test
    void oilStaysInTheOilWetPatches() {
        String coarse = "mesh.cells = 20, 10\n";
        Ran ran = example("mixed-wet", coarse);
        double[] x = ran.cells("x");
        // The same random field as the porosity of another run tells the patches apart.
        double[] wetness = example("mixed-wet", coarse + """
                time.end = 1
                rock.porosity = lognormal
                rock.porosity.median = 0.2
                rock.porosity.sigma = 0.1
                rock.porosity.correlation-length = 4 cm""").cells("porosity");
        double[] s = ran.cells("saturation");
        assertThat(mean(s, cell -> x[cell] < 0.3 && wetness[cell] < 0.2))
                .isGreaterThan(mean(s, cell -> x[cell] < 0.3 && wetness[cell] > 0.2) + 0.05);
    }

    @Test
    void theRisingPlumeLeavesATrailOnlyWithHysteresis() {
        assertThat(trail("")).isGreaterThan(0.1);
        assertThat(trail("relperm.imbibition.sowcr = 0")).isLessThan(0.03);
    }

    /** Returns the saturation of carbon dioxide above the well, in the lower half of the aquifer. */
    private static double trail(String changes) {
        Ran ran = example("trapped-plume", "mesh.cells = 14, 8\n" + changes);
        double[] x = ran.cells("x");
        double[] y = ran.cells("y");
        return 1 - mean(ran.cells("saturation"), cell -> Math.abs(x[cell] - 100) < 8 && y[cell] < 30);
    }
}
