package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.builtin.DistortedBox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wells of the harmonic pressure form. */
class WellsTest {
    /** Water in a square of 100 m, held at zero all around. */
    private static final String SQUARE = """
            mesh.size = 100, 100
            mesh.cells = 15, 15
            initial.saturation = 1
            boundary.all.where = 1
            boundary.all.pressure = 0
            well.W.position = 50, 50
            well.W.rate = 1e-4
            """;

    /** Three layers that do not touch one another, each held at its own pressure. */
    private static final String LAYERS = """
            mesh.size = 100, 100, 3
            mesh.cells = 5, 5, 3
            rock.permeability-zz = 0
            initial.saturation = 1
            boundary.xmin.pressure = 10*z bar
            well.W.position = 50, 50
            """;

    /** The pressure of a unit logarithm in {@link #SQUARE}. */
    private static final double UNIT = 1e-4 * 1e-3 / (2 * Math.PI * Solved.DARCY);
    /** The conformal radius of that square at its centre. */
    private static final double DRAINAGE = 53.935;

    private static double logarithm(Solved solved) {
        return solved.flow().bottomHole()[0] / UNIT;
    }

    private static void assertLogarithm(Solved solved, double expected, double percent) {

        assertThat(logarithm(solved)).isCloseTo(expected, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({
        "15, 15, 1",
        "16, 15, 1",
        "16, 16, 1",
        "45, 15, 1",
        "16, 48, 1",
        "15, 15, 2",
        "16, 15, 2",
        "16, 16, 2",
        "45, 15, 2"
    })
    void pressureIsRightInACellOnAnEdgeAndOnAVertex(int nx, int ny, int degree) {
        assertLogarithm(
                Solved.of(SQUARE, "mesh.cells = " + nx + ", " + ny, "pressure.degree = " + degree),
                Math.log(DRAINAGE / 0.1),
                1);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 50, 1",
        "5, 50, 1",
        "6, 50, 1",
        "9, 50, 1",
        "4, 50.9, 1",
        "6, 50.9, 1",
        "9, 50.9, 1",
        "3, 50, 2",
        "8, 50.9, 2"
    })
    void pressureDoesNotDependOnTheRefinementEvenBelowTheBore(int levels, double x, int degree) {
        Solved solved = Solved.on(
                source -> {
                    Mesh mesh = Solved.build(source);
                    for (int level = 0; level < levels; level++) {
                        Mesh coarse = mesh;
                        mesh = Solved.refined(
                                coarse,
                                cell -> Math.hypot(coarse.centre(cell, 0) - x, coarse.centre(cell, 1) - 50)
                                        < 0.2 + 2 * coarse.diameter(cell));
                    }
                    return mesh;
                },
                SQUARE,
                "well.W.position = " + x + ", 50",
                "pressure.degree = " + degree);
        assertLogarithm(solved, Math.log(DRAINAGE / 0.1), 1.5);
    }

    @ParameterizedTest
    @CsvSource({
        "TENSOR, 2, 1",
        "SIMPLEX, 2, 1",
        "MIXED, 2, 1",
        "TENSOR, 3, 1",
        "SIMPLEX, 3, 1",
        "TENSOR, 2, 2",
        "SIMPLEX, 2, 2",
        "SIMPLEX, 3, 2"
    })
    void pressureIsRightOnIrregularMeshes(String kind, int dimension, int degree) {
        for (int n = 7; n <= 8; n++) {
            double[] size = Arrays.copyOf(new double[] {100, 100, 20}, dimension);
            MeshSource mesh = DistortedBox.of(
                    DistortedBox.Kind.valueOf(kind), size, Arrays.copyOf(new int[] {n, n, 2}, dimension), 0.15);
            String deep = dimension == 2
                    ? ""
                    : "mesh.size = 1, 1, 1\nmesh.cells = 1, 1, 1\nboundary.all.where = abs(z - 10) < 9.99\nwell.W.rate = 20e-4";

            assertLogarithm(
                    Solved.on(source -> Solved.build(mesh), SQUARE, deep, "pressure.degree = " + degree),
                    Math.log(DRAINAGE / 0.1),
                    2);
        }
    }

    /** A wall through the well halves the flow at the same pressure. A well near walls has images beyond them. */
    @ParameterizedTest
    @CsvSource({"50, x < 50 && y < 50, 0.25", "100, x < 50, 0.5"})
    void wellOnAWallOrInACornerDrainsItsShareOfTheCircle(double height, String held, double share) {
        String part = "mesh.size = 50, " + height + "\nboundary.all.where = " + held;
        assertLogarithm(Solved.of(SQUARE, part), Math.log(DRAINAGE / 0.1) / share, 1);
        double images = share == 0.25
                ? Math.log(DRAINAGE / 2) + Math.log(DRAINAGE / 1) + Math.log(DRAINAGE / Math.sqrt(5))
                : Math.log(DRAINAGE / 1);
        assertLogarithm(
                Solved.of(SQUARE, part, "well.W.position = 49.5, " + (share == 0.25 ? 49 : 50)),
                Math.log(DRAINAGE / 0.1) + images,
                1);
    }

    /** Stretching x by 2 and the permeability along it by 4 leaves the square, with an elliptic bore. */
    @ParameterizedTest
    @CsvSource({"15, 15", "45, 15", "32, 16"})
    void anisotropyStretchesTheRockAndTheBore(int nx, int ny) {
        Solved solved = Solved.of(
                SQUARE,
                "mesh.size = 200, 100\nwell.W.position = 100, 50\nrock.permeability-xx = 4 D",
                "mesh.cells = " + nx + ", " + ny);
        assertLogarithm(solved, Math.log(DRAINAGE / 0.075) / 2, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, -2, -4})
    void skinAddsToTheLogarithm(double skin) {
        assertLogarithm(
                Solved.of(SQUARE, "mesh.cells = 31, 31\nwell.W.skin = " + skin), Math.log(DRAINAGE / 0.1) + skin, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void holdingThePressureOfARateGivesThatRate(int degree) {
        String rough = "rock.permeability = exp(sin(x*y)) D\nsolver.tolerance = 1e-10\npressure.degree = " + degree;
        double pressure = Solved.of(SQUARE, rough).flow().bottomHole()[0];
        assertThat(Solved.of(SQUARE, rough, "well.W.rate =\nwell.W.pressure = " + pressure)
                        .rate(0))
                .isCloseTo(1e-4, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 1", "1, 2"})
    void wellInBalanceWithTheColumnAroundItIsStillAtAnyRefinement(int rounds, int degree) {
        Solved solved = Solved.on(
                source -> Solved.roughened(Solved.build(source), rounds, 5), """
                mesh.size = 30, 30, 12
                mesh.cells = 3, 3, 3
                gravity = 0, 0, -10
                initial.saturation = 1
                boundary.zmax.pressure = 1 bar
                well.W.position = 4, 3
                well.W.pressure = 1.2 bar
                well.shut.position = 20, 20
                well.shut.rate = 0
                solver.tolerance = 1e-14
                """, "pressure.degree = " + degree);
        assertThat(solved.greatestFlux()).isLessThan(1e-13);
        assertThat(solved.flow().bottomHole()).containsExactly(new double[] {1.2e5, 1.2e5}, within(1e-4));
    }

    @Test
    void layersShareARateInProportionToTheirPermeability() {
        Solved solved = Solved.of(
                LAYERS,
                "rock.permeability = z D\nboundary.xmin.pressure = 0\nwell.W.rate = 9e-4\nsolver.tolerance = 1e-10");
        assertThat(solved.connections(0)).containsExactly(new double[] {5e-4, 3e-4, 1e-4}, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"rate = -1e-6, -1, 1", "rate = 1e-6, 1, 1", "pressure = 10 bar, -1, 2", "pressure = 24 bar, 1, 2"})
    void noConnectionFlowsAgainstItsWell(String control, int direction, int open) {
        double[] rates = Solved.of(LAYERS, "well.W." + control).connections(0);
        assertThat(Arrays.stream(rates).map(Math::signum).toArray())
                .hasSize(open)
                .containsOnly(direction);
    }

    @Test
    void producerNeverInjects() {
        Solved solved = Solved.of(LAYERS, "well.W.pressure = 30 bar\nwell.W.type = producer");
        assertThat(solved.connections(0)).isEmpty();
        assertThat(Ran.refusal(Ran.FLUIDS, LAYERS, "time.end = 1\nwell.W.rate = 1\nwell.W.type = producer"))
                .contains("well W is a producer");
    }

    @Test
    void scheduleInjectsItsVolumes() {
        Ran ran = Ran.run(Ran.FLUIDS, """
                mesh.size = 40, 40, 4
                mesh.cells = 6, 6, 2
                gravity = 0, 0, -9.81
                time.end = 30 d
                well.I.position = 0, 0
                well.I.wetting-fraction = 0.75
                well.I.rate = schedule
                well.I.rate.times = 0, 10, 20 d
                well.I.rate.values = 8, 0, 4 m3/d
                well.P.position = 40, 40
                well.P.pressure = 100 bar
                """).boundedAndConservative(0, 1);
        assertThat(ran.last("wetting_in")).isCloseTo(90, within(1e-6));
        assertThat(ran.last("nonwetting_in")).isCloseTo(30, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "well.W.position = 100.01, 50",
                "mesh.active = abs(x - 50) + abs(y - 50) > 1",
                "rock.permeability = abs(x - 50) > 1 D"
            })
    void wellOutsideTheRockIsRefusedByName(String change) {
        assertThat(Ran.refusal(Ran.FLUIDS, SQUARE, "time.end = 1", change)).contains("well W", "outside the rock");
    }
}
