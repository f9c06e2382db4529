package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Locale;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.wells.Wellbore;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.scheme.StepTooLong;

/** One pressure solve from start to end: coefficients, equations, wells, and fluxes that balance. */
final class PressureSystem implements AutoCloseable {
    /** A solve goes on if the flow turns out this many times weaker than the one that its tolerance was relative to. */
    private static final double WEAKER = 20;

    private static final int MOST_RESTARTS = 3;

    private final PorousMedium medium;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final BoundaryGauges gauges;
    private final Outlets outlets;
    private final EndPieces endPieces;
    private final ManufacturedSolution exact;
    private final ProcessFaces cuts;
    private final SpanningTreeFluxCorrection forest;
    private final Mesh mesh;
    private final WellEquations wells;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final PressureDiscretization discretization;
    private final EgSystem system;
    private final PressureGuess guesses;
    private final LinearSolver.Session session;
    private int iterations;
    private double repair;

    @Inject
    PressureSystem(
            int degree,
            WellEquations wells,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            PressureDiscretization.Factory factory,
            PorousMedium medium,
            BoundaryConditions boundaries,
            Fluids fluids,
            MaterialLaws materials,
            HalfTransmissibilities halves,
            ManufacturedSolution exact,
            ProcessFaces cuts,
            SpanningTreeFluxCorrection forest,
            LinearSolver solver) {
        mesh = medium.mesh();
        this.medium = medium;
        this.boundaries = boundaries;
        this.fluids = fluids;
        gauges = new BoundaryGauges(materials, boundaries, fluids, halves, coefficients);
        this.exact = exact;
        this.cuts = cuts;
        this.forest = forest;
        this.wells = wells;
        EgSpace space =
                new EgSpace(mesh, degree, WellEquations.UNKNOWNS * wells.bores().size());
        this.coefficients = coefficients;
        this.supply = supply;
        discretization = factory.on(space, coefficients, supply);
        outlets = new Outlets(materials, boundaries, fluids, halves, coefficients, supply, discretization);
        endPieces = new EndPieces(materials, boundaries, fluids, halves, coefficients, supply, discretization);
        system = new EgSystem(space);
        guesses = new PressureGuess(space, discretization);
        session = solver.open();
    }

    /** Solves with a factor on the solver's tolerance. */
    Flow solve(TimeLevel moment, double looseness) {
        PressureField old = moment.now().pressure();
        double reference = mean(old.means());
        coefficients.update(moment);
        supply.update();
        wells.begin(coefficients, moment.time());

        double[] unknowns = guesses.at(moment.time(), reference, old.function());
        double scale = CellVelocities.throughput(mesh, old.velocity());
        iterations = 0;
        ConnectedRegions parts;
        ClosedRegions closed;
        double[] flux;
        boolean first = true;
        do {
            parts = new ConnectedRegions(mesh, forest, wells.bores());
            closed = new ClosedRegions(medium, boundaries, fluids, parts, coefficients);
            closed.matchRates(supply, wells.bores());
            if (first) {
                outlets.begin();
                endPieces.begin();
                discretization.prepare(reference);
                first = false;
            }
            do {
                system.clear();
                discretization.assemble(system);
                wells.assemble(system, reference, unknowns);
                system.finish(session);
                flux = converge(unknowns, scale, looseness);
            } while (reconsiderBoundaries(flux, unknowns, reference));
            wells.measure(system.space(), reference, unknowns);
        } while (Boolean.logicalOr(wells.reconsider(), discretization.reconsider(unknowns)));
        endPieces.finish(flux);
        guesses.keep(moment.time(), reference, unknowns);
        PressureField pressure = balance(unknowns, reference, flux, parts, closed);
        wells.addTerms(supply.terms());
        Flow.Readings readings = new Flow.Readings(gauges.read(discretization, pressure.means(), flux), repair);
        return new Flow(flux, supply.terms(), pressure, wells.bottomHole(), iterations, null, readings);
    }

