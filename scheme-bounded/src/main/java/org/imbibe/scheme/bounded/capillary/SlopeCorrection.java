package org.imbibe.scheme.bounded.capillary;

/**
 * Makes advection and buoyancy second order on the faces where they are upwind and not predicted. It adds as much of the
 * difference between the centred flux and the upwind one as the differences upstream allow (the upwind-biased limiter of
 * Kuzmin and Turek, 2004).
 */
final class SlopeCorrection {
    private final TwoPointNetwork network;
    private final SiteProperties sites;
    /** On each side, what the upwind flux brings the cell there beyond the flux of that cell's own saturation. */
    private final double[] brought;
    /** For each site, the share that it admits of the corrections that add to it, and of those that take from it. */
    private final double[] admitted;

    SlopeCorrection(TwoPointNetwork network, SiteProperties sites) {
        this.network = network;
        this.sites = sites;
        brought = new double[2 * network.faces.count()];
        admitted = new double[2 * network.sites];
    }

    /** Adds the missing fluxes, as they are at the given saturations, to the corrections. */
    void correct(ImplicitSubstep substep, double[] saturation, DeferredCorrections corrections) {
        FaceRegimes regimes = substep.regimes;
        if (!regimes.anyWeak) {
            return;
        }
        sites.evaluate(saturation, substep.end());
        network.mesh.workers().split(network.faces.interior(), 2048, (from, to, worker) -> {
            FaceFlux link = new FaceFlux(network, sites);
            for (int face = from; face < to; face++) {
                double total = regimes.flow.flux()[face];
                double buoyancy = regimes.borne[face] ? 0 : regimes.buoyancy[face];
                double upwind = link.at(face, total, buoyancy, 1).advective().value;
                brought[2 * face] = own(network.inner[face], total, buoyancy) - upwind;
                brought[2 * face + 1] = upwind - own(network.outer[face], total, buoyancy);
            }
        });
        network.mesh.workers().split(network.cells, 2048, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                admit(cell, regimes);
            }
        });
        network.mesh.halo().share(admitted, 2);
        for (int face = 0; face < network.faces.interior(); face++) {
            if (regimes.weak[face]) {
                double rate = limited(2 * face, network.outer[face]) - limited(2 * face + 1, network.inner[face]);
                corrections.add(face, rate);
            }
        }
    }

    private double own(int site, double total, double buoyancy) {
        return sites.fraction(site) * (total + sites.nonwetting[site] * buoyancy);
    }

    /** Centring moves half of what a face brings one cell to the cell across it. */
    private double limited(int side, int across) {
        return admitted[2 * across + (brought[side] > 0 ? 0 : 1)] * brought[side] / 2;
    }

    private void admit(int cell, FaceRegimes regimes) {
        double gains = 0;
        double losses = 0;
        double added = 0;
        double taken = 0;
        for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
            int side = network.faces.sides()[k];
            gains += Math.max(brought[side], 0);
            losses += Math.max(-brought[side], 0);
            if (regimes.weak[side >> 1]) {
                added += Math.max(brought[side ^ 1], 0);
                taken += Math.max(-brought[side ^ 1], 0);
            }
        }
        admitted[2 * cell] = share(gains, added);
        admitted[2 * cell + 1] = share(losses, taken);
    }

    /** Van Leer's limiter, up to the centred flux. */
    private static double share(double upstream, double downstream) {
        return upstream >= downstream ? 1 : 2 * upstream / (upstream + downstream);
    }
}
