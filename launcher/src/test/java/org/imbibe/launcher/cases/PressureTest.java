package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.launcher.run.WorkerPool;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The harmonic pressure form, without wells. */
class PressureTest {
    private static final String EXACTLY = "solver.tolerance = 1e-14";
    private static final String ROUGH = "rock.permeability = 10^(-4 - 4*sin(917*x + 3)*cos(613*y + 419*z)) D";

    static Stream<Arguments> elements() {
        return Stream.of("BOX 2", "TENSOR 2", "SIMPLEX 2", "MIXED 2", "BOX 3", "TENSOR 3", "SIMPLEX 3")
                .map(mesh -> mesh.split(" "))
                .flatMap(mesh ->
                        Stream.of(1, 2).map(degree -> Arguments.of(mesh[0], Integer.parseInt(mesh[1]), degree)));
    }

    private static Solved solve(String kind, int dimension, int degree, String... keys) {
        return Solved.on(
                source -> Solved.roughened(
                        Solved.unit(kind, dimension, dimension == 2 ? 4 : 2), dimension == 3 && degree == 2 ? 1 : 2, 7),
                "pressure.degree = " + degree,
                String.join("\n", keys));
    }

    @ParameterizedTest
    @MethodSource("elements")
    void linearPressureAndItsFluxAreExactOnRandomlyRefinedMeshes(String kind, int dimension, int degree) {
        String tensor = "rock.permeability-xx = 3 D\nrock.permeability-xy = 0.5 D\n"
                + (dimension == 3 ? "rock.permeability-yz = -0.25 D" : "");
        Solved solved = solve(
                kind,
                dimension,
                degree,
                Solved.unitKeys(dimension, "pressure = 5 - x - 2*y + 3*z"),
                tensor,
                "initial.saturation = 1",
                EXACTLY);
        assertThat(solved.pressureError((x, y, z, t) -> 5 - x - 2 * y + 3 * z)).isLessThan(1e-10);
        double[] velocity = dimension == 2 ? new double[] {4, 2.5, 0} : new double[] {4, 3.25, -3.5};
        Faces faces = solved.mesh().faces();
        for (int face = 0; face < faces.count(); face++) {
            double across = 0;
            for (int axis = 0; axis < 3; axis++) {
                across += velocity[axis] * faces.normals()[3 * face + axis];
            }
            assertThat(solved.flow().flux()[face] / faces.areas()[face] * 1e-3 / Solved.DARCY)
                    .isCloseTo(across, within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("elements")
    void fluxesBalanceInEveryCellWhateverTheToleranceAndTheContrast(String kind, int dimension, int degree) {
        Solved solved = solve(
                kind,
                dimension,
                degree,
                Solved.unitKeys(dimension),
                ROUGH,
                """
                initial.saturation = 0.5 + 0.5*sin(7*x*y)
                boundary.xmin.inflow = 1e-9
                boundary.xmax.pressure = 100 bar
                source.leak.rate = -1e-9*x*y
                solver.tolerance = 1e-3
                """,
                "gravity = " + "0, ".repeat(dimension - 1) + "-9.81");
        assertThat(Arrays.stream(solved.gains()).map(Math::abs).max().orElseThrow())
                .isLessThan(1e-14 * solved.greatestFlux());
    }

    @ParameterizedTest
    @MethodSource("elements")
    void fluidAtRestUnderGravityStaysAtRestInRoughRock(String kind, int dimension, int degree) {
        Solved solved = solve(
                kind,
                dimension,
                degree,
                Solved.unitKeys(dimension),
                EXACTLY,
                """
                rock.permeability = 2 + sin(40*x*y) D
                initial.saturation = 1
                initial.pressure = 2 bar
                """,
                "gravity = 6, -8" + ", 0".repeat(dimension - 2));
        assertThat(solved.greatestFlux()).isLessThan(1e-11 * Solved.DARCY / 1e-3 * 1e4);
        assertThat(solved.pressureError((x, y, z, t) -> 2e5 + 6000 * (x - 0.5) - 8000 * (y - 0.5)))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
    void oilOverWaterStaysAtRestOnAnAdaptiveMesh(int dimension, int degree) {
        Solved solved = solve(
                "BOX",
                dimension,
                degree,
                Solved.unitKeys(dimension),
                EXACTLY,
                "initial.saturation = y < 0.5\nboundary.ymax.pressure = 0",
                "gravity = 0, -10" + ", 0".repeat(dimension - 2));
        assertThat(solved.greatestFlux()).isLessThan(1e-11 * Solved.DARCY / 1e-3 * 1e4);
        assertThat(solved.pressureError((x, y, z, t) -> y > 0.5 ? 8300 * (1 - y) : 4150 + 1e4 * (0.5 - y)))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"BOX, 1", "TENSOR, 1", "SIMPLEX, 1", "BOX, 2", "TENSOR, 2", "SIMPLEX, 2"})
    void harmonicFunctionIsApproachedAtSecondOrder(String kind, int degree) {
        double[] errors = IntStream.of(2, 3)
                .mapToDouble(level -> Solved.on(
                                source -> {
                                    Mesh mesh = Solved.unit(kind, 2, 3);
                                    for (int i = 0; i < level; i++) {
                                        mesh = Solved.refined(mesh, cell -> true);
                                    }
                                    return mesh;
                                },
                                Solved.unitKeys(2),
                                "boundary.rest.where = y > 0\nboundary.rest.pressure = exp(x)*sin(y)",
                                "boundary.ymin.inflow = -exp(x)*1e-9\nrock.permeability = 1e-12\ninitial.saturation = 1",
                                EXACTLY,
                                "pressure.degree = " + degree)
                        .pressureError((x, y, z, t) -> Math.exp(x) * Math.sin(y)))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isGreaterThan(1.8);
    }

    /** By symmetry, a square whose permeability turns into its inverse under a quarter turn conducts as if it were 1. */
    @Test
    void flowThroughRoughRockIsRightOnTheRocksOwnGrid() {
        Solved solved = Solved.of("""
                mesh.size = 1, 1
                mesh.cells = 8, 8
                rock.permeability = if(mod(floor(8*x) + floor(8*y), 2) == 0, 3, 1/3) D
                initial.saturation = 1
                boundary.xmin.pressure = 1
                boundary.xmax.pressure = 0
                """);
        double flow = Arrays.stream(
                        solved.flow().flux(),
                        solved.mesh().faces().interior(),
                        solved.flow().flux().length)
                .filter(flux -> flux > 0)
                .sum();
        // Two-point fluxes give 0.62 of it.
        assertThat(flow * 1e-3 / Solved.DARCY).isCloseTo(1, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.01", "1, 0.13", "2, 0.13"})
    void eachClosedPocketKeepsItsMeanPressure(int degree, double wall) {
        Solved solved = Solved.of("pressure.degree = " + degree, "mesh.active = abs(x - y) > " + wall, EXACTLY, """
                mesh.size = 1, 1
                mesh.cells = 8, 8
                initial.saturation = 1
                initial.pressure = if(x > y, 3, 7) bar
                boundary.xmin.inflow = 1e-5
                boundary.ymax.inflow = -1e-5
                """);
        Mesh mesh = solved.mesh();
        double[] means = solved.flow().pressure().means();
        for (boolean below : new boolean[] {true, false}) {
            int[] cells = IntStream.range(0, mesh.cells())
                    .filter(cell -> mesh.centre(cell, 0) > mesh.centre(cell, 1) == below)
                    .toArray();
            double change = Arrays.stream(cells)
                    .mapToDouble(cell -> means[cell] - solved.start().pressure().means()[cell])
                    .average()
                    .orElseThrow();
            assertThat(change).isCloseTo(0, within(1e-8));
            double speed = Arrays.stream(cells)
                    .mapToDouble(cell -> Math.abs(solved.flow().pressure().velocity()[3 * cell]))
                    .max()
                    .orElseThrow();
            assertThat(speed).isCloseTo(below ? 0 : 1e-5, within(below ? 1e-12 : 5e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void closedCompressibleRockStoresWhatIsInjected(int degree) {
        Solved solved = solve(
                "BOX",
                2,
                degree,
                Solved.unitKeys(2),
                "initial.saturation = 1\nwetting.compressibility = 1e-9\nboundary.xmin.inflow = 1e-7\nsolver.tolerance = 1e-3");
        double[] means = solved.flow().pressure().means();
        double[] gains = solved.gains();
        double mean = 0;
        for (int cell = 0; cell < means.length; cell++) {
            double volume = solved.mesh().volumes()[cell];
            assertThat(gains[cell] * 1000).isCloseTo(0.2 * volume * 1e-9 * means[cell], within(1e-16));
            mean += volume * means[cell];
        }
        assertThat(mean).isCloseTo(1e-7 * 1000 / (0.2 * 1e-9), withinPercentage(1e-9));
    }

    @Test
    void ratesThatDoNotBalanceAreRefusedWithTheirPlaceAndTime() {
        String closed = Ran.CHANNEL + "boundary.xmax.pressure =\nboundary.xmax.inflow = -1e-5\n";
        assertThat(Ran.refusal(closed, "mesh.active = abs(x - 0.64) > 0.01"))
                .contains("do not balance", "around (0.3125, 0.03125)");
        assertThat(
                        Ran.refusal(
                                closed,
                                "boundary.xmin.inflow = schedule\nboundary.xmin.inflow.times = 0, 5000\nboundary.xmin.inflow.values = 1e-5, 1.001e-5"))
                .contains("do not balance", "t = 5000");
    }

    @Test
    void ratesThatBalanceToTheDigitsTypedKeepSaturationBounded() {
        Ran.run(Ran.CHANNEL, "boundary.xmax.pressure =\nboundary.xmax.inflow = -1.0000003e-5")
                .boundedAndConservative(0, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 D", "if(mod(floor(8*x) + floor(8*y), 2) == 0, 1, 1e-6) D"})
    void iterationsHardlyGrowWithTheMesh(String permeability) {
        int[] iterations = IntStream.of(64, 512)
                .map(n -> Solved.of(
                                "mesh.size = 1, 1\nmesh.cells = " + n + ", " + n,
                                "rock.permeability = " + permeability,
                                "boundary.xmin.pressure = 1 + y*y bar\nboundary.xmax.pressure = 0")
                        .flow()
                        .iterations())
                .toArray();

        assertThat((double) iterations[1]).isLessThan(1.5 * iterations[0]);
    }

    @Test
    void threadsChangeNoFlux() {
        double[][] fluxes = new double[2][];
        for (int threads = 1; threads <= 2; threads++) {
            try (WorkerPool pool = new WorkerPool(threads)) {
                fluxes[threads - 1] = Solved.on(
                                pool,
                                source -> Solved.roughened(Solved.build(source), 1, 3),
                                "mesh.size = 1, 1\nmesh.cells = 80, 80\nboundary.xmin.pressure = y bar\nboundary.ymax.inflow = 1e-5",
                                EXACTLY)
                        .flow()
                        .flux();
            }
        }
        assertThat(fluxes[1]).containsExactly(fluxes[0], within(1e-16));
    }
}
