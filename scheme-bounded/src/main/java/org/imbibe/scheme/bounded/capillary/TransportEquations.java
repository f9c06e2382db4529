package org.imbibe.scheme.bounded.capillary;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.scheme.bounded.advection.CellMatrix;

/** The backward Euler equations of a substep, linearized about given saturations. Each row is over its cell's amount. */
final class TransportEquations {
    /** What each cell lacks, as a share of its amount. */
    final double[] residual;

    /** The size of the rounding error in each residual. */
    final double[] noise;

    final SparseMatrix matrix;

    private final TwoPointNetwork network;

    private final SiteProperties sites;
    private final FaceFlux link;
    private final OutletFaces outlets;

    private final CellMatrix pattern;

    /** The wetting rate of each face with its two slopes, and of each source term with its one. */
    private final double[] faceRates;

    /** The saturations of the last linearization, and which of them the present one changes. */
    private final double[] linearizedAt;

    private final boolean[] moved;

    private double[] termRates = new double[0];

    TransportEquations(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;

        residual = new double[network.mesh.cellsWithGhosts()];
        noise = new double[network.cells];
        faceRates = new double[3 * network.faces.count()];

        linearizedAt = new double[residual.length];
        moved = new boolean[residual.length];
        link = new FaceFlux(network, sites);
        outlets = new OutletFaces(network, sites);
        pattern = new CellMatrix(network.mesh);
        matrix = pattern.matrix;
    }

    /** Linearizes all the equations. */
    void linearize(ImplicitSubstep substep, DeferredCorrections corrections, double[] s) {
        int terms = substep.regimes.flow.terms().count();
        termRates = termRates.length == 2 * terms ? termRates : new double[2 * terms];
        Arrays.fill(linearizedAt, Double.NaN);
        follow(substep, corrections, s);
    }

    /** Linearizes anew the equations that take a saturation which has changed. */
    void follow(ImplicitSubstep substep, DeferredCorrections corrections, double[] s) {
        Workers workers = network.mesh.workers();
        workers.split(moved.length, 1024, (from, to, worker) -> findMoved(s, from, to));
        workers.split(
                network.faces.interior(),
                1024,
                (from, to, worker) -> followFaces(substep.regimes, corrections, s, from, to));
        for (int face : network.boundaries.open()) {
            if (moved[network.inner[face]]) {
                sites.evaluateOutside(face, s, substep.end());
                linearizeBoundary(substep, corrections, face, s);
            }
        }
        workers.split(network.cells, 1024, (from, to, worker) -> followCells(substep, corrections, s, from, to));
    }

    private void findMoved(double[] s, int from, int to) {
        LawEvaluator laws = network.materials.newEvaluator();
        for (int site = from; site < to; site++) {
            moved[site] = s[site] != linearizedAt[site];
            if (moved[site]) {
                linearizedAt[site] = s[site];
                sites.evaluate(site, s[site], laws);
            }
        }
    }

    private void followFaces(FaceRegimes regimes, DeferredCorrections corrections, double[] s, int from, int to) {
        FaceFlux own = new FaceFlux(network, sites);
        for (int face = from; face < to; face++) {
            if (moved[network.inner[face]] || moved[network.outer[face]]) {
                keep(face, flux(own, regimes, corrections, face, s));
            }
        }
    }

    private void followCells(ImplicitSubstep substep, DeferredCorrections corrections, double[] s, int from, int to) {
        int[] start = matrix.start();
        int[] column = matrix.column();
        for (int cell = from; cell < to; cell++) {
            boolean touched = false;
            for (int k = start[cell]; k < start[cell + 1]; k++) {
                touched |= moved[column[k]];
            }
            if (touched) {
                linearizeSources(substep, corrections, cell, s);
                gather(substep, cell, s[cell]);
            }
        }
    }

