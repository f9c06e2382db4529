package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A column that drains and then imbibes, against the profiles that OPM Flow gave for COLUMN.DATA. */
class HysteresisColumnTest {
    private static final Path FOLDER = Path.of("src/test/resources/org/imbibe/launcher/cases/hysteresis");
    private static final int KILLOUGH = 0;
    private static final int CARLSON = 1;
    private static final int WITH_PRESSURE = 2;

    private final double[] flow = ManyRanksTest.numbers(FOLDER.resolve("flow.csv"));

    private static double[] profile(String name) {
        double[] s = Ran.run("include = " + FOLDER.resolve(name + ".properties"))
                .boundedAndConservative(0.2, 1)
                .cells("saturation");
        return IntStream.range(0, 50)
                .mapToDouble(bin -> (s[2 * bin] + s[2 * bin + 1]) / 2)
                .toArray();
    }

    /** Returns the mean distance from one of Flow's profiles, over the first bins. */
    private double distance(double[] profile, int model, int bins) {
        return IntStream.range(0, bins)
                .mapToDouble(bin -> Math.abs(profile[bin] - flow[3 * bin + model]))
                .average()
                .orElseThrow();
    }

    private void agreesWithFlow(String name, int model, int otherModel) {
        double[] profile = profile(name);
        assertThat(distance(profile, model, 50)).isLessThan(0.002);
        // Behind the front, which the mesh blurs, the models differ by more than the simulators do.
        assertThat(distance(profile, model, 20)).isLessThan(distance(profile, otherModel, 20));
    }

    @Test
    void killoughsCurvesAgreeWithFlow() {
        agreesWithFlow("killough", KILLOUGH, CARLSON);
    }

    @Test
    void carlsonsCurvesAgreeWithFlow() {
        agreesWithFlow("carlson", CARLSON, KILLOUGH);
    }

    @Test
    void killoughsCapillaryPressureAgreesWithFlow() {
        agreesWithFlow("killough-with-pressure", WITH_PRESSURE, KILLOUGH);
    }
}
