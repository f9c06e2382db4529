package org.imbibe.launcher.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.imbibe.api.InputException;
import org.imbibe.api.Quantity;
import org.imbibe.launcher.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 D; PERMEABILITY; 9.869233e-13
            100mD; PERMEABILITY; 9.869233e-14
            100 MD; PERMEABILITY; 9.869233e-14
            0.45 cP; VISCOSITY; 4.5e-4
            2 mPa s; VISCOSITY; 2e-3
            1e-8 1/atm; INVERSE_PRESSURE; 9.869232667e-14
            1 psi; PRESSURE; 6894.757293
            1 + 2 bar; PRESSURE; 3e5
            62.4 lb/ft3; DENSITY; 999.5521145
            1 g/cm^3; DENSITY; 1000
            1 bbl/d; VOLUME_RATE; 1.840130728e-6
            1 m/day; VELOCITY; 1.157407407e-5
            2 year; TIME; 63115200
            90 min; TIME; 5400
            12 in; LENGTH; 0.3048
            20 %; NUMBER; 0.2
            1 g/cc; DENSITY; 1000
            1000 kg m^-3; DENSITY; 1000
            100 psia; PRESSURE; 689475.7293
            100 mbar; PRESSURE; 1e4
            1 kgf/cm2; PRESSURE; 98066.5
            760 torr; PRESSURE; 101325
            1 ft H2O; PRESSURE; 2989.06692
            2 bara; PRESSURE; 2e5
            10 cm H2O; PRESSURE; 980.665
            1 \u00B5m2; PERMEABILITY; 1e-12
            90 minutes; TIME; 5400
            3 sec; TIME; 3
            1.5 inch; LENGTH; 0.0381
            2 feet; LENGTH; 0.6096
            2 ml/min; VOLUME_RATE; 3.333333333e-8
            2 ML/MIN; VOLUME_RATE; 3.333333333e-8
            36 mL/hr; VOLUME_RATE; 1e-8
            6 l/min; VOLUME_RATE; 1e-4
            1 rb/d; VOLUME_RATE; 1.840130728e-6
            1 ft3/day; VOLUME_RATE; 3.2774128e-7
            3e-6 /psi; INVERSE_PRESSURE; 4.351132132e-10
            4e-5 bar^-1; INVERSE_PRESSURE; 4e-10
            4e-5 per bar; INVERSE_PRESSURE; 4e-10
            3 mPas; VISCOSITY; 0.003
            5 ml; VOLUME; 5e-6
            3000 RPM; ANGULAR_SPEED; 314.1592654
            30 dyne/cm; SURFACE_TENSION; 0.03
            """)
    void unitsHaveTheirDefinedValues(String text, Quantity quantity, double expected) {
        assertThat(Values.number(text, quantity, List.of())).isCloseTo(expected, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 atm; VISCOSITY; atm is a unit of pressure
            1 d; PERMEABILITY; d is a unit of time
            1 mPa; PRESSURE; m means milli and M means mega
            2 ML/d; VOLUME_RATE; m means milli and M means mega
            2 Mbar; PRESSURE; m means milli and M means mega
            0.2 m; NUMBER; a pure number
            0,2; NUMBER; comma
            100 psig; PRESSURE; gauge pressure
            2 bar(g); PRESSURE; gauge pressure
            500 STB/day; VOLUME_RATE; reservoir conditions
            500 Sm3/d; VOLUME_RATE; reservoir conditions
            2 cm3/min; VELOCITY; area of the face
            0.2 % of the bulk; NUMBER; start a comment with #
            1/0; NUMBER; not a finite number
            1e999; NUMBER; not a finite number
            NaN; NUMBER; expected a number
            1 000; LENGTH; neither a unit
            """)
    void doubtfulNumbersAreRefused(String text, Quantity quantity, String words) {
        assertThatThrownBy(() -> Values.number(text, quantity, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void anItemWithoutAUnitTakesTheNextOrElseTheLast() {
        assertThat(Values.numbers("1, 50 cm, max(1, 2) km", Quantity.LENGTH)).containsExactly(0.01, 0.5, 2000);
        assertThat(Values.numbers("30 cm, 5", Quantity.LENGTH)).containsExactly(0.3, 0.05);
        assertThat(Values.numbers("5, 10 min, 2, 12 h", Quantity.TIME)).containsExactly(300, 600, 7200, 43200);
        assertThat(Values.numbers("80,4", Quantity.NUMBER)).containsExactly(80, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,5, 1,5", "0,5; 1,5", "1 2 3", "1,,2"})
    void ambiguousListsAreRefused(String text) {
        assertThatThrownBy(() -> Values.numbers(text, Quantity.LENGTH)).isInstanceOf(InputException.class);
    }

    @Test
    void aTrailingUnitScalesAWholeFormulaButAVariableIsNoUnit() {
        Values.Expression scaled = Values.formula("-x - 2*y bar", Quantity.PRESSURE, List.of("x", "y"), List.of());
        assertThat(scaled.field().at(1, 2, 0, 0)).isEqualTo(-5e5);
        assertThat(scaled.text()).isEqualTo("(-x - 2*y) * 100000");
        assertThat(Values.formula("1 - s", Quantity.NUMBER, List.of("s"), List.of())
                        .field()
                        .at(0.25, 0, 0, 0))
                .isEqualTo(0.75);
    }

    @Test
    void writtenNumbersReadBackToTheSameBits() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 2000; i++) {
            double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-30, 30));
            assertThat(Values.number(Numbers.exact(value), Quantity.NUMBER, List.of()))
                    .isEqualTo(value);
        }
    }
}
