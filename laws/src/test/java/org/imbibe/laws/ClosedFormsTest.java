package org.imbibe.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.imbibe.testkit.SampleRock.SAND;

import org.imbibe.api.Field;
import org.imbibe.api.law.Rock;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are worked out by hand from the published formulas. */
class ClosedFormsTest {
    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-12 * Math.abs(expected)));
    }

    @Test
    void coreyHasItsExponentsAndEndpoints() {
        var law = Fixture.of(CoreyRelperm.class)
                .with("wetting-exponent", 3)
                .with("wetting-endpoint", 0.4)
                .with("nonwetting-endpoint", 0.8)
                .get();
        assertClose(law.wetting(0.5, SAND), 0.05);
        assertClose(law.nonwetting(0.25, SAND), 0.45);
    }

    @Test
    void brooksCoreyFollowsBurdine() {
        var law = Fixture.of(BrooksCoreyRelperm.class).with("lambda", 2).get();
        assertClose(law.wetting(0.5, SAND), 1.0 / 16);
        assertClose(law.nonwetting(0.5, SAND), 3.0 / 16);
        var curve = Fixture.of(BrooksCoreyCapillary.class)
                .with("lambda", 2)
                .with("entry-pressure", 5e3)
                .get();
        assertClose(curve.pressure(0.25, SAND), 1e4);
        assertThat(curve.pressure(0, SAND)).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void vanGenuchtenFollowsMualem() {
        // With n = 2, Se = 0.6 makes (1 − Se²)^(1/2) = 0.8.
        var law = Fixture.of(VanGenuchtenRelperm.class).with("n", 2).get();
        assertClose(law.wetting(0.6, SAND), Math.sqrt(0.6) * 0.04);
        assertClose(law.nonwetting(0.6, SAND), Math.sqrt(0.4) * 0.64);
        assertClose(law.wetting(1e-10, SAND), 1e-5 * 0.25e-40);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.1, 2, 8})
    void vanGenuchtenPressureInvertsTheRetentionCurve(double n) {
        var curve = Fixture.of(VanGenuchtenCapillary.class)
                .with("n", n)
                .with("alpha", 5e-4)
                .get();
        for (double pressure : new double[] {800, 2e3, 1e6}) {
            double se = Math.pow(1 + Math.pow(5e-4 * pressure, n), 1 / n - 1);
            assertThat(curve.pressure(se, SAND)).isCloseTo(pressure, withinPercentage(1e-8));
        }
        assertThat(curve.pressure(1, SAND)).isZero();
    }

    @Test
    void theLogarithmicCurveDoublesInAQuarterOfADarcy() {
        var curve = Fixture.of(LogarithmicCapillary.class)
                .with("coefficient", -100)
                .with("offset", 0.1)
                .get();
        assertClose(curve.pressure(0.4, SAND), 100 * Math.log(2));
        assertThat(curve.pressure(0.95, SAND)).isZero();
        assertClose(curve.scale(SAND.withPores(0.2, 9.869233e-13 / 4)), 2);
    }

    @Test
    void leverettScalesWithTheRootOfPorosityOverPermeability() {
        var curve = Fixture.of(LeverettCapillary.class)
                .with("reference-porosity", 0.2)
                .with("reference-permeability", 1e-12)
                .get();
        assertClose(curve.scale(SAND), 1);
        assertClose(curve.scale(SAND.withPores(0.05, 1e-14)), 5);
    }

    @Test
    void foamIsHalfFormedAtTheLimitingSaturation() {
        var law = Fixture.of(FoamRelperm.class).get();
        assertClose(law.nonwetting(0.3, SAND), 0.49 / 6);
        assertClose(law.nonwetting(0.125, SAND.withResiduals(0.2, 0)), 0.875 * 0.875 / 6);
        assertClose(law.wetting(0.3, SAND), 0.09);
    }

    @Test
    void aFormulaInSIsZeroAtTheResidualSaturationDespiteRoundOff() {
        for (int percent = 1; percent < 60; percent++) {
            double wettest = (100 - percent) / 100.0;
            Field root = (s, se, k, phi) -> Math.sqrt(wettest - s);
            var law = Fixture.of(FormulaRelperm.class)
                    .with("wetting", 0)
                    .with("nonwetting", root)
                    .get();
            assertThat(law.nonwetting(1, SAND.withResiduals(0.17, percent / 100.0)))
                    .isZero();
        }
    }

    @Test
    void aFormulaAsksTheRockOnlyForWhatItUses() {
        Field cubeOfS = new Field() {
            @Override
            public double at(double s, double se, double k, double phi) {
                return -s * s * s + k + phi;
            }

            @Override
            public boolean dependsOn(int variable) {
                return variable == 0;
            }
        };
        var curve = Fixture.of(FormulaCapillary.class).with("pressure", cubeOfS).get();
        Rock rock = SAND.withPores(Double.NaN, Double.NaN).withResiduals(0.2, 0.2);
        assertClose(curve.pressure(0.5, rock), -0.125);
        assertThat(curve.slope(0.5, rock)).isCloseTo(-0.75 * 0.6, within(1e-8));
    }
}
