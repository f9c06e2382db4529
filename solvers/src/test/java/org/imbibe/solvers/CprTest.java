package org.imbibe.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CprTest {
    /** Pressure diffuses over the whole grid, saturation is carried and diffuses, and each acts on the other. */
    @ParameterizedTest
    @ValueSource(ints = {10, 80})
    void tenDigitsTakeFewIterationsOnAnyGrid(int n) {
        SparseMatrix transport = Systems.transport(n, 5, 1).matrix();
        double[] blocks = new double[4 * transport.value().length];
        double[] exact = Systems.random(2 * transport.rows(), n);
        double[] right = new double[exact.length];
        for (int row = 0; row < transport.rows(); row++) {
            for (int k = transport.start()[row]; k < transport.start()[row + 1]; k++) {
                int column = transport.column()[k];
                blocks[4 * k] = column == row ? 4 : -1;
                blocks[4 * k + 1] = 0.3 * blocks[4 * k];
                blocks[4 * k + 2] = column == row ? 0.1 : column == row - 1 ? -0.1 : 0;
                blocks[4 * k + 3] = transport.value()[k];
                for (int entry = 0; entry < 4; entry++) {
                    right[2 * row + entry / 2] += blocks[4 * k + entry] * exact[2 * column + entry % 2];
                }
            }
        }
        double[] solution = new double[exact.length];

        int iterations = new CprMethod().open(transport, Workers.SERIAL).solve(blocks, right, solution, 1e-10);

        assertThat(solution).containsExactly(exact, within(1e-6));
        assertThat(iterations).isLessThan(35);
    }
}
