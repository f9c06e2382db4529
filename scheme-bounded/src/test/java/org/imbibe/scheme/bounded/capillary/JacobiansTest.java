package org.imbibe.scheme.bounded.capillary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.imbibe.api.Field;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.testkit.SmallCase;
import org.imbibe.testkit.SmallRun;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each matrix of Newton's method against central differences of its residual, at seeded random saturations. */
class JacobiansTest {
    private static final double STEP = 300;

    private static SmallRun start(String rock, double compressibility) {
        Field permeability = switch (rock) {
            case "one" -> Field.constant(1e-12);
            case "two" -> (x, y, z, t) -> x < 0.5 ? 1e-12 : 2e-13;
            default -> (x, y, z, t) -> 1e-12 * Math.pow(10, Math.sin(91 * x + 53 * y));
        };
        return SmallCase.on(Box.of(new double[] {1, 1}, new int[] {4, 4}))
                .with("rock.permeability", permeability)
                .with("capillary", "leverett")
                .with("capillary.reference-porosity", 0.2)
                .with("capillary.reference-permeability", 1e-12)
                .with("capillary.base", "brooks-corey")
                .with("capillary.base.entry-pressure", 2000)
                .with("capillary.base.lambda", 2)
                .with("gravity", new double[] {0, -9.81})
                .with("nonwetting.compressibility", compressibility)
                .with("initial.saturation", 0.4)
                .with("boundary.xmin.inflow", 1e-6)
                .with("boundary.ymax.pressure", 0)
                .with("well.out.position", new double[] {0.9, 0.1})
                .with("well.out.radius", 1e-3)
                .with("well.out.pressure", -1000)
                .start();
    }

    private static double[] random(int size, long seed, double least, double most) {
        return new Random(seed).doubles(size, least, most).toArray();
    }

    /** Returns how much a residual falls along a direction. */
    private static double[] fall(UnaryOperator<double[]> residual, double[] at, double[] direction) {
        double[][] sides = new double[2][at.length];
        Arrays.setAll(sides[0], k -> at[k] - 1e-7 * direction[k]);
        Arrays.setAll(sides[1], k -> at[k] + 1e-7 * direction[k]);
        double[] before = residual.apply(sides[0]);
        double[] after = residual.apply(sides[1]);
        Arrays.setAll(before, k -> (before[k] - after[k]) / 2e-7);
        return before;
    }

    private static void assertNear(double[] product, double[] differences, double share) {
        double size = Arrays.stream(differences).map(Math::abs).average().orElseThrow();
        for (int k = 0; k < product.length; k++) {
            assertThat(product[k])
                    .as("row %d", k)
                    .isCloseTo(differences[k], within(share * (size + Math.abs(differences[k]))));
        }
    }

    @ParameterizedTest
    @CsvSource({"one, 0, 1", "one, 1e-7, 2", "two, 0, 3", "two, 0, 4", "many, 0, 5", "many, 1e-7, 6"})
    void ofTransportInAFixedFlow(String rock, double compressibility, long seed) {
        SmallRun run = start(rock, compressibility);
        TwoPointNetwork network = run.components().get(TwoPointNetwork.class);
        SiteProperties sites = new SiteProperties(network);
        FaceRegimes regimes =
                FaceRegimes.atStart(network, sites, run.components().get(Buoyancy.class), run.state(), run.flow(STEP));
        ImplicitSubstep substep = new ImplicitSubstep(regimes, sites, run.state(), STEP, false);
        double[] s = random(network.cells, seed, 0.1, 0.9);
        DeferredCorrections corrections =
                new DeferredCorrections(substep, run.state().saturation());
        new SlopeCorrection(network, sites).correct(substep, s, corrections);
        TransportEquations equations = new TransportEquations(network, sites);
        double[] direction = random(s.length, -seed, -1, 1);
        double[] differences = fall(
                at -> {
                    equations.linearize(substep, corrections, at);
                    return equations.residual.clone();
                },
                s,
                direction);

        equations.linearize(substep, corrections, s);

        SparseMatrix matrix = equations.matrix;
        double[] product = new double[s.length];
        for (int row = 0; row < s.length; row++) {
            for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
                product[row] += matrix.value()[k] * direction[matrix.column()[k]];
            }
        }
        assertNear(product, differences, 0.01);
    }

    @ParameterizedTest
    @CsvSource({"one, 0, 1", "two, 1e-7, 2", "many, 0, 3", "many, 1e-7, 4"})
    void ofBothBalancesTogether(String rock, double compressibility, long seed) {
        SmallRun run = start(rock, compressibility);
        Flow flow = run.flow(STEP);
        PhaseBalances balances = run.components().get(PhaseBalances.class);
        PhaseBalances.Step step = balances.begin(run.state(), flow, STEP);
        int cells = run.mesh().cells();
        double[] state = random(2 * cells, seed, 0.1, 0.9);
        double[] direction = random(2 * cells, -seed, -1, 1);
        for (int cell = 0; cell < cells; cell++) {
            state[2 * cell] = flow.pressure().means()[cell] + 500 * state[2 * cell];
            direction[2 * cell] *= 1000;
        }
        UnaryOperator<double[]> residual = at -> {
            double[][] parts = new double[2][cells];
            Arrays.setAll(parts[0], cell -> at[2 * cell]);
            Arrays.setAll(parts[1], cell -> at[2 * cell + 1]);
            step.linearize(parts[0], parts[1]);
            return balances.residual.clone();
        };
        double[] differences = fall(residual, state, direction);

        assertThat(residual.apply(state)).doesNotContain(Double.NaN);

        SparseMatrix pattern = balances.pattern;
        double[] product = new double[2 * cells];
        for (int row = 0; row < product.length; row++) {
            for (int k = pattern.start()[row / 2]; k < pattern.start()[row / 2 + 1]; k++) {
                int at = 4 * k + 2 * (row % 2);
                product[row] += balances.blocks[at] * direction[2 * pattern.column()[k]]
                        + balances.blocks[at + 1] * direction[2 * pattern.column()[k] + 1];
            }
        }
        assertNear(product, differences, 0.01);
    }
}
