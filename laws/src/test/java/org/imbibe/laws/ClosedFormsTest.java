package org.imbibe.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.imbibe.testkit.SampleRock.SAND;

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
    void letCurvesFollowTheirFormulaAndHaveFiniteSlopesAtTheirEnds() {
        var law = Fixture.of(LetRelperm.class)
                .with("wetting-l", 2)
                .with("wetting-e", 3)
                .with("wetting-t", 0.5)
                .with("wetting-endpoint", 0.5)
                .with("nonwetting-l", 1)
                .with("nonwetting-e", 2)
                .with("nonwetting-t", 2)
                .get();
        assertClose(law.wetting(0.75, SAND), 0.5 * 0.5625 / 2.0625);
        assertClose(law.nonwetting(0.75, SAND), 0.25 / 1.375);
        assertThat(law.wettingSlope(1, SAND)).isBetween(100.0, 1e4);
    }

    @Test
    void theLetPressureRunsFromItsGreatestThroughItsThresholdToItsLeast() {
        var drainage = Fixture.of(LetCapillary.class)
                .with("max-pressure", 900)
                .with("threshold-pressure", 100)
                .with("l", 2)
                .with("e", 3)
                .with("t", 2);
        assertClose(drainage.get().pressure(0.5, SAND), 300);
        assertClose(drainage.get().pressure(1, SAND), 100);
        var imbibition = drainage.with("min-pressure", -500).with("wet-e", 2).get();
        assertClose(imbibition.pressure(0, SAND), 900);
        assertClose(imbibition.pressure(0.5, SAND), 100);
        assertClose(imbibition.pressure(1, SAND), -500);
    }

    @Test
    void eachOfSkjaevelandsBranchesIsNormalizedByItsOwnResidual() {
        var law = Fixture.of(SkjaevelandCapillary.class)
                .with("wetting-coefficient", 100)
                .with("wetting-exponent", 0.5)
                .with("nonwetting-coefficient", -30)
                .with("nonwetting-exponent", 1)
                .get();
        Rock rock = SAND.withResiduals(0.2, 0.1);
        assertClose(law.pressure(rock.effective(0.4), rock), 100 / 0.5 - 30 * 0.9 / 0.5);
    }

    @Test
    void aJFunctionIsScaledByTheTensionAndThePores() {
        var law = Fixture.of(JFunctionCapillary.class).with("tension", 0.03).get();
        assertClose(law.scale(SAND.withPores(0.25, 1e-12)), 15000);
    }

    @Test
    void halfTheResidualIsFreedAtTheMidpointOfTheCapillaryNumber() {
        var law = Fixture.of(CapillaryNumberRelperm.class)
                .with("tension", 0.01)
                .with("viscosity", 1e-3)
                .with("nonwetting-residual", 0.4)
                .get();
        var rock = SAND.withResiduals(0, 0.1);
        assertClose(law.criticalNonwetting(rock), 0.4);
        assertClose(law.criticalNonwetting(rock.withFlow(0, 1e-3)), 0.25);
        assertClose(law.nonwetting(rock.effective(0.375), rock.withFlow(0, 1e-3)), 0.25);
    }
}
