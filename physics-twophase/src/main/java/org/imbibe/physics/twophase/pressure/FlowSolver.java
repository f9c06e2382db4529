package org.imbibe.physics.twophase.pressure;

import java.util.Arrays;
import java.util.Locale;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.CutFaces;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Pressure;
import org.imbibe.physics.twophase.stage.StepTooLong;
import org.imbibe.physics.twophase.wells.WellEquations;
import org.imbibe.physics.twophase.wells.Wellbore;

/** One pressure solve from start to end: coefficients, equations, wells, and fluxes that balance. */
final class FlowSolver implements AutoCloseable {
    /** A solve goes on if the flow turns out this many times weaker than the one that its tolerance was relative to. */
    private static final double WEAKER = 20;

    private static final int MOST_RESTARTS = 3;

    private final Model model;
    private final Mesh mesh;
    private final WellEquations wells;
    private final Coefficients coefficients;
    private final Supply supply;
    private final Discretization discretization;
    private final EgSystem system;
    private final Guesses guesses;
    private final LinearSolver.Session session;
    private int iterations;

    FlowSolver(Model model, int degree, WellEquations wells, Moment first, Discretization.Factory factory) {
        this.model = model;
        this.wells = wells;
        mesh = model.mesh();
        EgSpace space =
                new EgSpace(mesh, degree, WellEquations.UNKNOWNS * wells.bores().size());
        coefficients = new Coefficients(model, first);
        supply = new Supply(model, coefficients, degree);
        discretization = factory.on(model, space, coefficients, supply);
        system = new EgSystem(space);
        guesses = new Guesses(space, discretization);
        session = model.problem().keys().solver.open();
    }

    Flow solve(Moment moment) {
        Pressure old = moment.now().pressure();
        double reference = mean(old.means());
        coefficients.update(moment);
        supply.update();
        wells.begin(coefficients, moment.time());
        discretization.prepare(reference);
        double[] unknowns = guesses.at(moment.time(), reference, old.function());
        double scale = Velocities.throughput(mesh, old.velocity());
        iterations = 0;
        Parts parts;
        ClosedParts closed;
        double[] flux;
        do {
            parts = new Parts(model, wells.bores());
            closed = new ClosedParts(model, parts, coefficients);
            closed.matchRates(supply, wells.bores());
            system.clear();
            discretization.assemble(system);
            wells.assemble(system, reference, unknowns);
            system.finish(session);
            flux = converge(unknowns, scale);
            wells.measure(system.space(), reference, unknowns);
        } while (wells.reconsider());
        guesses.keep(moment.time(), reference, unknowns);
        Pressure pressure = balance(discretization.function(unknowns), reference, flux, parts, closed);
        wells.addTaps(supply.taps());
        return new Flow(flux, supply.taps(), pressure, wells.bottomHole(), iterations);
    }

    @Override
    public void close() {
        session.close();
    }

    /** Solves until the residual is small beside the fluxes themselves, and returns them. */
    private double[] converge(double[] unknowns, double expected) {
        double strictness = model.problem().strictness();
        double scale = expected;
        for (int restart = 0; ; restart++) {
            iterations += system.solve(session, unknowns, strictness * scale);
            double[] flux = discretization.fluxes(unknowns);
            double found = Velocities.norm(mesh, flux);
            if (found == 0 || restart == MOST_RESTARTS || scale > 0 && scale < WEAKER * found) {
                return flux;
            }
            scale = found;
        }
    }

    /** Corrects the fluxes and the level of pressure in closed parts, and returns the pressure. */
    private Pressure balance(
            CellPolynomials function, double reference, double[] flux, Parts parts, ClosedParts closed) {
        double[] means = function.means();
        Arrays.setAll(means, cell -> means[cell] + reference);
        agreeOnCuts(flux);
        double[] excess = excess(means, flux);
        double[] rises = closed.settle(means, excess);
        parts.drain(excess, flux);
        wells.raise(cell -> rises[parts.ofCell(cell)]);
        double[] values = function.values();
        mesh.workers().split(means.length, 4096, (from, to, worker) -> {
            for (int cell = from, k = function.stride() * from; cell < to; cell++) {
                double rise = rises[parts.ofCell(cell)];
                means[cell] += rise;
                for (int i = 0; i < function.stride(); i++) {
                    values[k++] += reference + rise;
                }
            }
        });
        double[] saturation = coefficients.moment().now().saturation();
        requireDensity(means);
        return new Pressure(
                function,
                means,
                Velocities.of(model, flux, cell -> coefficients.packing(saturation[cell], means[cell])));
    }

    /** Two processes may round a shared face's flux differently. That of the inner cell counts. */
    private void agreeOnCuts(double[] flux) {
        CutFaces cuts = CutFaces.of(model);
        if (cuts.ghostSides().length > 0) {
            double[] bySide = new double[2 * flux.length];
            Arrays.setAll(bySide, side -> flux[side >> 1]);
            cuts.share(bySide);
            Arrays.setAll(flux, face -> bySide[2 * face]);
        }
    }

    /** Returns what each cell gains beyond what its pores take up. */
    private double[] excess(double[] means, double[] flux) {
        double[] old = coefficients.moment().filled().pressure().means();
        int[] start = mesh.faces().start();
        int[] sides = mesh.faces().sides();
        double[] excess = new double[mesh.cells()];
        model.problem().workers().split(excess.length, 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double gain = supply.rate(cell)
                        + coefficients.surplus[cell]
                        - coefficients.storage[cell] * (means[cell] - old[cell]);
                for (int k = start[cell]; k < start[cell + 1]; k++) {
                    gain -= (sides[k] & 1) == 0 ? flux[sides[k] >> 1] : -flux[sides[k] >> 1];
                }
                excess[cell] = gain;
            }
        });
        for (Wellbore well : wells.bores()) {
            for (int k = 0; k < well.size(); k++) {
                if (well.cell(k) >= 0) {
                    excess[well.cell(k)] += well.rate(k);
                }
            }
        }
        return excess;
    }

    /** A density that is linear in pressure vanishes at p = −1 / c. */
    private void requireDensity(double[] means) {
        Fluids fluids = model.problem().fluids();
        if (fluids.compressible()) {
            double least = model.problem()
                    .communicator()
                    .min(Arrays.stream(means).min().orElse(0));
            if (!(1 + Math.max(fluids.wetting().compressibility, fluids.nonwetting().compressibility) * least > 0)) {
                throw new StepTooLong(
                        String.format(
                                Locale.ROOT,
                                "the pressure fell to %.4g Pa, where a phase has no density left; withdraw less, or hold a pressure somewhere",
                                least),
                        0.25);
            }
        }
    }

    private double mean(double[] values) {
        double[] sums = {0, mesh.cells()};
        for (int cell = 0; cell < mesh.cells(); cell++) {
            sums[0] += values[cell];
        }
        model.problem().communicator().sum(sums);
        return sums[0] / sums[1];
    }
}