    @Override
    public void close() {
        session.close();
    }

    /** Follows a solution in the conditions of rate boundaries and outlets, and tells whether any has changed. */
    private boolean reconsiderBoundaries(double[] flux, double[] unknowns, double reference) {
        boolean changed = endPieces.adjust(flux);
        if (!changed && supply.adjustable()) {
            // Only a closed face needs the pressure of its cell.
            double[] pressures =
                    supply.anyClosed() ? discretization.function(unknowns).means() : new double[0];
            Arrays.setAll(pressures, cell -> pressures[cell] + reference);
            changed = outlets.reconsider(flux, pressures);
            changed |= endPieces.reconsider(flux, pressures);
        }
        if (changed) {
            discretization.prepare(reference);
        }
        return changed;
    }

    /** Solves until the residual is small beside the fluxes themselves, and returns them. */
    private double[] converge(double[] unknowns, double expected, double looseness) {
        double strictness = exact.given() ? exact.strictness() : looseness;
        double scale = expected;
        for (int restart = 0; ; restart++) {
            iterations += system.solve(session, unknowns, strictness * scale);
            double[] flux = discretization.fluxes(unknowns);
            double found = CellVelocities.norm(mesh, flux);
            if (found == 0 || restart == MOST_RESTARTS || scale > 0 && scale < WEAKER * found) {
                return flux;
            }
            scale = found;
        }
    }

    /** Corrects the fluxes and the level of pressure in closed parts, and returns the pressure. */
    private PressureField balance(
            double[] unknowns, double reference, double[] flux, ConnectedRegions parts, ClosedRegions closed) {
        CellPolynomials function = discretization.function(unknowns);
        double[] means = discretization.means(unknowns, function);
        Arrays.setAll(means, cell -> means[cell] + reference);
        agreeOnCuts(flux);
        double[] excess = excess(means, flux);
        double[] rises = closed.settle(means, excess);
        repair = 0;
        for (double amount : excess) {
            repair += Math.abs(amount);
        }
        parts.drain(excess, flux);
        wells.raise(cell -> rises[parts.ofCell(cell)]);
        Arrays.setAll(means, cell -> means[cell] + rises[parts.ofCell(cell)]);
        function.shiftTo(means);
        double[] saturation = coefficients.moment().now().saturation();
        requireDensity(means);
        return new PressureField(
                function,
                means,
                CellVelocities.of(mesh, flux, cell -> coefficients.packing(saturation[cell], means[cell])));
    }

    /** Two processes may round a shared face's flux differently. That of the inner cell counts. */
    private void agreeOnCuts(double[] flux) {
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
        mesh.workers().split(excess.length, 4096, (from, to, worker) -> {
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

    /** A density that is linear in pressure vanishes at p = −1 / c, and a pvt law too holds within a range only. */
    private void requireDensity(double[] means) {
        if (fluids.compressible() || !fluids.linear()) {
            double[] extremes = Loops.extremes(mesh.workers(), means, mesh.cells());
            mesh.halo().communicator().max(extremes);
            requireFluids(-extremes[0], "fell", "withdraw");
            requireFluids(extremes[1], "rose", "inject");
        }
    }

    private void requireFluids(double pressure, String change, String cause) {
        fluids.defect(pressure).ifPresent(defect -> {
            throw new StepTooLong(
                    String.format(
                            Locale.ROOT,
                            "the pressure %s to %.4g Pa, where %s; %s less, or hold a pressure somewhere",
                            change,
                            pressure,
                            defect,
                            cause),
                    0.25);
        });
    }

    private double mean(double[] values) {
        double[] sums = {0, mesh.cells()};
        for (int cell = 0; cell < mesh.cells(); cell++) {
            sums[0] += values[cell];
        }
        mesh.halo().communicator().sum(sums);
        return sums[0] / sums[1];
    }
}
