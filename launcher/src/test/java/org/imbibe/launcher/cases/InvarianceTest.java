package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvarianceTest {
    /** A flood through rough rock with gravity, in coordinates a and b, on cells that are not square. */
    private static String flood(String a, String b, String inlet, String outlet) {
        return Ran.FLUIDS
                + """
                rock.permeability = exp(2 * sin(7 * A + 1) * cos(5 * B) + B) D
                rock.porosity = 0.2 + 0.05 * sin(3 * A + 4 * B)
                boundary.IN.inflow = 2e-6 * (1 + B)
                boundary.OUT.pressure = 0
                solver.tolerance = 1e-13
                mesh.level = 1
                refinement = entropy-residual
                adapt.max-level = 2
                adapt.rock-contrast = 10
                time.end = 2e4
                """.replace("A", a).replace("B", b).replace("IN", inlet).replace("OUT", outlet);
    }

    private static final Ran ORIGINAL =
            Ran.run(flood("x", "y", "xmin", "xmax"), "mesh.size = 1, 0.6\nmesh.cells = 6, 5\ngravity = 0, -9.81");

    private static void assertSame(Ran image, DoubleBinaryOperator a, DoubleBinaryOperator b) {
        Map<String, Double> expected = byPlace(ORIGINAL, (x, y) -> x, (x, y) -> y);
        Map<String, Double> found = byPlace(image, a, b);
        assertThat(found.keySet()).isEqualTo(expected.keySet());
        expected.forEach((place, s) -> assertThat(found.get(place)).as(place).isCloseTo(s, within(1e-7)));
        assertThat(ORIGINAL.summary("saturation_max")).isGreaterThan(0.5);
    }

    private static Map<String, Double> byPlace(Ran ran, DoubleBinaryOperator a, DoubleBinaryOperator b) {
        double[] x = ran.cells("x");
        double[] y = ran.cells("y");
        double[] s = ran.cells("saturation");
        Map<String, Double> values = new HashMap<>();
        for (int i = 0; i < s.length; i++) {
            values.put(
                    Math.round(4800 * a.applyAsDouble(x[i], y[i])) + ", "
                            + Math.round(4800 * b.applyAsDouble(x[i], y[i])),
                    s[i]);
        }
        return values;
    }

    @Test
    void aTransposedCaseGivesTheTransposedAnswer() {
        assertSame(
                Ran.run(flood("y", "x", "ymin", "ymax"), "mesh.size = 0.6, 1\nmesh.cells = 5, 6\ngravity = -9.81, 0"),
                (x, y) -> y,
                (x, y) -> x);
    }

    @Test
    void aMirroredCaseGivesTheMirroredAnswer() {
        assertSame(
                Ran.run(
                        flood("(1 - x)", "y", "xmax", "xmin"),
                        "mesh.size = 1, 0.6\nmesh.cells = 6, 5\ngravity = 0, -9.81"),
                (x, y) -> 1 - x,
                (x, y) -> y);
    }

    @Test
    void theNumberOfThreadsDoesNotMatter() {
        String text = flood("x", "y", "xmin", "xmax")
                + "mesh.size = 1, 0.6\nmesh.cells = 30, 25\ngravity = 0, -9.81\ntime.end = 4000";
        double[] threaded = Ran.of(text).withThreads(3).run().field("saturation");
        assertThat(threaded).containsExactly(Ran.run(text).cells("saturation"), within(1e-9));
    }

    /** The mesh is large enough for every loop to be split. */
    @ParameterizedTest
    @ValueSource(strings = {"bounded", "lee-wheeler"})
    void norDoesItOnALargeAdaptiveMesh(String scheme) {
        Case flood = Ran.of(Ran.FLUIDS, "scheme = " + scheme, """
        mesh.size = 1, 1
        mesh.cells = 100, 100
        rock.permeability = exp(sin(9 * x) * sin(11 * y)) D
        initial.saturation = if(x + y < 0.5, 0.6, 0)
        gravity = 0, -9.81
        boundary.xmin.inflow = 1e-5
        boundary.xmax.pressure = 0
        refinement = entropy-residual
        adapt.max-level = 1
        time.step = 5
        time.end = 10""");
        assertThat(flood.withThreads(3).run().field("saturation"))
                .isEqualTo(flood.withThreads(1).run().field("saturation"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mesh.size = 1, 1\nmesh.cells = 17, 13", "mesh.size = 1, 1, 1\nmesh.cells = 6, 7, 5"})
    void aUniformSaturationStaysUniformInAnyFlow(String mesh) {
        Ran.run(Ran.FLUIDS, mesh, """
                rock.permeability = 10^(3 * sin(11 * x + 2 * z) * cos(8 * y)) mD
                initial.saturation = 0.37
                boundary.xmin.pressure = 100 * (1 + sin(6 * y)) bar
                boundary.xmin.saturation = 0.37
                boundary.ymax.pressure = 80 bar
                source.sink.rate = -1e-4 * x
                time.end = 5000""").boundedAndConservative(0.37, 0.37);
    }

    @Test
    void waterUnderOilStaysAtRestWhileTheMeshAdapts() {
        Ran ran = Ran.run(Ran.FLUIDS, """
                mesh.size = 2, 1
                mesh.cells = 4, 2
                mesh.level = 1
                rock.permeability = exp(sin(5 * x)) D
                gravity = 0, -9.81
                initial.saturation = y < 0.5
                refinement = saturation-jump
                adapt.max-level = 3
                adapt.rock-contrast = 10
                time.end = 1e6""").boundedAndConservative(0, 1);
        assertThat(ran.distance("saturation", (x, y, z, t) -> y < 0.5 ? 1 : 0)).isLessThan(1e-9);
    }
}
