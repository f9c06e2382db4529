package org.imbibe.discretization;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.mesh.builtin.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EgSystemTest {
    private final EgSpace space = new EgSpace(
            Box.of(new double[] {1, 1}, new int[] {4, 4}).build(0, 1, Workers.SERIAL, Communicator.ALONE), 1, 0);
    private final EgSystem system = new EgSystem(space);
    private final Recorder recorder = new Recorder();

    /** Links each unknown to some that follow it, except across a gap. */
    private SparseMatrix chain(int reach, int gap, double weight) {
        system.clear();
        for (int i = 0; i < space.size(); i++) {
            for (int j = i + 1; j <= i + reach && j < space.size(); j++) {
                system.link(i, j, i <= gap && gap < j ? 0 : weight);
            }
        }
        system.finish(recorder);
        return recorder.systems.get(recorder.systems.size() - 1).matrix();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, 30})
    void aWrongExpectationOfTheRowsChangesNothing(int width) {
        SparseMatrix plain = new EgSystemTest().chain(3, -1, 2);
        system.expect(width, width, width);
        SparseMatrix matrix = chain(3, -1, 2);
        assertThat(matrix.start()).isEqualTo(plain.start());
        assertThat(matrix.column()).isEqualTo(plain.column());
        assertThat(matrix.value()).isEqualTo(plain.value());
    }

    private static long anchors(SparseMatrix matrix) {
        return IntStream.range(0, matrix.rows())
                .filter(row -> Arrays.stream(matrix.value(), matrix.start()[row], matrix.start()[row + 1])
                                .sum()
                        > 0)
                .count();
    }

    @Test
    void patternLastsUntilItMustGrowOrIsMostlyEmpty() {
        int[] first = chain(1, -1, 1).column();
        assertThat(chain(1, -1, 2).column()).isSameAs(first);
        assertThat(chain(6, -1, 1).column()).hasSizeGreaterThan(first.length);
        assertThat(chain(1, -1, 1).column()).isEqualTo(first);
    }

    @Test
    void eachConnectedPartHasOneAnchor() {
        assertThat(anchors(chain(1, -1, 1))).isEqualTo(1);
        assertThat(anchors(chain(1, 9, 1))).isEqualTo(2);
        assertThat(anchors(chain(1, -1, 1))).isEqualTo(1);
    }

    private static final class Recorder implements LinearSolver.Session {
        final List<LinearSystem> systems = new ArrayList<>();

        @Override
        public void update(LinearSystem system) {
            systems.add(system);
        }

        @Override
        public int solve(double[] right, double[] solution, double scale) {
            throw new UnsupportedOperationException();
        }
    }
}
