package org.imbibe.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.imbibe.solvers.Systems.distance;
import static org.imbibe.solvers.Systems.gmres;
import static org.imbibe.solvers.Systems.multiply;
import static org.imbibe.solvers.Systems.patches;
import static org.imbibe.solvers.Systems.pressure;
import static org.imbibe.solvers.Systems.random;
import static org.imbibe.solvers.Systems.residual;
import static org.imbibe.solvers.Systems.solve;
import static org.imbibe.solvers.Systems.sources;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.SimulationException;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GmresTest {
    private static final int[] CELLS = {24, 24};
    private static final double[] SQUARE = {1, 1};

    private final LinearSystem system = pressure(CELLS, SQUARE, patches(CELLS, 2, 1e3, 1));
    private final double[] right = sources(system);
    private final double[] x = new double[right.length];
    private final Gmres solver = gmres(Systems.multigrid(), 1e-9);

    @Test
    void everyPreconditionerFindsAKnownSolution() {
        double[] exact = random(x.length, 2);
        for (Preconditioner preconditioner : List.of(Systems.triangular(), Systems.diagonal(), new Ilu())) {
            Gmres gmres = gmres(preconditioner, 1e-13);
            gmres.restart = 300;
            double[] found = new double[x.length];
            solve(gmres, system, multiply(system.matrix(), exact), found);
            assertThat(distance(found, exact)).isLessThan(1e-7);
        }
    }

    @Test
    void theTriangularFormNeedsFewerIterationsThanTheDiagonal() {
        assertThat(solve(gmres(Systems.triangular(), 1e-8), system, right, x.clone()))
                .isLessThan(solve(gmres(Systems.diagonal(), 1e-8), system, right, x.clone()));
    }

    @Test
    void restartsStillReachTheTolerance() {
        solver.restart = 3;
        assertThat(solve(solver, system, right, x)).isGreaterThan(3);
        assertThat(residual(system, right, x)).isLessThan(1e-9);
    }

    @Test
    void theScaleReplacesTheNormOfTheRightHandSide() {
        LinearSolver.Session session = solver.open();
        session.update(system);
        session.solve(right, x, 1e6 * Math.sqrt(2) * 1e-5);
        assertThat(residual(system, right, x)).isBetween(1e-6, 1e-3);
    }

    @Test
    void aGoodFirstGuessCostsNoPreconditioner() {
        solve(solver, system, right, x);
        Preconditioner never = unused -> {
            throw new AssertionError("built");
        };
        assertThat(solve(gmres(never, 1e-8), system, right, x)).isZero();
    }

    @Test
    void aZeroRightHandSideGivesZero() {
        double[] guess = random(x.length, 3);
        solve(solver, system, x, guess);
        assertThat(guess).containsOnly(0);
    }

    @Test
    void aToleranceBelowRoundingStopsAtTheFloor() {
        assertThat(solve(gmres(Systems.triangular(), 1e-30), system, right, x)).isLessThan(40);
        assertThat(residual(system, right, x)).isLessThan(1e-10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void dataThatIsNotFiniteIsReported(double bad) {
        system.matrix().value()[7] = bad;
        assertThatThrownBy(() -> solve(solver, system, right, x))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("not finite");
    }

    @Test
    void theIterationLimitIsReportedWithAdvice() {
        solver.maxIterations = 2;
        assertThatThrownBy(() -> solve(solver, system, right, x))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("after 2 iterations", "solver.max-iterations");
    }

    @Test
    void aSystemWithoutASolutionIsReported() {
        Assembly closed = new Assembly(200);
        IntStream.range(1, 200).forEach(i -> closed.connect(i - 1, i, 1 + 0.1 * Math.sin(i)));
        LinearSystem singular = new LinearSystem(closed.matrix());
        solver.fallback = true;
        for (LinearSolver each : List.of(solver, new Direct())) {
            assertThatThrownBy(() -> solve(each, singular, sources(singular), new double[200]))
                    .isInstanceOf(SimulationException.class);
        }
    }

    @Test
    void aSolutionThatSwallowsTheRightHandSideIsReported() {
        Assembly pair = new Assembly(2);
        pair.connect(0, 1, 1);
        solver.fallback = true;
        assertThatThrownBy(() -> solve(solver, new LinearSystem(pair.matrix()), new double[] {1, 0.5}, new double[2]))
                .isInstanceOf(SimulationException.class);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN})
    void aUselessPreconditionerFailsOrIsReplaced(double answer) {
        Gmres gmres = gmres(unused -> (residual, correction) -> Arrays.fill(correction, answer), 1e-9);
        assertThatThrownBy(() -> solve(gmres, system, right, x)).isInstanceOf(SimulationException.class);
        gmres.fallback = true;
        solve(gmres, system, right, x);
        assertThat(residual(system, right, x)).isLessThan(1e-9);
    }

    @Test
    void slowChangesShareBuildsAndANewPatternGetsItsOwn() {
        AtomicInteger builds = new AtomicInteger();
        Preconditioner counted = next -> {
            builds.incrementAndGet();
            return Systems.triangular().build(next);
        };
        LinearSolver.Session session = gmres(counted, 1e-8).open();
        for (int step = 0; step < 20; step++) {
            int front = step;
            IntToDoubleFunction rock = patches(CELLS, 2, 1e3, 1);
            double[] values = pressure(CELLS, SQUARE, c -> rock.applyAsDouble(c) * (c % 24 < front ? 3 : 1))
                    .matrix()
                    .value();
            System.arraycopy(values, 0, system.matrix().value(), 0, values.length);
            session.update(system);
            assertThat(session.solve(right, x, 0)).isLessThan(30);
            assertThat(residual(system, right, x)).isLessThan(1e-8);
        }
        int before = builds.get();
        assertThat(before).isLessThan(7);
        LinearSystem other = Systems.transport(9, 3, 1);
        double[] y = new double[81];
        session.update(other);
        session.solve(sources(other), y, 0);
        assertThat(builds).hasValue(before + 1);
        assertThat(residual(other, sources(other), y)).isLessThan(1e-8);
    }

    @Test
    void anAbruptChangeCostsLittleMoreThanABuild() {
        LinearSystem rock = Systems.laplacian(64, 1);
        LinearSystem other = Systems.laplacian(64, 1e6);
        double[] load = sources(rock);
        int fresh = solve(gmres(Systems.multigrid(), 1e-6), other, load, new double[load.length]);
        LinearSolver.Session session = gmres(Systems.multigrid(), 1e-6).open();
        session.update(rock);
        session.solve(load, new double[load.length], 0);
        double[] values = other.matrix().value();
        System.arraycopy(values, 0, rock.matrix().value(), 0, values.length);
        session.update(rock);
        double[] found = new double[load.length];
        assertThat(session.solve(load, found, 0)).isLessThan(2 * fresh + 17);
        assertThat(residual(other, load, found)).isLessThan(1e-6);
    }

    @Test
    void threadsDoNotChangeASingleBit() {
        int[] cells = {20, 20, 12};
        LinearSystem large = pressure(cells, new double[] {1, 1, 1}, patches(cells, 2, 1e4, 5));
        double[][] solutions = new double[2][large.matrix().rows()];
        for (int run = 0; run < 2; run++) {
            Threads threads = new Threads(1 + 2 * run);
            Gmres gmres = Systems.on(threads, gmres(Systems.on(threads, new BlockTriangular()), 1e-6));
            solve(gmres, large, sources(large), solutions[run]);
        }
        assertThat(solutions[1]).isEqualTo(solutions[0]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6})
    void fiveRanksNeedLessThanTwiceTheIterationsOfOne(double contrast) {
        LinearSystem whole = Systems.laplacian(128, contrast);
        double[] load = sources(whole);
        int serial = solve(gmres(Systems.multigrid(), 1e-6), whole, load, new double[load.length]);
        List<Integer> spread = Team.run(5, world -> {
            Share share = Share.of(whole, world, 5);
            double[] found = new double[share.unknowns().size()];
            return solve(gmres(Systems.multigrid(), 1e-6), share.system(), share.take(load), found);
        });
        assertThat(spread).allMatch(count -> count < 2 * serial);
    }

    @Test
    void ranksAgreeWithAKnownSolutionGhostsIncluded() {
        int[] cells = {40, 40};
        LinearSystem blocks = pressure(cells, new double[] {10, 1}, patches(cells, 2, 1e3, 1));
        for (LinearSystem whole : List.of(blocks, Systems.laplacian(64, 1e3), Systems.transport(48, 30, 1e3))) {
            double[] exact = random(whole.matrix().rows(), 4);
            List<Double> errors = Team.run(4, world -> {
                Share share = Share.of(whole, world, 3);
                double[] found = new double[share.unknowns().size()];
                Gmres gmres = gmres(Systems.multigrid(), 1e-13);
                solve(gmres, share.system(), share.take(multiply(whole.matrix(), exact)), found);
                return found.length == 0 ? 0 : distance(found, share.take(exact));
            });
            assertThat(errors).allMatch(error -> error < 1e-6);
        }
    }
}
