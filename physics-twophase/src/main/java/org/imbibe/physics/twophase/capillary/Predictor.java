package org.imbibe.physics.twophase.capillary;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.stage.Advance;
import org.imbibe.physics.twophase.transport.Advection;
import org.imbibe.physics.twophase.transport.Exchange;

/**
 * Makes advection second order where capillarity is weak. It runs the explicit transport over a substep, and turns the
 * result into corrections with which the implicit equations would have that very solution if there were no capillarity.
 */
final class Predictor {
    /** A cell that would need more explicit substeps than this is given more room, for the prediction only. */
    private static final double MOST_SUBSTEPS = 512;

    private final Network network;
    private final Model model;
    private final Sites sites;
    private final Advection advection;

    /** The steepest slope of the fractional flow of each material. */
    private final double[] steepest;

    Predictor(Network network, Sites sites) {
        this.network = network;
        this.sites = sites;
        model = network.model;
        advection = new Advection(model);
        steepest = model.problem().rockTypes().stream()
                .mapToDouble(type -> type.table().steepestFraction(0, 1))
                .toArray();
    }

    Corrections predict(Substep substep) {
        Forcing forcing = substep.forcing;
        if (forcing.anyWeak) {
            State start = roomy(substep);
            IntPredicate buoyant = forcing.anyWeakBuoyancy ? face -> forcing.weak[face] || !forcing.borne[face] : null;
            Optional<Exchange> moved = advection.move(start, forcing.flow, substep.length, buoyant);
            if (moved.isPresent()) {
                Advance advance = moved.get().apply(model, start, forcing.flow, substep.length);
                return compare(substep, moved.get(), advance.state().saturation());
            }
        }
        return new Corrections(substep, substep.start.saturation(), false);
    }

    private State roomy(Substep substep) {
        State start = substep.start;
        Forcing forcing = substep.forcing;
        double[] wetting = start.wetting().clone();
        double[] nonwetting = start.nonwetting().clone();
        int[] material = model.medium().material();
        int[] first = network.faces.start();
        int[] sides = network.faces.sides();
        model.problem().workers().split(network.cells, 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double through = 0;
                for (int k = first[cell]; k < first[cell + 1]; k++) {
                    int face = sides[k] >> 1;
                    through += Math.abs(forcing.flow.flux()[face]) / 2
                            + (forcing.anyWeakBuoyancy
                                    ? Math.abs(forcing.buoyancy[face]) * network.greatestCounterflow[face]
                                    : 0);
                }
                double needed = through * steepest[material[cell]] * substep.length / substep.amount[cell];
                double factor = Math.max(1, needed / MOST_SUBSTEPS);
                wetting[cell] *= factor;
                nonwetting[cell] *= factor;
            }
        });
        model.mesh().halo().share(wetting);
        model.mesh().halo().share(nonwetting);
        return new State(
                start.time(), wetting, nonwetting, start.saturation(), null, start.pressure(), start.previous());
    }

    private Corrections compare(Substep substep, Exchange moved, double[] saturation) {
        Forcing forcing = substep.forcing;
        Corrections corrections = new Corrections(substep, saturation, true);
        sites.evaluate(saturation, substep.end());
        double[] total = forcing.flow.flux();
        model.problem().workers().split(total.length, 2048, (from, to, worker) -> {
            FaceFlux link = new FaceFlux(network, sites);
            for (int face = from; face < to; face++) {
                if (forcing.weak[face]) {
                    double upwind = link.at(face, total[face], forcing.buoyancy[face], 1)
                            .advective()
                            .value;
                    corrections.faces[face] = moved.faces()[face] / substep.length - upwind;
                    corrections.gates[face] = Math.abs(total[face] - upwind) / 2;
                }
            }
        });
        Taps taps = forcing.flow.taps();
        for (int tap = 0; tap < taps.count(); tap++) {
            if (taps.resident(tap) && touchesWeakFace(forcing, taps.cell(tap))) {
                corrections.taps[tap] =
                        moved.taps()[tap] / substep.length - taps.rate(tap) * sites.fraction(taps.cell(tap));
            }
        }
        return corrections;
    }

    private boolean touchesWeakFace(Forcing forcing, int cell) {
        for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
            if (forcing.weak[network.faces.sides()[k] >> 1]) {
                return true;
            }
        }
        return false;
    }
}
