package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.imbibe.api.SimulationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The published scheme, and the couplings. */
class LeeWheelerTest {
    private static final String PAPER = "scheme = lee-wheeler\n";

    /** The tight rock and the constants of the paper's examples 1 and 2. */
    private static final String TIGHT = Smooth.MOVING + PAPER + """
            rock.permeability = 1e-5 D
            nonwetting.density = 1000
            wetting.compressibility = 1e-12 1/atm
            capillary.coefficient = -1e-4 atm
            exact.saturation = sin(t/1e4 + x - y + 1.1)
            stabilizer.linear = 0.01
            stabilizer.entropic = 0.01
            stabilizer.penalty = 0.01
            """;

    /** A strip of the paper's example 3. */
    private static final String STRIP = Ran.FLUIDS + PAPER + """
            mesh.size = 0.625, 0.0078125
            mesh.cells = 80, 1
            boundary.xmin.pressure = 0.5 atm
            boundary.xmin.saturation = 1
            boundary.xmax.pressure = 0
            time.step = 25
            time.end = 1000
            """;

    private static final String AS_PRINTED = "saturation.residual = published";
    private static final String ALIKE = "nonwetting.density = 1000";

    @ParameterizedTest
    @CsvSource({"decoupled, 1, 1", "decoupled, 2, 2", "sequential, 2, 1", "sequential, 1, 2", "iterative, 2, 2"})
    void errorsFallAtTheOptimalRates(String coupling, int pressure, int saturation) {
        Smooth.assertRates(
                Math.min(pressure, saturation) - 0.1,
                saturation + 0.8,
                TIGHT,
                Smooth.degrees(pressure, saturation),
                "coupling = " + coupling);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void errorsFallAtTheOptimalRatesInThreeDimensions(int degree) {
        Smooth.assertRates(degree - 0.15, degree + 0.75, TIGHT, Smooth.CUBE, Smooth.degrees(degree, degree));
    }

    @Test
    void errorsFallOnTriangles(@TempDir Path folder) throws IOException {
        Smooth.assertRates(
                1.85, 2.7, TIGHT, Smooth.triangles(folder), Smooth.degrees(2, 2), "wetting.compressibility = 0");
    }

    @Test
    void sourcesSuitTheSchemeWhenDensitiesDifferAndBothPhasesCompress() {
        Smooth.assertRates(0.95, 1.7, Smooth.MOVING, PAPER, """
                wetting.compressibility = 1e-6
                nonwetting.compressibility = 2e-6
                stabilizer = none
                """);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2"})
    void aBackwardDifferenceHasItsOrderOnUnevenSteps(int bdf, double order) {
        // The profile is linear in space, so all of the error is that of time. Steps must land on the output times.
        String keys = "exact.saturation = 0.5 + 0.2*x*cos(t/300)\ntime.end = 1000\ntime.step = 50\nmesh.cells = 2, 2\n"
                + "output.times = 130, 170, 410\nstabilizer.linear = 0\nsaturation.bdf = " + bdf;
        double rate = Math.log(Ran.errors(1, TIGHT, keys).get("saturation_l2")
                        / Ran.errors(2, TIGHT, keys).get("saturation_l2"))
                / Math.log(2);
        assertThat(rate).isCloseTo(order, within(0.25));
    }

    /** The flow turns during a step in which the left end still counts as an inlet. */
    @Test
    void waterBeyondABoundaryDoesNotFlowOutOfDryRock() {
        Ran ran = Ran.run(STRIP, """
        boundary.xmax.pressure = if(t < 60, 0, 1) atm
        boundary.xmin.saturation = if(t < 60, 0, 1)
        time.end = 100""");
        assertThat(ran.summary("saturation_min")).isGreaterThan(-1e-12);
    }

    @Test
    void theErrorsOfAManufacturedSolutionAreNotTheSolvers() {
        String keys = TIGHT + Smooth.degrees(2, 2);
        assertThat(Ran.errors(1, keys, "solver.tolerance = 1e-3").get("saturation_l2"))
                .isCloseTo(Ran.errors(1, keys, "solver = direct").get("saturation_l2"), withinPercentage(0.1));
    }

    @Test
    void iterativeCouplingSettlesInAFewRounds() {
        Ran ran = Ran.run(TIGHT, AS_PRINTED, Smooth.degrees(2, 2), "coupling = iterative\ncoupling.tolerance = 1e-10");
        assertThat(ran.summary("coupling_iterations_mean")).isBetween(3.0, 4.0);
    }

    @Test
    void iterativeCouplingLeavesThePressureOfTheSettledSaturation() {
        String longSteps = Smooth.degrees(2, 2) + "\ntime.step = 100\ntime.end = 400\nmesh.cells = 8, 8";
        assertThat(Ran.errors(0, TIGHT, longSteps, "coupling = iterative").get("pressure_h1"))
                .isCloseTo(
                        Ran.errors(0, TIGHT, longSteps, "coupling = decoupled").get("pressure_h1"),
                        withinPercentage(20));
    }

    @Test
    void decouplingNeedsAManufacturedSolution() {
        assertThat(Ran.refusal(STRIP, "coupling = decoupled")).contains("exact.pressure");
    }

    @Test
    void aFrontDoesNotOscillateAndTakesLinearViscosity() {
        Ran ran = Ran.run(STRIP, AS_PRINTED);
        double[] x = ran.cells("x");
        double[] s = ran.cells("saturation");
        double[] linear = ran.cells("linear_viscosity_chosen");
        int[] order = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> x[c]))
                .mapToInt(c -> c)
                .toArray();
        assertThat(IntStream.range(1, x.length)).allMatch(k -> s[order[k]] < s[order[k - 1]] + 1e-6);
        assertThat(IntStream.range(0, x.length).filter(c -> s[c] > 0.01 && s[c] < 0.1))
                .isNotEmpty()
                .allMatch(c -> linear[c] == 1);
        assertThat(IntStream.range(0, x.length).filter(c -> x[c] > 0.5)).allMatch(c -> linear[c] == 0);
        // On the smooth slope the viscosity feeds its own residual, and reaches the linear one in scattered cells.
        assertThat(IntStream.range(0, x.length)
                        .filter(c -> s[c] > 0.4)
                        .mapToDouble(c -> linear[c])
                        .average()
                        .orElseThrow())
                .isLessThan(0.33);
    }

