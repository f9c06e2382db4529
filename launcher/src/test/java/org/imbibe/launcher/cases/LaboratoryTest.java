package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rate boundaries, laboratory outlets and the centrifuge, against closed forms. */
class LaboratoryTest {
    private static final String ROCK = """
            rock.porosity = 0.25
            rock.permeability = 1e-13
            wetting.viscosity = 1 cP
            wetting.density = 1000
            nonwetting.viscosity = 5 cP
            nonwetting.density = 800
            relperm.wetting-exponent = 1
            initial.saturation = 1
            time.end = 1 h
            """;
    private static final String CORE =
            ROCK + "mesh = core\nmesh.length = 8 cm\nmesh.diameter = 4 cm\nmesh.cells = 50\n";
    private static final double AREA = Math.PI * 4e-4;
    private static final String OUTLET = "boundary.xmax.pressure = 0\nboundary.xmax.capillary-pressure = 0\n";
    private static final String LINEAR = "capillary = formula\ncapillary.pressure = 1e5 * (1 - se)\n";
    private static final String DRAINAGE = OUTLET + LINEAR + "boundary.xmin.nonwetting-rate = 2e-9\n";
    private static final String BLOCK = ROCK + "mesh.size = 0.08, 0.04, 0.03\nmesh.cells = 6, 4, 2\n";
    private static final String SPUN = "centrifuge.radius = 20 cm\ncentrifuge.speed = 200\ntime.end = 30 h\n";

    @TempDir
    Path folder;

