package org.imbibe.launcher.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static final List<String> XYZT = List.of("x", "y", "z", "t");

    private static Field parse(String text) {
        Formula.Parsed parsed = Formula.parse(text, XYZT, List.of());
        assertThat(parsed.rest()).isEmpty();
        return parsed.formula().times(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2*x^-2*y; 1.5
            -x^2; -4
            2^3^2; 512
            x - y - z; -6
            t / x / y; 1
            1e-3 + .5 + 2. + 1E1; 12.501
            if(x < y && !(z >= t) || 0, 7, 8); 7
            (x == 2) + (y != 3) + (x <= 2) + (x > 2); 2
            mod(-1, y) + mod(z, y); 4
            min(x, y) + max(z, t) + abs(-x) + floor(-0.5); 9
            sqrt(x*8) + exp(log(y)) + 4*atan(1)/pi + tanh(0) + tan(0); 8
            SIN(X)^2 + cos(x)**2; 1
            """)
    void evaluatesAsMathematicsDoes(String text, double expected) {
        assertThat(parse(text).at(2, 3, 5, 6)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void formulasWithoutVariablesBecomeConstants() {
        assertThat(parse("if(1 < 2, sqrt(16), x)")).isEqualTo(Field.constant(4));
        Field field = parse("x * t");
        assertThat(IntStream.range(0, 4).filter(field::dependsOn)).containsExactly(0, 3);
    }

    @Test
    void comparisonsWithTimeAreJumps() {
        assertThat(parse("if(t < 2*50, 1, 0) + (30 <= t) * (x < 7)").jumps()).containsExactly(30, 100);
    }

    @Test
    void firstAndSecondDerivativesOfRandomFormulasMatchDifferences() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            String text = randomFormula(random, 4);
            Field field = parse(text);
            double x = random.nextDouble(0.2, 1);
            double y = random.nextDouble(0.2, 1);
            for (int order = 1; order <= 2; order++) {
                Field derivative = field.derivative(0).orElseThrow();
                double difference = (field.at(x + 1e-6, y, 0, 0) - field.at(x - 1e-6, y, 0, 0)) / 2e-6;
                assertThat(derivative.at(x, y, 0, 0))
                        .as("order %d of %s", order, text)
                        .isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
                field = derivative;
            }
        }
    }

    private static String randomFormula(SplittableRandom random, int depth) {
        if (depth == 0) {
            return List.of("x", "x", "y", "0.7").get(random.nextInt(4));
        }
        List<String> forms = List.of(
                "A + B",
                "A - B",
                "A * B",
                "A / (2 + sin(B))",
                "(1.5 + cos(A))^tanh(B)",
                "A^3",
                "-A",
                "abs(A + 0.013)",
                "min(A, B + 0.017)",
                "max(A, B + 0.019)",
                "sqrt(1 + A^2)",
                "exp(sin(A))",
                "log(2 + cos(A))",
                "tan(tanh(A))",
                "atan(A)",
                "mod(A + 0.011, 2 + sin(B))",
                "if(x < y, A, B)");
        return forms.get(random.nextInt(forms.size()))
                .replace("A", "(" + randomFormula(random, depth - 1) + ")")
                .replace("B", "(" + randomFormula(random, depth - 1) + ")");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sqr(x); did you mean sqrt
            1 + w; unknown name 'w'
            0 < x < 1; do not chain
            (x + 1; expected )
            x +; at the end
            sin(0,5); not a comma
            x = 1; write ==
            java.lang.System.exit(1); unknown name 'java'
            """)
    void faultsAreNamed(String text, String words) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(InputException.class).hasMessageContaining(words);
    }

    @Test
    void hugeFormulasAreRefusedAndTheLargestCanBeDifferentiated() {
        for (String text : List.of(
                "(".repeat(100_000) + "x",
                "-".repeat(100_000) + "x",
                "x" + "+x".repeat(100_000),
                "x" + "^x".repeat(100_000))) {
            assertThatThrownBy(() -> parse(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("more than");
        }
        Field second = parse("x" + "*x".repeat(199))
                .derivative(0)
                .orElseThrow()
                .derivative(0)
                .orElseThrow();
        assertThat(second.at(1, 0, 0, 0)).isEqualTo(200 * 199);
    }
}