    @Test
    void theErrorOfBalanceIsTheTermThatThePressureEquationDrops() {
        Ran ran = Ran.run(STRIP);
        double pores = ran.history("nonwetting_in_place")[0];
        assertThat(ran.last("wetting_in_place"))
                .isCloseTo(ran.last("wetting_in") - ran.last("wetting_out"), within(1e-8 * pores));
        assertThat(ran.summary("mass_balance_error"))
                .isCloseTo((1000.0 / 830 - 1) * ran.last("wetting_in_place") / pores, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {ALIKE, "pressure.weighting = volume", "pressure = harmonic"})
    void bothPhasesBalanceWithoutThatTerm(String change) {
        String adaptive =
                "mesh.cells = 20, 1\nmesh.level = 1\nmesh.size = 0.625, 0.03125\nrefinement = entropy-residual\nadapt.max-level = 2";
        assertThat(Ran.run(STRIP, adaptive, "time.end = 500", change).summary("mass_balance_error"))
                .isLessThan(1e-6);
    }

    @Test
    void theLimitedFormTakesThePublishedPressureOnlyWhenWeightedByVolume() {
        String limited = "saturation = limited\nstabilizer.entropic = 0.1\ntime.end = 300";
        assertThat(Ran.refusal(STRIP, limited)).contains("pressure.weighting = volume");
        Ran.run(STRIP, limited, "pressure.weighting = volume").boundedAndConservative(0, 1);
    }

    @Test
    void anUnstableStepFailsAndTheSuggestedOneWorks() {
        SimulationException failure = assertThrows(SimulationException.class, () -> Ran.run(STRIP, "time.step = 500"));
        Matcher advice = Pattern.compile("time.step = [\\d.]*\\d").matcher(String.valueOf(failure.getMessage()));
        assertThat(advice.find()).isTrue();
        assertThat(Ran.run(STRIP, advice.group(), "time.end = 300").summary("saturation_max"))
                .isBetween(0.4, 1.0);
    }

    @Test
    void automaticStepsFollowCapillaryImbibition() {
        Ran ran = Ran.run(STRIP, ALIKE, """
                mesh.cells = 20, 1
                mesh.size = 0.2, 0.01
                capillary = logarithmic
                capillary.coefficient = -0.05 atm
                boundary.xmin.pressure =
                boundary.xmin.saturation =
                boundary.xmax.pressure =
                initial.saturation = if(x < 0.1, 0.9, 0.1)
                time.step = auto
                time.end = 300
                """);
        assertThat(ran.summary("saturation_min")).isGreaterThan(0.05);
        assertThat(ran.summary("saturation_max")).isLessThan(0.95);
        assertThat(ran.distance("saturation", (x, y, z, t) -> x < 0.1 ? 0.9 : 0.1))
                .isBetween(0.05, 0.2);
    }

    @Test
    void theProjectionChangesNothingThatSaturationOfThePressuresDegreeSees() {
        String square =
                "mesh.size = 0.1, 0.1\nmesh.cells = 4, 4\nrock.permeability = (1 + 20*y)*0.05 D\ntime.end = 250\n"
                        + "refinement = saturation-jump\nsolver.tolerance = 1e-12";
        assertThat(Ran.run(STRIP, square).cells("saturation"))
                .containsExactly(
                        Ran.run(STRIP, square, "saturation.reconstruction = none")
                                .cells("saturation"),
                        within(1e-8));
    }

    @Test
    void wellsDriveAClosedSquareAndBreakThrough() {
        Ran ran = Ran.run(Ran.FLUIDS, PAPER, """
                mesh.size = 10, 10
                mesh.cells = 6, 6
                well.in.position = 0.8, 0.8
                well.in.rate = 1e-5
                well.out.position = 9.2, 9.2
                well.out.rate = -1e-5
                time.end = 1.5e6
                """);
        assertThat(ran.last("wetting_in")).isCloseTo(15, within(1e-6));
        assertThat(ran.last("out_wetting_rate")).isBetween(-1e-5, -1e-6);
        assertThat(ran.summary("mass_balance_error")).isLessThan(1e-6);
    }

    @Test
    void theAnswerDoesNotDependOnTheThreads() {
        String square = "mesh.size = 0.625, 0.25\nmesh.cells = 40, 16\ntime.end = 100\nsolver.tolerance = 1e-12";
        assertThat(Ran.of(STRIP, square).withThreads(3).run().field("saturation"))
                .containsExactly(Ran.run(STRIP, square).cells("saturation"), within(1e-9));
    }
}