    /** Follows a change of one cell's saturation in its fluxes and its row. Its neighbours' rows await {@link #gather}. */
    void relinearize(ImplicitSubstep substep, DeferredCorrections corrections, int cell, double[] s) {
        linearizedAt[cell] = s[cell];
        sites.evaluate(cell, s[cell], network.materials.evaluator());
        for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
            int face = network.faces.sides()[k] >> 1;
            if (face < network.faces.interior()) {
                keep(face, flux(link, substep.regimes, corrections, face, s));
            } else if (network.outer[face] >= 0) {
                sites.evaluateOutside(face, s, substep.end());
                linearizeBoundary(substep, corrections, face, s);
            }
        }
        linearizeSources(substep, corrections, cell, s);
        gather(substep, cell, s[cell]);
    }

    /** Returns the change that would satisfy a cell's linearized equation if its neighbours stayed as they are. */
    double localChange(int cell) {
        return residual[cell] / stiffness(cell);
    }

    /** Returns how much of a cell's fluid a unit change of its saturation moves. */
    double stiffness(int cell) {
        return Math.max(matrix.value()[pattern.diagonal[cell]], 0.5);
    }

    private DualNumber flux(FaceFlux by, FaceRegimes regimes, DeferredCorrections corrections, int face, double[] s) {
        DualNumber flux = by.at(face, regimes.flow.flux()[face], regimes.buoyancy[face], regimes.packing[face])
                .flux(!regimes.weak[face]);
        corrections.apply(face, s, sites.entry, flux);
        return flux;
    }

    private void keep(int face, DualNumber flux) {
        faceRates[3 * face] = flux.value;
        faceRates[3 * face + 1] = flux.inner;
        faceRates[3 * face + 2] = flux.outer;
    }

    private void linearizeBoundary(ImplicitSubstep substep, DeferredCorrections corrections, int face, double[] s) {
        if (network.boundaries.outlet(face)) {
            DualNumber leaving = outlets.flux(face, substep.regimes.flow, substep.start.time() + substep.length / 2);
            if (corrections.blended()) {
                corrections.apply(face, s, sites.entry, leaving);
            }
            keep(face, leaving);
            return;
        }
        Boundary boundary = Objects.requireNonNull(network.boundaries.of(face));
        double total = substep.regimes.flow.flux()[face];
        DualNumber flux = flux(link, substep.regimes, corrections, face, s);
        if (boundary.inflow() != null && total < 0) {
            double injected = network.boundaries.injectedFraction(face, substep.start.time() + substep.length / 2);
            flux.set(total * Fluids.share(injected, sites.ratio[network.inner[face]]), 0, 0);
        }
        keep(face, flux.set(flux.value, flux.inner + (boundary.saturation() == null ? flux.outer : 0), 0));
    }

    private void linearizeSources(ImplicitSubstep substep, DeferredCorrections corrections, int cell, double[] s) {
        SourceTerms terms = substep.regimes.flow.terms();
        for (int term = substep.regimes.firstTerm[cell]; term >= 0; term = substep.regimes.nextTerm[term]) {
            DualNumber rate = new DualNumber().set(terms.wettingRate(term));
            if (terms.resident(term)) {
                rate.set(sites.fraction(cell), sites.fractionSlope(cell), 0).times(terms.rate(term));
                corrections.applyToTerm(term, cell, s, rate);
            }
            termRates[2 * term] = rate.value;
            termRates[2 * term + 1] = rate.inner;
        }
    }

    /** Sums the present rates into a cell's row. */
    void gather(ImplicitSubstep substep, int cell, double s) {
        double[] value = matrix.value();
        int[] first = network.faces.start();
        int[] sides = network.faces.sides();
        Arrays.fill(value, matrix.start()[cell], matrix.start()[cell + 1], 0);
        double factor = substep.length / substep.amount[cell];
        double outflow = 0;
        double size = 0;
        double slope = 0;
        for (int k = first[cell]; k < first[cell + 1]; k++) {
            int at = 3 * (sides[k] >> 1);
            int outer = sides[k] & 1;
            double sign = 1 - 2 * outer;
            outflow += sign * faceRates[at];
            size += Math.abs(faceRates[at]) + Math.abs(faceRates[at + 1]) + Math.abs(faceRates[at + 2]);
            slope += sign * faceRates[at + 1 + outer];
            if (pattern.across[k] >= 0) {
                value[pattern.across[k]] += sign * factor * faceRates[at + 2 - outer];
            }
        }
        for (int term = substep.regimes.firstTerm[cell]; term >= 0; term = substep.regimes.nextTerm[term]) {
            outflow -= termRates[2 * term];
            slope -= termRates[2 * term + 1];
        }
        double ratio = sites.ratio[cell];
        double volumes = 1 + (ratio - 1) * s;
        value[pattern.diagonal[cell]] = ratio / (volumes * volumes) + factor * slope;
        residual[cell] = substep.start.wetting()[cell] / substep.amount[cell] - ratio * s / volumes - factor * outflow;
        noise[cell] = 1e-15 * factor * size;
    }

    /** Returns what the linearized rates move during the substep, once saturations have changed as given. */
    WettingTransfer exchange(ImplicitSubstep substep, double[] change) {
        double[] faces = new double[network.faces.count()];
        for (int face = 0; face < faces.length; face++) {
            double outer = face < network.faces.interior() ? change[network.outer[face]] : 0;
            faces[face] = substep.length
                    * (faceRates[3 * face]
                            + (faceRates[3 * face + 1] * change[network.inner[face]]
                                    + faceRates[3 * face + 2] * outer));
        }
        outlets.keepOneWay(faces, substep.regimes.flow, substep.length);
        double[] terms = new double[termRates.length / 2];
        for (int term = 0; term < terms.length; term++) {
            int cell = substep.regimes.flow.terms().cell(term);
            terms[term] = substep.length * (termRates[2 * term] + termRates[2 * term + 1] * change[cell]);
        }
        return new WettingTransfer(faces, terms);
    }
}
