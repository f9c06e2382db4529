package org.imbibe.scheme.bounded.capillary;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.scheme.bounded.advection.ExplicitTransport;

/**
 * Makes advection second order where capillarity is weak. It runs the explicit transport over a substep, and turns the
 * result into corrections with which the implicit equations would have that very solution if there were no capillarity.
 */
final class ExplicitPredictor {
    /** A cell that would need more explicit substeps than this is given more room, for the prediction only. */
    private static final double MOST_SUBSTEPS = 512;
    /** The greatest size of the capillary change of saturation, over that of the advective one. */
    private static final double MOST_CAPILLARITY = 0.2137;

    private final TwoPointNetwork network;

    private final SiteProperties sites;
    private final ExplicitTransport advection;
    private final ConservativeUpdate update;

    /** The steepest slope of the fractional flow of each material. */
    private final double[] steepest;

    ExplicitPredictor(
            TwoPointNetwork network, SiteProperties sites, ExplicitTransport advection, ConservativeUpdate update) {
        this.update = update;
        this.network = network;
        this.sites = sites;

        this.advection = advection;
        steepest = network.materials.types().stream()
                .mapToDouble(type -> type.table().steepestFraction(0, 1))
                .toArray();
    }

    /**
     * Returns whether a prediction without capillarity is worth having: whether capillarity makes only a small part of
     * the present change of saturation. Otherwise the prediction would undo balances that the two have struck, as it always would where barriers hold back buoyancy.
     */
    boolean suits(FaceRegimes regimes) {
        if (!regimes.anyWeak || network.dynamic || network.mixed && network.fluids.buoyant()) {
            return false;
        }
        double[] total = regimes.flow.flux();
        double[] carried = new double[total.length];
        double[] drawn = new double[total.length];
        network.mesh.workers().split(total.length, 2048, (from, to, worker) -> {
            FaceFlux link = new FaceFlux(network, sites);
            for (int face = from; face < to; face++) {
                if (network.outer[face] >= 0) {
                    double buoyancy = regimes.buoyancy[face];
                    link.at(face, total[face], buoyancy, regimes.packing[face]);
                    carried[face] = link.advective().value;
                    drawn[face] = link.flux(false).value - carried[face];
                }
            }
        });
        double[] sums = new double[2];
        for (int cell = 0; cell < network.cells; cell++) {
            double advection = 0;
            double capillarity = 0;
            for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
                int side = network.faces.sides()[k];
                double sign = 1 - 2 * (side & 1);
                advection += sign * (carried[side >> 1] - sites.fraction(cell) * total[side >> 1]);
                capillarity += sign * drawn[side >> 1];
            }
            sums[0] += Math.abs(advection);
            sums[1] += Math.abs(capillarity);
        }
        network.mesh.halo().communicator().sum(sums);

        return sums[1] <= MOST_CAPILLARITY * sums[0];
    }

    /** Returns the corrections, or nothing if the flow is too fast for the explicit transport. */
    Optional<DeferredCorrections> predict(ImplicitSubstep substep) {
        FaceRegimes regimes = substep.regimes;
        State start = roomy(substep);
        IntPredicate buoyant = regimes.anyWeakBuoyancy ? face -> regimes.weak[face] || !regimes.borne[face] : null;
        return advection.move(start, regimes.flow, substep.length, buoyant).map(moved -> {
            StepResult advance = update.apply(moved, start, regimes.flow, substep.length);
            return compare(substep, moved, advance.state().saturation());
        });
    }

    private State roomy(ImplicitSubstep substep) {
        State start = substep.start;
        FaceRegimes regimes = substep.regimes;
        double[] wetting = start.wetting().clone();
        double[] nonwetting = start.nonwetting().clone();
        int[] material = network.materials.typeIndex();
        int[] first = network.faces.start();
        int[] sides = network.faces.sides();
        network.mesh.workers().split(network.cells, 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double through = 0;
                for (int k = first[cell]; k < first[cell + 1]; k++) {
                    int face = sides[k] >> 1;
                    through += Math.abs(regimes.flow.flux()[face]) / 2
                            + (regimes.anyWeakBuoyancy
                                    ? Math.abs(regimes.buoyancy[face]) * network.greatestCounterflow[face]
                                    : 0);
                }
                double needed = through * steepest[material[cell]] * substep.length / substep.amount[cell];
                double factor = Math.max(1, needed / MOST_SUBSTEPS);
                wetting[cell] *= factor;
                nonwetting[cell] *= factor;
            }
        });
        network.mesh.halo().share(wetting);
        network.mesh.halo().share(nonwetting);
        return new State(
                start.time(), wetting, nonwetting, start.saturation(), null, start.pressure(), start.previous());
    }

    private DeferredCorrections compare(ImplicitSubstep substep, WettingTransfer moved, double[] saturation) {
        FaceRegimes regimes = substep.regimes;
        DeferredCorrections corrections = new DeferredCorrections(substep, saturation);
        sites.evaluate(saturation, substep.end());
        double[] total = regimes.flow.flux();
        network.mesh.workers().split(total.length, 2048, (from, to, worker) -> {
            FaceFlux link = new FaceFlux(network, sites);
            for (int face = from; face < to; face++) {
                if (regimes.weak[face]) {
                    double upwind = link.at(face, total[face], regimes.buoyancy[face], 1)
                            .advective()
                            .value;
                    corrections.faces[face] = moved.faces()[face] / substep.length - upwind;
                    corrections.gates[face] = Math.abs(total[face] - upwind) / 2;
                }
            }
        });
        SourceTerms terms = regimes.flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            if (terms.resident(term) && touchesWeakFace(regimes, terms.cell(term))) {
                corrections.terms[term] =
                        moved.terms()[term] / substep.length - terms.rate(term) * sites.fraction(terms.cell(term));
            }
        }
        return corrections;
    }

    private boolean touchesWeakFace(FaceRegimes regimes, int cell) {
        for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
            if (regimes.weak[network.faces.sides()[k] >> 1]) {
                return true;
            }
        }
        return false;
    }
}
