package org.imbibe.discretization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.imbibe.api.output.Shape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ElementsTest {
    private static double factorial(int n) {
        return n == 0 ? 1 : n * factorial(n - 1);
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void quadratureIntegratesEveryMonomialUpToItsDegree(Shape shape) {
        for (int exactness = 0; exactness <= 7; exactness++) {
            Quadrature rule = Quadrature.of(shape, exactness);
            for (int powers = 0; powers < (shape.dimension() == 2 ? 64 : 512); powers++) {
                int a = powers % 8;
                int b = powers / 8 % 8;
                int c = powers / 64;
                if ((shape.simplex() ? a + b + c : Math.max(a, Math.max(b, c))) <= exactness) {
                    double[] x = rule.points();
                    double sum = IntStream.range(0, rule.size())
                            .mapToDouble(q -> rule.weights()[q]
                                    * Math.pow(x[3 * q], a)
                                    * Math.pow(x[3 * q + 1], b)
                                    * Math.pow(x[3 * q + 2], c))
                            .sum();
                    double exact = shape.simplex()
                            ? factorial(a) * factorial(b) * factorial(c) / factorial(a + b + c + shape.dimension())
                            : 1.0 / ((a + 1) * (b + 1) * (c + 1));
                    assertThat(sum).isCloseTo(exact, withinPercentage(1e-11));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void eachFunctionIsOneAtItsNodeAndHasTheSlopesOfItsValues(Shape shape) {
        double[] node = new double[3];
        for (int degree = 1; degree <= 2; degree++) {
            ReferenceElement element = ReferenceElement.of(shape, degree);
            for (int i = 0; i < element.size(); i++) {
                for (int j = 0; j < element.size(); j++) {
                    element.node(j, node);
                    assertThat(element.value(i, node)).isCloseTo(i == j ? 1 : 0, within(1e-15));
                }
                for (int axis = 0; axis < shape.dimension(); axis++) {
                    double[] point = {0.21, 0.33, 0.17};
                    double slope = element.derivative(i, axis, point);
                    point[axis] += 0.1;
                    double ahead = element.value(i, point);
                    point[axis] -= 0.2;
                    assertThat(slope).isCloseTo((ahead - element.value(i, point)) / 0.2, within(1e-13));
                }
            }
        }
    }
}
