package org.imbibe.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.testkit.SampleRock.SAND;

import org.imbibe.api.law.Rock;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KilloughTest {
    /** Land's C is 1.5. */
    private final Fixture<KilloughRelperm> fixture =
            Fixture.of(KilloughRelperm.class).with("max-trapped", 0.4);

    private final KilloughRelperm law = fixture.get();

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 1})
    void imbibitionStopsAtLandsTrappedSaturation(double highest) {
        Rock rock = SAND.withHistory(law, 1, 1 - highest, 0.99);
        double trapped = highest / (1 + 1.5 * highest);
        assertThat(law.nonwetting(1 - trapped + 1e-9, rock)).isZero();
        assertThat(law.nonwetting(1 - trapped - 1e-6, rock)).isPositive();
    }

    @Test
    void aScanningCurveMeetsTheDrainageCurveAtItsTurningPoint() {
        Rock rock = SAND.withHistory(law, 1, 0.4, 0.7);
        assertThat(law.nonwetting(0.4 + 1e-10, rock)).isCloseTo(0.36, within(1e-8));
        assertThat(law.nonwetting(0.2, rock)).isCloseTo(0.64, within(1e-15));
    }

    @Test
    void halfwayDownAScanningCurveItsShapeIsThatOfAHalf() {
        assertThat(law.nonwetting(0.3, SAND.withHistory(law, 0))).isCloseTo(0.25, within(1e-14));
        var cubic = fixture.with("exponent", 3).get();
        assertThat(cubic.nonwetting(0.3, SAND.withHistory(cubic, 0))).isCloseTo(0.125, within(1e-14));
    }

    @Test
    void aWrapperKeepsItsBasesHistory() {
        var foam = Fixture.of(FoamRelperm.class)
                .with("base", fixture)
                .with("reduction", 0)
                .get();
        assertThat(foam.nonwetting(0.3, SAND.withHistory(foam, 1, 0, 0.2))).isCloseTo(0.25, within(1e-14));
    }
}
