package org.imbibe.scheme.bounded.upwind;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.api.solver.TransportSolver;
import org.imbibe.discretization.Loops;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.scheme.bounded.advection.CellMatrix;

/** Solves the wetting balance of one substep by Newton's method. Each cell's equation is divided by its total amount. */
final class BackwardEulerStep {
    /** The greatest error of a cell's balance, and the most by which it may take a saturation out of [0, 1]. */
    private static final double TOLERANCE = 1e-4;

    private static final double OVERSHOOT = 1e-10;

    /** The greatest change of a saturation in one iteration (Appleyard's chop). It halves where the changes alternate. */
    private static final double CHOP = 0.2;

    private static final double LINEAR_REDUCTION = 1e-3;
    private static final int MOST_ITERATIONS = 30;
    private static final int MOST_LINEAR_ITERATIONS = 200;
    private static final int GRAIN = 4096;

    private final Mesh mesh;
    private final Faces faces;
    private final PhaseUpwindFluxes fluxes;
    private final PhaseProperties phases;
    private final CellMatrix pattern;
    private final TransportSolver.Session solver;
    private final double[] amount;
    private final double[] residual;
    private final double[] change;
    private final double[] lastChange;
    private final double[] chop;

    /** Each cell's net gain of amount in a second, its prescribed wetting rate, and the rate at which wells take its mixture. */
    private final double[] gain;

    private final double[] prescribed;
    private final double[] resident;

    @Inject
    BackwardEulerStep(Mesh mesh, PhaseUpwindFluxes fluxes, TransportSolver transportSolver) {
        this.mesh = mesh;
        this.fluxes = fluxes;
        faces = mesh.faces();
        phases = fluxes.phases;
        pattern = new CellMatrix(mesh);
        solver = transportSolver.open(pattern.matrix, mesh.workers());
        amount = new double[mesh.cells()];
        residual = new double[mesh.cellsWithGhosts()];
        change = new double[residual.length];
        lastChange = new double[amount.length];
        chop = new double[amount.length];
        gain = new double[amount.length];
        prescribed = new double[amount.length];
        resident = new double[amount.length];
    }

    /** Takes the flow of a step. */
    void begin(State start, Flow flow) {
        fluxes.begin(start, flow);
        Arrays.fill(prescribed, 0);
        Arrays.fill(resident, 0);
        for (int cell = 0; cell < gain.length; cell++) {
            gain[cell] = 0;
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                gain[cell] -= (1 - 2 * (faces.sides()[k] & 1)) * flow.flux()[faces.sides()[k] >> 1];
            }
        }
        SourceTerms terms = flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            gain[terms.cell(term)] += terms.rate(term);
            if (terms.resident(term)) {
                resident[terms.cell(term)] += terms.rate(term);
            } else {
                prescribed[terms.cell(term)] += terms.wettingRate(term);
            }
        }
    }

    /**
     * Returns what moves during a substep, or nothing if Newton's method fails. All processes call this together.
     *
     * @param saturation a guess for cells and ghosts, which is overwritten
     */
    Optional<WettingTransfer> solve(State start, SourceTerms terms, double length, double[] saturation) {
        Arrays.setAll(amount, cell -> start.wetting()[cell] + start.nonwetting()[cell] + length * gain[cell]);
        Arrays.fill(chop, CHOP);
        Arrays.fill(lastChange, 0);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            fluxes.evaluate(saturation, start.time() + length / 2);
            double[] worst = Loops.maxima(
                    mesh.workers(), amount.length, (from, to) -> assemble(start, length, saturation, from, to));
            mesh.halo().communicator().max(worst);
            if (!(worst[0] < Double.POSITIVE_INFINITY)) {
                break;
            }
            // Without any iteration, a slow change would be an explicit step.
            if (worst[0] <= (iteration == 0 ? OVERSHOOT : TOLERANCE) && worst[1] <= OVERSHOOT) {
                return Optional.of(moved(terms, length));
            }
            Arrays.fill(change, 0);
            solver.factor();
            double target = LINEAR_REDUCTION * solver.residualNorm(residual, change);
            if (!solver.solve(residual, change, target, MOST_LINEAR_ITERATIONS)) {
                break;
            }
            update(saturation, iteration);
        }
        return Optional.empty();
    }

    /** Fills some rows, and returns their greatest residual and the most by which their balances would add to an overshoot. */
    private double[] assemble(State start, double length, double[] saturation, int from, int to) {
        SparseMatrix matrix = pattern.matrix;
        double[] value = matrix.value();
        int[] first = faces.start();
        int[] sides = faces.sides();
        double[] worst = new double[2];
        Arrays.fill(value, matrix.start()[from], matrix.start()[to], 0);
        for (int cell = from; cell < to; cell++) {
            double weight = length / amount[cell];
            double inflow = prescribed[cell];
            double diagonal = 0;
            if (resident[cell] != 0) {
                inflow += resident[cell] * phases.fraction(cell);
                diagonal -= resident[cell] * phases.fractionSlope(cell);
            }
            for (int k = first[cell]; k < first[cell + 1]; k++) {
                int face = sides[k] >> 1;
                boolean inner = (sides[k] & 1) == 0;
                inflow += inner ? -fluxes.rate[face] : fluxes.rate[face];
                diagonal += inner ? fluxes.byInner[face] : -fluxes.byOuter[face];
                if (pattern.across[k] >= 0) {
                    value[pattern.across[k]] += weight * (inner ? fluxes.byOuter[face] : -fluxes.byInner[face]);
                }
            }
            double s = saturation[cell];
            double ratio = phases.packingRatio[cell];
            double packing = s * ratio + 1 - s;
            double balance = start.wetting()[cell] / amount[cell] + weight * inflow;
            value[pattern.diagonal[cell]] += ratio / (packing * packing) + weight * diagonal;
            residual[cell] = amount[cell] > 0 ? balance - Fluids.share(s, ratio) : Double.POSITIVE_INFINITY;
            double overshoot = Math.max(
                    Math.min(0, start.wetting()[cell] / amount[cell]) - balance,
                    Math.min(0, start.nonwetting()[cell] / amount[cell]) - (1 - balance));
            worst[0] = Math.max(worst[0], Math.abs(residual[cell]));
            worst[1] = Math.max(worst[1], overshoot);
        }
        return worst;
    }

    /** Only the iterate is kept within bounds. The state comes from the fluxes, which conserve both phases. */
    private void update(double[] saturation, int iteration) {
        mesh.workers().split(amount.length, GRAIN, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double wanted = change[cell];
                double last = lastChange[cell];
                if (iteration > 2 && wanted * last < 0 && Math.abs(wanted) > Math.abs(last) / 2) {
                    chop[cell] = Math.abs(last) / 2;
                } else if (wanted * last > 0) {
                    chop[cell] = Math.min(CHOP, 2 * chop[cell]);
                }
                lastChange[cell] = Math.max(-chop[cell], Math.min(chop[cell], wanted));
                saturation[cell] = Math.max(0, Math.min(1, saturation[cell] + lastChange[cell]));
            }
        });
        mesh.halo().share(saturation);
    }

    private WettingTransfer moved(SourceTerms terms, double length) {
        WettingTransfer moved = new WettingTransfer(new double[faces.count()], new double[terms.count()]);
        Arrays.setAll(moved.faces(), face -> length * fluxes.rate[face]);
        Arrays.setAll(
                moved.terms(),
                term -> length
                        * (terms.resident(term)
                                ? terms.rate(term) * phases.fraction(terms.cell(term))
                                : terms.wettingRate(term)));
        return moved;
    }
}
