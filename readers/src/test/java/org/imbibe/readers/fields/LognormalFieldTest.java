package org.imbibe.readers.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LognormalFieldTest {
    private static final int SAMPLES = 20_000;
    private static final double[] LENGTHS = {0.5, 2, 0.1};

    private static Field field(long seed, int... mesh) {
        return Fixture.of(LognormalField.class)
                .with("median", 3)
                .with("sigma", 2)
                .with("seed", seed)
                .with("correlation-length", Arrays.copyOf(LENGTHS, mesh.length))
                .withInjected(new Cube(mesh))
                .get();
    }

    /** The standardized logarithm at points so far apart that they are independent, shifted along one axis. */
    private static double[] sample(Field field, int axis, double shift) {
        SplittableRandom random = new SplittableRandom(7);
        return DoubleStream.generate(() -> {
                    double[] x = random.doubles(3, -5e3, 5e3).toArray();
                    x[axis] += shift;
                    return Math.log(field.at(x[0], x[1], x[2], 0) / 3) / 2;
                })
                .limit(SAMPLES)
                .toArray();
    }

    private static double meanProduct(double[] a, double[] b) {
        return IntStream.range(0, SAMPLES).mapToDouble(i -> a[i] * b[i]).sum() / SAMPLES;
    }

    /** Tolerances are about four standard errors. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theLogarithmIsNormalWithTheStatedCorrelation(int dimension) {
        Field field = field(1, new int[dimension]);
        double[] g = sample(field, 0, 0);
        assertThat(Arrays.stream(g).sum() / SAMPLES).isCloseTo(0, within(0.03));
        assertThat(meanProduct(g, g)).isCloseTo(1, within(0.04));
        assertThat(Arrays.stream(g).filter(v -> Math.abs(v) > 1.96).count() / (double) SAMPLES)
                .isCloseTo(0.05, within(0.007));
        for (int axis = 0; axis < dimension; axis++) {
            for (double lag : new double[] {0.5, 1, 3}) {
                assertThat(meanProduct(g, sample(field, axis, lag * LENGTHS[axis])))
                        .isCloseTo(Math.exp(-lag * lag), within(0.04));
            }
        }
    }

    @Test
    void neighbouringSeedsAreIndependent() {
        assertThat(meanProduct(sample(field(1, 4, 4), 0, 0), sample(field(2, 4, 4), 0, 0)))
                .isCloseTo(0, within(0.03));
    }

    @Test
    void theFieldDoesNotDependOnTheMesh() {
        assertThat(sample(field(5, 4, 4), 0, 0)).isEqualTo(sample(field(5, 64, 32), 0, 0));
    }
}
