package org.imbibe.launcher.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.testkit.SampleRock.SAND;

import java.util.List;
import org.imbibe.api.law.Rock;
import org.junit.jupiter.api.Test;

class SaturationFormulaTest {
    private static SaturationFormula of(String text) {
        return new SaturationFormula(Formula.parse(
                        text,
                        SaturationFormula.VARIABLES,
                        RockVariables.ofRockAndFlow(List.of("contact-angle")),
                        List.of())
                .formula());
    }

    @Test
    void aFormulaInSIsZeroAtTheResidualSaturationDespiteRoundOff() {
        for (int percent = 1; percent < 60; percent++) {
            assertThat(of("sqrt(" + (100 - percent) / 100.0 + " - s)")
                            .value(1, SAND.withResiduals(0.17, percent / 100.0)))
                    .isZero();
        }
    }

    @Test
    void itReadsTheRockAndTheFlowAndHasAnExactSlope() {
        Rock rock = SAND.withResiduals(0.2, 0.2)
                .withProperty("contact-angle", 3)
                .withFlow(5, 7)
                .withType(2);
        SaturationFormula formula = of("s^contact_angle + p * v * type * se + phi");
        assertThat(formula.value(0.5, rock)).isCloseTo(0.125 + 35 + 0.2, within(1e-13));
        assertThat(formula.slope(0.5, rock)).isCloseTo(0.75 * 0.6 + 70, within(1e-13));
    }
}
