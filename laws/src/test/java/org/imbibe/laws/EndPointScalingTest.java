package org.imbibe.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.testkit.SampleRock.SAND;

import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;

class EndPointScalingTest {
    /** Straight lines with SWCR = 0.2 and SOWCR = 0.2, which the wrapper has to find. */
    private static final class Straight implements RelativePermeability {
        @Override
        public double wetting(double se, Rock rock) {
            return Math.max(0, se - 0.2);
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            return Math.max(0, 0.8 - se);
        }
    }

    private final Fixture<ScaledRelperm> scaled = Fixture.of(ScaledRelperm.class)
            .with("base", new Straight())
            .with("swl", 0.1)
            .with("swcr", 0.4)
            .with("sowcr", 0.3)
            .with("swu", 0.9);

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-12));
    }

    @Test
    void twoPointsMapTheEndsOfEachCurve() {
        var law = scaled.with("krw", 0.4).get();
        assertClose(law.wetting(0.4, SAND), 0);
        assertClose(law.wetting(0.65, SAND), 0.2);
        assertClose(law.wetting(0.95, SAND), 0.4);
        assertClose(law.nonwetting(0.1, SAND), 0.8);
        assertClose(law.nonwetting(0.4, SAND), 0.4);
        assertClose(law.nonwetting(0.7, SAND), 0);
    }

    @Test
    void threePointsAlsoKeepTheValueAtWhichTheOtherPhaseStops() {
        var law = scaled.with("points", 3).get();
        assertClose(law.wetting(0.55, SAND), 0.3);
        assertClose(law.wetting(0.7, SAND), 0.6);
        assertClose(law.wetting(0.8, SAND), 0.7);
        assertClose(law.nonwetting(0.25, SAND), 0.7);
        assertClose(law.nonwetting(0.4, SAND), 0.6);
    }

    @Test
    void theValuesAtThatPointAndAtTheTopAreScaledApart() {
        var law = scaled.with("points", 3)
                .with("krwr", 0.3)
                .with("krw", 1)
                .with("krorw", 0.2)
                .get();
        assertClose(law.wetting(0.55, SAND), 0.15);
        assertClose(law.wetting(0.8, SAND), 0.65);
        assertClose(law.nonwetting(0.55, SAND), 0.1);
        assertClose(law.nonwetting(0.25, SAND), 0.5);
    }

    @Test
    void aCapillaryCurveIsStretchedAndMultiplied() {
        CapillaryPressure base = (se, rock) -> 100 * (1 - se);
        var law = Fixture.of(ScaledCapillary.class)
                .with("base", base)
                .with("swl", 0.2)
                .with("swu", 0.6)
                .with("pcw", 300)
                .get();
        assertClose(law.scale(SAND) * law.pressure(0.1, SAND), 300);
        assertClose(law.scale(SAND) * law.pressure(0.5, SAND), 75);
    }

    @Test
    void endPointsInTheWrongOrderAreRefused() {
        assertThatThrownBy(() -> scaled.with("swcr", 0.95).get().wetting(0.5, SAND))
                .hasMessageContainingAll("swcr", "swu");
    }

    @Test
    void aValueAtTheKneeAboveThatAtTheTopIsRefusedByName() {
        assertThatThrownBy(scaled.with("krw", 0.4).with("krwr", 0.6)::get).hasMessageContaining("at most krw");
        assertThatThrownBy(scaled.with("kro", 0.4).with("krorw", 0.6)::get).hasMessageContaining("at most kro");
    }
}
