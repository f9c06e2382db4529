package org.imbibe.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.solvers.Systems.distance;
import static org.imbibe.solvers.Systems.multiply;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.solvers.factor.Elimination;
import org.imbibe.solvers.sparse.Csr;
import org.junit.jupiter.api.Test;

class DirectTest {
    private static Csr grid(int dimension, int side) {
        int size = (int) Math.pow(side, dimension);
        int[] start = new int[size + 1];
        int[] column = new int[(2 * dimension + 1) * size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            column[count++] = i;
            for (int step = 1; step < size; step *= side) {
                column[count] = i - step;
                count += i / step % side > 0 ? 1 : 0;
                column[count] = i + step;
                count += i / step % side < side - 1 ? 1 : 0;
            }
            start[i + 1] = count;
        }
        return Csr.packed(size, start, column, new double[column.length]);
    }

    @Test
    void pressureAndTransportSystemsAreSolvedToRounding() {
        int[] cells = {9, 8, 7};
        LinearSystem pressure = Systems.pressure(cells, new double[] {1, 2, 3}, Systems.patches(cells, 1, 1e4, 1));
        for (LinearSystem system : List.of(pressure, Systems.transport(30, 100, 1e3))) {
            double[] exact = Systems.random(system.matrix().rows(), 1);
            double[] x = new double[exact.length];
            assertThat(Systems.solve(new Direct(), system, multiply(system.matrix(), exact), x))
                    .isLessThan(4);
            assertThat(distance(x, exact)).isLessThan(1e-9);
        }
    }

    @Test
    void zerosOnTheDiagonalArePivotedAwayAndNewValuesAreFollowed() {
        SparseMatrix matrix =
                new Assembly(3).add(0, 1, 2).add(1, 2, 4).add(2, 0, 8).matrix();
        LinearSolver.Session session = new Direct().open();
        double[] x = new double[3];
        session.update(new LinearSystem(matrix));
        session.solve(new double[] {2, 8, 24}, x, 0);
        assertThat(x).containsExactly(new double[] {3, 1, 2}, within(1e-14));
        matrix.value()[0] = -1;
        session.update(new LinearSystem(matrix));
        session.solve(new double[] {2, 8, 24}, x, 0);
        assertThat(x).containsExactly(new double[] {3, -2, 2}, within(1e-14));
    }

    /** George's bound for a k × k grid is 31/4 k² log₂ k; a band would hold k³. */
    @Test
    void fillOnAGridIsThatOfNestedDissection() {
        Elimination plan = Elimination.plan(grid(2, 128), Elimination.MOST_WORK).orElseThrow();
        assertThat(plan.fill()).isLessThan(31 * 128 * 128 * 7 / 4);
        assertThat(Arrays.stream(plan.order()).sorted().toArray())
                .isEqualTo(IntStream.range(0, 128 * 128).toArray());
    }

    @Test
    void aCubeThatWouldTakeTooLongIsRefused() {
        Csr cube = grid(3, 60);
        Arrays.fill(cube.value(), 1);
        LinearSystem system =
                new LinearSystem(new SparseMatrix(Halo.alone(cube.rows()), cube.start(), cube.column(), cube.value()));
        assertThatThrownBy(() -> Systems.solve(new Direct(), system, Systems.sources(system), new double[cube.rows()]))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("216,000 unknowns", "solver = gmres");
    }
}