    /** With the water at rest, u μ = k σ² P dσ/dx for σ = 1 − s, so σ grows as the cube root of the distance from the outlet. */
    @Test
    void theEndEffectConvergesToItsSteadyProfile() {
        double inlet = Math.cbrt(3 * 2e-9 / AREA * 5e-3 * 0.08 / (1e-13 * 1e5));
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            Ran run = Ran.run(CORE, DRAINAGE, "time.end = 10 h\nmesh.level = " + 2 * level)
                    .boundedAndConservative(0, 1);
            errors[level] = Math.abs(1 - run.last("mean_saturation") - 0.75 * inlet);
            assertThat(run.last("xmin_pressure")).isCloseTo(1e5 * inlet, withinPercentage(1));
        }
        assertThat(errors[0]).isLessThan(0.006);
        assertThat(errors[1]).isLessThan(errors[0] / 3);
    }

    @Test
    void waterLeavesOnlyOnceTheOutletHasNoCapillaryPressure() {
        Ran run = Ran.run(
                        CORE,
                        OUTLET,
                        "capillary = formula\ncapillary.pressure = 1e6 * (0.5 - se)\ninitial.saturation = 0\nboundary.xmin.rate = 1 ml/h\ntime.end = 20 h")
                .boundedAndConservative(0, 1);
        double[] mean = run.history("mean_saturation");
        double[] produced = run.history("wetting_out");
        for (int row = 0; mean[row] < 0.49; row++) {
            assertThat(produced[row]).isZero();
        }
        assertThat(run.last("mean_saturation")).isCloseTo(0.5, within(0.002));
    }

    @Test
    void eachPhaseEntersAtItsRateAndTheGaugeReadsDarcysLaw() {
        Ran run = Ran.run(
                CORE,
                OUTLET,
                "boundary.xmin.wetting-rate = 3e-8\nboundary.xmin.nonwetting-rate = 1e-8\nrelperm.nonwetting-exponent = 1\ntime.end = 5 h");
        assertThat(run.last("xmin_wetting_rate")).isCloseTo(3e-8, withinPercentage(1e-8));
        assertThat(run.last("xmin_nonwetting_rate")).isCloseTo(1e-8, withinPercentage(1e-8));
        assertThat(run.last("mean_saturation")).isCloseTo(3.0 / 8, within(1e-4));
        assertThat(run.last("xmin_pressure")).isCloseTo(8e-11 * 0.08 / (1e-13 * AREA), withinPercentage(0.01));
    }

    /** An even inflow would need twice the pressure in the tight layer. */
    @ParameterizedTest
    @ValueSource(strings = {OUTLET, OUTLET + "pressure.continuous-part = always", "boundary.xmax.rate = -1e-8"})
    void layersShareARateUnderOnePressure(String outlet) {
        Ran run = Ran.run(
                BLOCK,
                outlet,
                "rock.permeability = if(y < 0.02, 1e-13, 3e-13)\nboundary.xmin.rate = 1e-8\ntime.end = 10");
        double drop = 1e-8 * 1e-3 * 0.08 / (2e-13 * 0.04 * 0.03);
        double outside = run.last("xmax_pressure");
        assertThat(run.last("xmin_pressure") - outside).isCloseTo(drop, withinPercentage(0.05));
        assertThat(run.distance("pressure", (x, y, z, t) -> outside + drop * (1 - x / 0.08)))
                .isLessThan(1e-3 * drop);
        assertThat(run.last("wetting_in")).isCloseTo(1e-7, withinPercentage(1e-6));
    }

    @Test
    void aDeadEndAtTheInletTakesNoneOfTheRate() {
        Ran run = Ran.run(
                BLOCK,
                OUTLET,
                "mesh.active = y < 0.02 || y > 0.03 && x < 0.04\nboundary.xmin.rate = 1e-8\ntime.end = 10");
        assertThat(run.last("xmax_wetting_rate")).isCloseTo(-1e-8, withinPercentage(1e-6));
    }

    /** Under gravity, one pressure over an upright face would draw water in at its top. */
    @Test
    void nothingComesBackThroughAnOutlet() {
        Ran run = Ran.run(BLOCK, OUTLET, "gravity = 0, -9.81, 0\nboundary.xmin.rate = 1e-11");
        assertThat(run.last("wetting_in")).isCloseTo(3600e-11, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"nonwetting, 1, 0.24", "wetting, 0, 0.16"})
    void aCentrifugeReachesCapillaryEquilibrium(String bath, double start, double exit) {
        Ran run = Ran.run(
                        CORE,
                        SPUN,
                        "relperm.nonwetting-exponent = 1\ncapillary = formula\ncapillary.pressure = 2e5 * (" + start
                                + " - se)",
                        "initial.saturation = " + start,
                        "centrifuge.bath = " + bath)
                .boundedAndConservative(0, 1);
        double factor = 0.5 * 200 * 200 * 200 / 2e5;
        assertThat(run.distance("saturation", (x, y, z, t) -> start - factor * (exit * exit - Math.pow(0.16 + x, 2))))
                .isLessThan(1e-3);
        assertThat(run.last(bath.equals("wetting") ? "nonwetting_in" : "wetting_in"))
                .isLessThan(1e-15);
    }

    @Test
    void nothingDrainsBelowTheEntryPressure() {
        Ran run = Ran.run(
                CORE,
                SPUN,
                "centrifuge.bath = nonwetting\ncapillary = brooks-corey\ncapillary.lambda = 2\ncapillary.entry-pressure = 1.3 bar");
        assertThat(run.last("mean_saturation")).isCloseTo(1, within(1e-6));
    }

    @Test
    void aCentrifugeResumesAtItsPresentSpeed() {
        Case spun = Ran.of(
                CORE,
                SPUN,
                LINEAR,
                "centrifuge.bath = nonwetting\ntime.end = 600\noutput.count = 3\noutput.formats = csv",
                "centrifuge.speed = schedule\ncentrifuge.speed.times = 0, 100\ncentrifuge.speed.values = 50, 150");
        double[] time = {0};
        spun.onStep(step -> time[0] = step.time())
                .stopWhen(() -> time[0] >= 400)
                .run(folder.resolve("cut"));
        assertThat(new Ran(spun.resume(folder.resolve("cut"))).last("mean_saturation"))
                .isCloseTo(new Ran(spun.run(folder.resolve("whole"))).last("mean_saturation"), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                BLOCK + DRAINAGE + "gravity = 0, -9.81, 0\nrock.permeability = 1e-13 * (2 + sin(90 * x + 200 * y))",
                CORE + SPUN + LINEAR + "centrifuge.bath = nonwetting"
            })
    void theAnswerDoesNotDependOnTheNumberOfRanks(String text) {
        String fixed = "time.end = 50\ntime.step = 5";
        SpreadRun.on(3, text, fixed).agreesWith(SpreadRun.on(1, text, fixed), 1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boundary.xmin.rate = 1e-9;boundary.xmin.inflow = 1e-6            | only one of
            boundary.xmin.rate = 1e-9;boundary.xmin.wetting-rate = 1e-9      | either rate
            boundary.xmin.rate = 1e-9 * (1 + y)                              | whole boundary
            boundary.xmin.rate = 1e-9;boundary.xmin.capillary-pressure = 0   | needs a pressure
            boundary.xmax.saturation = 1                                     | no saturation
            centrifuge.radius = 1;centrifuge.speed = 1;centrifuge.bath = wetting | boundaries itself
            centrifuge.radius = 0.01;centrifuge.speed = 1;centrifuge.bath = wetting | half the length
            scheme = lee-wheeler                                             | laboratory outlets
            saturation.degree = 2                                            | laboratory outlets
            """)
    void whatCannotBeMeantIsRefused(String lines, String words) {
        assertThat(Ran.refusal(CORE, OUTLET, lines.replace(';', '\n'))).contains(words);
    }

    @Test
    void thePapersSchemeTakesARateOnACoreButCannotShareOne() {
        String keys =
                "scheme = lee-wheeler\nboundary.xmax.pressure = 0\nboundary.xmin.rate = 1e-8\ntime.end = 10\ntime.step = 5";
        assertThat(Ran.run(CORE, keys).last("xmin_pressure"))
                .isCloseTo(1e-11 * 0.08 / (1e-13 * AREA), withinPercentage(0.01));
        assertThat(Ran.refusal(BLOCK, keys)).contains("several faces");
    }
}
