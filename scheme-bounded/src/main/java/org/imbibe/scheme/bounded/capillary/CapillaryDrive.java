package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.imbibe.api.PerMesh;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.physics.twophase.model.State;

/** What capillarity does to the total flow, for the pressure equation; see {@link TotalFlux}. */
@PerMesh
public final class CapillaryDrive {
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
     * @param moment whose latest pressures tell whether the flow has forced a barrier
     * @param drops on entry those of gravity alone
     * @param resistances receives what each face adds to the inverse of its conductance
     */
    public void add(double[] saturation, TimeLevel moment, double[] drops, double[] resistances) {
        double[] pressure = moment.now().pressure().means();
        sites.findEnds();
        if (network.dynamic) {
            sites.changeFrom(origin(saturation, moment), moment.step());
        }
        sites.evaluate(saturation, moment.time());
        network.mesh.workers().split(drops.length, 2048, (from, to, worker) -> {
            TotalFlux link = new TotalFlux(network, sites);
            for (int face = from; face < to; face++) {
                resistances[face] = 0;
                int i = network.inner[face];
                int j = network.outer[face];
                if (network.contact[face] != TwoPointNetwork.Contact.NONE && sites.pressure[i] != sites.pressure[j]) {
                    double beyond = pressure[network.cell[j]];
                    link.at(face, pressure[i] - beyond, (pressure[i] + beyond) / 2);
                    drops[face] += link.drop;
                    resistances[face] = link.added;
                }
            }
        });
    }

    /** Returns where the saturations were a step ago, at their latest rate of change. */
    private static double[] origin(double[] saturation, TimeLevel moment) {
        State now = moment.now();
        State other = moment.blend() > 0 ? moment.other() : now.previous();
        double[] origin = saturation.clone();
        if (other != null) {
            double steps = moment.step() / (other.time() - now.time());
            Arrays.setAll(origin, cell -> origin[cell] - steps * (other.saturation()[cell] - now.saturation()[cell]));
        }
        return origin;
    }
}
