package org.imbibe.scheme.bounded.pressure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.Tensors;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.testkit.SampleMesh;
import org.imbibe.testkit.SmallCase;
import org.imbibe.testkit.SmallRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HarmonicFormTest {
    static Stream<Arguments> elements() {
        return Stream.of(1, 2)
                .flatMap(degree -> Stream.of(SampleMesh.values())
                        .flatMap(kind -> Stream.of(2, 3)
                                .filter(dimension -> dimension == 2 || kind != SampleMesh.MIXED)
                                .map(dimension -> Arguments.of(kind, dimension, degree))));
    }

    private static SmallCase wet(MeshSource mesh, int degree) {
        return SmallCase.on(mesh)
                .with("pressure.degree", degree)
                .with("initial.saturation", 1)
                .with("solver.tolerance", 1e-14);
    }

    private static SmallCase hanging(SampleMesh kind, int dimension, int degree) {
        return wet(dimension == 2 ? kind.refined(2, 4, 2) : kind.refined(3, 2, 1), degree);
    }

    private static double[] vector(int dimension, double... components) {
        return Arrays.copyOf(components, dimension);
    }

    /** Returns the greatest distance of the pressure from a function at any quadrature point. */
    private static double error(Flow flow, Field exact) {
        CellPolynomials pressure = flow.pressure().function();
        CellValues cursor = new CellValues(pressure.mesh(), pressure.degree(), 4);
        double[] x = new double[3];
        double worst = 0;
        for (int cell = 0; cell < pressure.mesh().cells(); cell++) {
            cursor.at(cell);
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                worst = Math.max(worst, Math.abs(cursor.value(q, pressure) - exact.at(x[0], x[1], x[2], 0)));
            }
        }
        return worst;
    }

    private static double greatest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    private static double[] gains(Mesh mesh, Flow flow) {
        Faces faces = mesh.faces();
        double[] gains = new double[mesh.cells()];
        Arrays.setAll(
                gains,
                cell -> Arrays.stream(faces.sides(), faces.start()[cell], faces.start()[cell + 1])
                        .mapToDouble(side -> (side % 2 == 0 ? -1 : 1) * flow.flux()[side / 2])
                        .sum());
        for (int term = 0; term < flow.terms().count(); term++) {
            gains[flow.terms().cell(term)] += flow.terms().rate(term);
        }
        return gains;
    }

    @ParameterizedTest
    @MethodSource("elements")
    void linearPressureAndItsFluxAreExactUnderAFullTensor(SampleMesh kind, int dimension, int degree) {
        Field exact = (x, y, z, t) -> 5 - x - 2 * y + 3 * z;
        SmallRun run = hanging(kind, dimension, degree)
                .with("boundary.all.where", 1)
                .with("boundary.all.pressure", exact)
                .with("rock.permeability-xx", 3e-12)
                .with("rock.permeability-xy", 0.5e-12)
                .with("rock.permeability-yz", dimension == 3 ? -0.25e-12 : 0)
                .start();
        Flow flow = run.flow(1000);
        assertThat(error(flow, exact)).isLessThan(1e-10);
        double[] velocity = dimension == 2 ? new double[] {4, 2.5, 0} : new double[] {4, 3.25, -3.5};
        Faces faces = run.mesh().faces();
        for (int face = 0; face < faces.count(); face++) {
            assertThat(flow.flux()[face] / faces.areas()[face] / 1e-9)
                    .isCloseTo(Tensors.dot(velocity, 0, faces.normals(), 3 * face), within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("elements")
    void fluxesBalanceInEveryCellWhateverTheToleranceAndTheContrast(SampleMesh kind, int dimension, int degree) {
        SmallRun run = hanging(kind, dimension, degree)
                .with(
                        "rock.permeability",
                        (x, y, z, t) -> Math.pow(10, -16 - 4 * Math.sin(917 * x + 3) * Math.cos(613 * y + 419 * z)))
                .with("initial.saturation", (x, y, z, t) -> 0.5 + 0.5 * Math.sin(7 * x * y))
                .with("boundary.xmin.inflow", 1e-9)
                .with("boundary.xmax.pressure", 1e7)
                .with("source.leak.rate", (x, y, z, t) -> -1e-9 * x * y)
                .with("gravity", vector(dimension, 0, -9.81, 0))
                .with("solver.tolerance", 1e-3)
                .start();
        Flow flow = run.flow(1000);
        assertThat(greatest(gains(run.mesh(), flow))).isLessThan(1e-14 * greatest(flow.flux()));
    }

    @ParameterizedTest
    @MethodSource("elements")
    void fluidAtRestUnderGravityStaysAtRestInRoughRock(SampleMesh kind, int dimension, int degree) {
        SmallRun run = hanging(kind, dimension, degree)
                .with("rock.permeability", (x, y, z, t) -> 1e-12 * (2 + Math.sin(40 * x * y)))
                .with("initial.pressure", 2e5)
                .with("gravity", vector(dimension, 6, -8, 0))
                .start();
        Flow flow = run.flow(1000);
        assertThat(greatest(flow.flux())).isLessThan(1e-16);
        assertThat(error(flow, (x, y, z, t) -> 2e5 + 6000 * (x - 0.5) - 8000 * (y - 0.5)))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
    void oilOverWaterStaysAtRestOnAnAdaptiveMesh(int dimension, int degree) {
        Flow flow = hanging(SampleMesh.BOX, dimension, degree)
                .with("region.oil.where", (x, y, z, t) -> y > 0.5 ? 1 : 0)
                .with("region.oil.initial.saturation", 0)
                .with("boundary.ymax.pressure", 0)
                .with("gravity", vector(dimension, 0, -10, 0))
                .start()
                .flow(1000);
        assertThat(greatest(flow.flux())).isLessThan(1e-16);
        assertThat(error(flow, (x, y, z, t) -> y > 0.5 ? 8300 * (1 - y) : 4150 + 1e4 * (0.5 - y)))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"BOX, 1", "TENSOR, 1", "SIMPLEX, 1", "BOX, 2", "TENSOR, 2", "SIMPLEX, 2"})
    void aHarmonicFunctionIsApproachedAtSecondOrder(SampleMesh kind, int degree) {
        Field exact = (x, y, z, t) -> Math.exp(x) * Math.sin(y);
        SmallCase base = wet(kind.of(2, 3), degree)
                .with("boundary.rest.where", (x, y, z, t) -> y > 0 ? 1 : 0)
                .with("boundary.rest.pressure", exact)
                .with("boundary.ymin.inflow", (x, y, z, t) -> -1e-9 * Math.exp(x));
        double[] errors = IntStream.of(2, 3)
                .mapToDouble(
                        level -> error(base.with("mesh.level", level).start().flow(1), exact))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isGreaterThan(1.8);
    }

    /** By symmetry, a square whose permeability turns into its inverse under a quarter turn conducts as if it were 1. */
    @Test
    void flowThroughRoughRockIsRightOnTheRocksOwnGrid() {
        SmallRun run = wet(SampleMesh.BOX.of(2, 8), 1)
                .with("rock.permeability", (x, y, z, t) -> ((int) (8 * x) + (int) (8 * y)) % 2 == 0 ? 3e-12 : 1e-12 / 3)
                .with("boundary.xmin.pressure", 1)
                .with("boundary.xmax.pressure", 0)
                .start();
        double[] flux = run.flow(1).flux();
        double leaving = Arrays.stream(flux, run.mesh().faces().interior(), flux.length)
                .filter(f -> f > 0)
                .sum();
        // Two-point fluxes give 0.62 of it.
        assertThat(leaving / 1e-9).isCloseTo(1, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.01", "1, 0.13", "2, 0.13"})
    void eachClosedPocketKeepsItsMeanPressure(int degree, double wall) {
        SmallRun run = wet(SampleMesh.BOX.of(2, 8), degree)
                .with("mesh.active", (x, y, z, t) -> Math.abs(x - y) > wall ? 1 : 0)
                .with("initial.pressure", 7e5)
                .with("region.below.where", (x, y, z, t) -> x > y ? 1 : 0)
                .with("region.below.initial.pressure", 3e5)
                .with("boundary.xmin.inflow", 1e-5)
                .with("boundary.ymax.inflow", -1e-5)
                .start();
        Mesh mesh = run.mesh();
        PressureField pressure = run.flow(1000).pressure();
        for (boolean below : new boolean[] {true, false}) {
            int[] cells = IntStream.range(0, mesh.cells())
                    .filter(cell -> mesh.centre(cell, 0) > mesh.centre(cell, 1) == below)
                    .toArray();
            assertThat(Arrays.stream(cells)
                            .mapToDouble(cell -> pressure.means()[cell])
                            .average()
                            .orElseThrow())
                    .isCloseTo(below ? 3e5 : 7e5, within(1e-8));
            assertThat(greatest(Arrays.stream(cells)
                            .mapToDouble(cell -> pressure.velocity()[3 * cell])
                            .toArray()))
                    .isCloseTo(below ? 0 : 1e-5, within(below ? 1e-12 : 5e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void closedCompressibleRockStoresWhatIsInjected(int degree) {
        SmallRun run = hanging(SampleMesh.BOX, 2, degree)
                .with("wetting.compressibility", 1e-9)
                .with("boundary.xmin.inflow", 1e-7)
                .with("solver.tolerance", 1e-3)
                .start();
        Flow flow = run.flow(1000);
        double[] means = flow.pressure().means();
        double[] gains = gains(run.mesh(), flow);
        double mean = 0;
        for (int cell = 0; cell < means.length; cell++) {
            double volume = run.mesh().volumes()[cell];
            assertThat(gains[cell] * 1000).isCloseTo(0.2 * volume * 1e-9 * means[cell], within(1e-16));
            mean += volume * means[cell];
        }
        assertThat(mean).isCloseTo(1e-7 * 1000 / (0.2 * 1e-9), withinPercentage(1e-9));
    }

    /** The run's own state already holds the answer, which the solver would take for its first guess. */
    private static int iterationsFromZero(SmallRun run) {
        double[] zeros = new double[run.mesh().cells()];
        PressureField none =
                new PressureField(CellPolynomials.constant(run.mesh(), 1, zeros), new double[3 * zeros.length]);
        try (PressureStage stage = new HarmonicForm().on(run.components())) {
            return stage.solve(run.state().with(none), null, 1000).iterations();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-6})
    void iterationsHardlyGrowWithTheMesh(double contrast) {
        int[] iterations = IntStream.of(48, 192)
                .mapToObj(n -> SmallCase.on(SampleMesh.BOX.of(2, n))
                        .with(
                                "rock.permeability",
                                (x, y, z, t) -> ((int) (8 * x) + (int) (8 * y)) % 2 == 0 ? 1e-12 : 1e-12 * contrast)
                        .with("boundary.xmin.pressure", (x, y, z, t) -> 1e5 * (1 + y * y))
                        .with("boundary.xmax.pressure", 0)
                        .with("time.step", 1000)
                        .start())
                .mapToInt(HarmonicFormTest::iterationsFromZero)
                .toArray();
        assertThat((double) iterations[1]).isPositive().isLessThan(1.5 * iterations[0]);
    }
}
