package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import org.imbibe.api.PerMesh;
import org.imbibe.physics.twophase.model.Fluids;

/**
 * What capillarity does to the total flow: a drop of −f_n Δp_c across each face, and a resistance where the rock changes.
 *
 * <p>Within one rock the drop is a difference of Π = −∫ f_n dp_c, a gradient that drives no circulation, so that taking
 * it from a known saturation does not limit the step. Gravity takes the same mean of f_n, and so cancels it at
 * equilibrium. A phase that cannot cross a face has no share in its drop.
 */
@PerMesh
public final class CapillaryDrive {
    /** A closed face keeps this share of its conductance, so that the rock behind it has a pressure. */
    private static final double LEAST_OPENING = 1e-8;

    private final TwoPointNetwork network;
    private final SiteProperties sites;

    @Inject
    CapillaryDrive(TwoPointNetwork network) {
        this.network = network;
        sites = new SiteProperties(network);
    }

    /** Returns the capillary pressure of a cell at a saturation. For one thread, and not during {@link #add}. */
    public double pressure(int cell, double saturation) {
        sites.evaluate(cell, saturation, network.materials.evaluator());
        return sites.pressure[cell];
    }

    /** Returns whether the drops act back on the flow so strongly that saturations are best not extrapolated for them. */
    public boolean stiff() {
        return network.mixed;
    }

    /**
     * Completes the drops, in pascals from inner to outer, that add to the fall of the wetting pressure across each face.
     *
     * @param saturation the means of cells and ghosts
     * @param pressure their latest wetting pressures, which tell whether the flow has forced a barrier
     * @param drops on entry those of gravity alone
     * @param resistances receives what each face adds to the inverse of its conductance
     */
    public void add(double[] saturation, double time, double[] pressure, double[] drops, double[] resistances) {
        sites.findEnds();
        sites.evaluate(saturation, time);
        network.mesh.workers().split(drops.length, 2048, (from, to, worker) -> {
            Link link = new Link(pressure, drops, resistances);
            for (int face = from; face < to; face++) {
                resistances[face] = 0;
                if (network.contact[face] != TwoPointNetwork.Contact.NONE
                        && sites.pressure[network.inner[face]] != sites.pressure[network.outer[face]]) {
                    link.complete(face);
                }
            }
        });
    }

    /** One face at a time. */
    private final class Link {
        private final MeanFractionalFlow mean = new MeanFractionalFlow(network, sites);
        private final double[] pressure;
        private final double[] drops;
        private final double[] resistances;
        private int i;
        private int j;

        Link(double[] pressure, double[] drops, double[] resistances) {
            this.pressure = pressure;
            this.drops = drops;
            this.resistances = resistances;
        }

        void complete(int face) {
            i = network.inner[face];
            j = network.outer[face];
            double rise = sites.pressure[j] - sites.pressure[i];
            Fluids fluids = network.fluids;
            double level = (pressure[i] + pressure[network.cell[j]]) / 2;
            double wetting = fluids.density(fluids.wetting(), level);
            double excess = wetting - fluids.density(fluids.nonwetting(), level);
            double descent = network.descent[2 * face] + network.descent[2 * face + 1];
            double imbalance = rise + excess * descent;
            // Each phase weighs by its share of the flow. The drops hold that already, with each cell's own share.
            double lightening = excess
                    * ((1 - sites.fraction(i)) * network.descent[2 * face]
                            + (1 - sites.fraction(j)) * network.descent[2 * face + 1]);
            mean.at(face);
            double wanted = drops[face] + (lightening - mobileShare(imbalance) * imbalance);
            // Capillarity cannot change the drop by more than its own jump, so a weak one changes little.
            double least = drops[face] - Math.max(rise, 0);
            double most = drops[face] - Math.min(rise, 0);
            double drop = Math.max(least, Math.min(most, wanted));
            drops[face] = mean.resistance > 0 ? throttle(face, drop, least, most) : drop;
        }

        /** Limits each phase's share to twice what it has where the imbalance of the potentials would draw it from. */
        private double mobileShare(double imbalance) {
            double wetting = sites.wetting[imbalance > 0 ? i : j];
            double nonwetting = sites.nonwetting[imbalance > 0 ? j : i];
            // Where neither phase can cross, the mean takes over.
            double lack = Math.max(0, 1e-6 * (sites.wetting[i] + sites.nonwetting[i]) - wetting - nonwetting);
            if (!(wetting + nonwetting + lack > 0)) {
                return mean.share;
            }
            double upwind = (nonwetting + lack * mean.share) / (wetting + nonwetting + lack);
            return Math.max(2 * upwind - 1, Math.min(2 * upwind, mean.share));
        }

        /** Applies the resistance, unless the last pressures show that it would take more than capillarity can hold. */
        private double throttle(int face, double drop, double least, double most) {
            double open = mean.openResistance(face);
            double added = Math.min(mean.resistance, open / LEAST_OPENING);
            double throttled = drop - (pressure[i] - pressure[j] + drop) * added / (open + added);
            if (throttled >= least && throttled <= most) {
                resistances[face] = added;
                return drop;
            }
            return throttled < least ? least : throttled > most ? most : drop;
        }
    }
}
