package org.imbibe.stabilization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Entropy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntropyViscosityTest {
    private record Cell(double size, double waveSpeed, double entropyResidual, double entropyRange)
            implements CellState {
        @Override
        public double centre(int axis) {
            return 0;
        }

        @Override
        public double saturation() {
            return 0.5;
        }

        @Override
        public double saturationJump() {
            return 0;
        }
    }

    private static EntropyViscosity stabilizer() {
        EntropyViscosity stabilizer = new EntropyViscosity();
        stabilizer.linear = 0.5;
        stabilizer.entropic = 0.1;
        return stabilizer;
    }

    @Test
    void aSmallResidualGivesTheEntropicViscosity() {
        Cell cell = new Cell(0.1, 2, 3, 6);
        assertThat(stabilizer().viscosity(cell)).isCloseTo(0.1 * 0.01 * 3 / 6, within(1e-18));
        assertThat(stabilizer().published().get("linear_viscosity_chosen").applyAsDouble(cell))
                .isZero();
    }

    @Test
    void aLargeResidualIsCappedByTheLinearViscosity() {
        Cell cell = new Cell(0.1, 2, 3e6, 6);
        assertThat(stabilizer().viscosity(cell)).isCloseTo(0.1, within(1e-16));
        assertThat(stabilizer().published().get("linear_viscosity_chosen").applyAsDouble(cell))
                .isOne();
    }

    @Test
    void aUniformEntropyGivesANumber() {
        assertThat(stabilizer().viscosity(new Cell(0.1, 2, 0, 0))).isZero();
        assertThat(stabilizer().viscosity(new Cell(0.1, 2, 1, 0))).isCloseTo(0.1, within(1e-16));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.05, 0.01, 0.3, 0.5, 0.97, 1.05})
    void slopesMatchDifferencesOnBothSidesOfTheBounds(double s) {
        for (Entropy entropy : List.of(new LogEntropy(), new PowerEntropy())) {
            assertThat(entropy.slope(s))
                    .isCloseTo((entropy.value(s + 1e-6) - entropy.value(s - 1e-6)) / 2e-6, within(1e-5));
        }
    }
}
