package org.imbibe.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.testkit.SampleRock.SAND;

import java.util.List;
import java.util.SplittableRandom;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;

/** Hysteresis from two laws. Both are quadratic, with s from 0.2; drainage has a critical N of 0.1, and imbibition 0.4. */
class HysteresisTest {
    private static final Fixture<ScaledRelperm> DRAINAGE =
            Fixture.of(ScaledRelperm.class).with("swl", 0.2).with("swcr", 0.2).with("sowcr", 0.1);
    private static final Fixture<ScaledRelperm> IMBIBITION =
            DRAINAGE.with("sowcr", 0.4).with("swu", 0.7);
    private static final Fixture<KilloughRelperm> KILLOUGH =
            Fixture.of(KilloughRelperm.class).with("base", DRAINAGE).with("imbibition", IMBIBITION);

    @Test
    void killoughTrapsWhatLandsRelationSays() {
        double land = 1 / 0.3 - 1 / 0.7;
        for (double a : new double[] {0, 0.1}) {
            var law = KILLOUGH.with("land-modification", a).get();
            Rock rock = SAND.withHistory(law, 1, 0.4, 0.5);
            double trapped = 0.1 + 0.5 / (1 + a * 0.2 + land * 0.5);
            assertThat(law.criticalNonwetting(rock)).isCloseTo(trapped, within(1e-12));
            assertThat(law.nonwetting(1 - (trapped + 0.6) / 2, rock)).isCloseTo(0.25 * 25 / 49, within(1e-12));
        }
    }

    @Test
    void afterFullDrainageBothPhasesFollowTheImbibitionCurves() {
        var law = KILLOUGH.with("wetting", KilloughRelperm.WettingPath.SCANNING).get();
        Rock rock = SAND.withHistory(law, 1, 0.2);
        assertThat(law.nonwetting(0.5, rock)).isCloseTo(0.0625, within(1e-12));
        assertThat(law.wetting(0.5, rock)).isCloseTo(0.36, within(1e-12));
    }

    @Test
    void scanningCurvesLeaveTheDrainageCurvesWithoutAJump() {
        var killough =
                KILLOUGH.with("wetting", KilloughRelperm.WettingPath.SCANNING).get();
        var carlson = Fixture.of(CarlsonRelperm.class)
                .with("base", DRAINAGE)
                .with("imbibition", IMBIBITION)
                .get();
        new SplittableRandom(1).doubles(50, 0.05, 0.99).forEach(turning -> {
            for (var law : List.of(killough, carlson)) {
                Rock rock = SAND.withHistory(law, 1, turning);
                assertThat(law.nonwetting(turning + 1e-9, rock))
                        .isCloseTo(DRAINAGE.get().nonwetting(turning, SAND), within(1e-6));
                assertThat(law.wetting(turning + 1e-9, rock))
                        .isCloseTo(DRAINAGE.get().wetting(turning, SAND), within(1e-6));
            }
        });
    }

    @Test
    void carlsonShiftsTheImbibitionCurve() {
        var law = Fixture.of(CarlsonRelperm.class)
                .with("base", DRAINAGE)
                .with("imbibition", IMBIBITION)
                .get();
        // Drainage has k = 1/4 at s = 0.55, and imbibition at 0.4.
        Rock rock = SAND.withHistory(law, 1, 0.55, 0.7);
        assertThat(law.nonwetting(0.65, rock)).isCloseTo(0.0625, within(1e-10));
        assertThat(law.criticalNonwetting(rock)).isCloseTo(0.25, within(1e-10));
    }

    @Test
    void theCapillaryScanningCurveReachesTheImbibitionCurveWhereTheFluidIsTrapped() {
        CapillaryPressure drainage = (se, rock) -> 1000 * (2 - se);
        CapillaryPressure imbibition = (se, rock) -> 1000 * (2 - 3 * se);
        var law = Fixture.of(KilloughCapillary.class)
                .with("base", drainage)
                .with("imbibition", imbibition)
                .get();
        Rock rock = SAND.withTrapped(0.3).withHistory(law, 1, 0.3, 0.6);
        assertThat(law.pressure(0.3, rock)).isCloseTo(1700, within(1e-9));
        double share = (1 / 0.2 - 1 / 0.1) / (1 / 0.5 - 1 / 0.1);
        assertThat(law.pressure(0.4, rock)).isCloseTo(1600 - 800 * share, within(1e-9));
        assertThat(law.pressure(0.7, rock)).isCloseTo(-100, within(1e-9));
    }

    @Test
    void twoAccountsOfWhatIsTrappedAreRefused() {
        assertThatThrownBy(KILLOUGH.with("max-trapped", 0.3)::get).hasMessageContaining("only one");
    }
}
