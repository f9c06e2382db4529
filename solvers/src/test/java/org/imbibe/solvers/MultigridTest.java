package org.imbibe.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.solvers.Systems.patches;
import static org.imbibe.solvers.Systems.pressure;
import static org.imbibe.solvers.Systems.sources;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.imbibe.api.solver.LinearSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No test here may fall back on another preconditioner, unless it says so. */
class MultigridTest {
    private static int iterations(LinearSystem system, double tolerance) {
        double[] right = sources(system);
        double[] x = new double[right.length];
        int count = Systems.solve(Systems.gmres(Systems.multigrid(), tolerance), system, right, x);
        assertThat(Systems.residual(system, right, x)).isLessThan(1.01 * tolerance);
        return count;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6})
    void iterationsGrowByLessThanHalfFrom64To512Squared(double contrast) {
        assertThat(iterations(Systems.laplacian(512, contrast), 1e-6)).isLessThan((int)
                Math.ceil(1.5 * iterations(Systems.laplacian(64, contrast), 1e-6)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 10, 1000})
    void stretchedBilinearCellsCostFewIterations(double aspect) {
        int[] cells = {40, 40};
        assertThat(iterations(pressure(cells, new double[] {aspect, 1}, cell -> 1e-9), 1e-6))
                .isLessThan(20);
    }

    @Test
    void randomBoxesConvergeAtAContrastOf1e8() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 24; trial++) {
            int[] cells = trial % 2 == 0
                    ? random.ints(2, 1, 40).toArray()
                    : random.ints(3, 1, 11).toArray();
            double[] spacing = random.doubles(cells.length, 1, 10).toArray();
            LinearSystem system = pressure(cells, spacing, patches(cells, random.nextInt(1, 4), 1e8, trial));
            assertThat(iterations(system, 1e-4)).isLessThan(80);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-40, 1e30, -1})
    void unitsAndSignChangeNothing(double factor) {
        LinearSystem system = Systems.laplacian(32, 1e4);
        int plain = iterations(system, 1e-7);
        double[] values = system.matrix().value();
        Arrays.setAll(values, k -> factor * values[k]);
        assertThat(iterations(system, 1e-7)).isCloseTo(plain, within(1));
    }

    @Test
    void aWellThroughThousandsOfCellsIsOneMoreRow() {
        int size = 3000;
        Assembly assembly = new Assembly(size + 1).add(0, 0, 1);
        for (int i = 1; i < size; i++) {
            assembly.connect(i - 1, i, 1);
            assembly.connect(i, size, i > size / 3 ? 1 + Math.sin(i) : 0);
        }
        assertThat(iterations(new LinearSystem(assembly.matrix()), 1e-8)).isLessThan(15);
    }

    @Test
    void tinyAndDiagonalSystemsTakeOneIteration() {
        for (int size : new int[] {1, 2, 500}) {
            Assembly diagonal = new Assembly(size);
            IntStream.range(0, size).forEach(i -> diagonal.add(i, i, i + 1));
            assertThat(iterations(new LinearSystem(diagonal.matrix()), 1e-12)).isEqualTo(1);
        }
        assertThat(iterations(Systems.transport(6, 0, 1e3), 1e-10)).isEqualTo(1);
    }

    @Test
    void upwindAdvectionTakesOneIterationAtAnyCourantNumber() {
        assertThat(iterations(Systems.transport(60, 1e3, 0), 1e-10)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 1e5", "1, 1e5", "100, 1e3", "10, 1e2", "1e3, 1e5"})
    void advectionWithDegenerateDiffusionConverges(double courant, double diffusion) {
        assertThat(iterations(Systems.transport(64, courant, diffusion), 1e-8)).isLessThan(40);
    }
}
