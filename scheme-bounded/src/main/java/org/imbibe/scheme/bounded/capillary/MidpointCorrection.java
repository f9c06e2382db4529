package org.imbibe.scheme.bounded.capillary;

import org.imbibe.physics.twophase.model.State;

/**
 * Makes backward Euler second order on the faces that are not predicted. The flux halfway through a substep is the one at
 * its end less half its change, and that change is taken from the last substep. A correction is at most half of either
 * phase's flux, so it cannot ring where a jump has just relaxed, nor open a barrier.
 */
final class MidpointCorrection {
    private final TwoPointNetwork network;
    private final SiteProperties sites;
    private final double[] earlier;

    MidpointCorrection(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
        earlier = new double[network.faces.count()];
    }

    void correct(ImplicitSubstep substep, DeferredCorrections corrections) {
        State now = substep.start;
        State previous = now.previous();
        if (previous == null || corrections.predicted) {
            return;
        }
        // Beyond a ratio of 1 between the substeps, the stiffest modes would not decay.
        double ratio = Math.min(1.5, substep.length / (now.time() - previous.time()));
        sites.evaluate(previous.saturation(), previous.time());
        forFaces(substep.regimes, (face, flux) -> earlier[face] = flux);
        sites.evaluate(now.saturation(), now.time());
        forFaces(substep.regimes, (face, flux) -> {
            double most = Math.min(Math.abs(flux), Math.abs(substep.regimes.flow.flux()[face] - flux)) / 2;
            double correction = Math.max(-most, Math.min(most, ratio * (earlier[face] - flux) / 2));
            corrections.faces[face] += correction;
            corrections.gates[face] = Math.max(corrections.gates[face], Math.abs(correction));
        });
    }

    @FunctionalInterface
    private interface FluxUser {
        void use(int face, double flux);
    }

    private void forFaces(FaceRegimes regimes, FluxUser user) {
        network.mesh.workers().split(earlier.length, 2048, (from, to, worker) -> {
            FaceFlux link = new FaceFlux(network, sites);
            for (int face = from; face < to; face++) {
                if (network.outer[face] >= 0) {
                    link.at(face, regimes.flow.flux()[face], regimes.buoyancy[face], regimes.packing[face]);
                    user.use(face, link.flux(true).value);
                }
            }
        });
    }
}
