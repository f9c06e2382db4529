package org.imbibe.scheme.leewheeler;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MassBalance;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;

/**
 * Books what crossed the boundary and the source terms in a step. The non-wetting phase has no equation of its own, so it is
 * booked as its own flux says, and whatever the scheme fails to conserve shows as an error of balance.
 *
 * <p>A second-order backward difference moves more than the step times the final rates: it repeats a share of the last
 * step's departure from those rates. That share is spread over the wetting rates that are not prescribed.
 */
final class BdfMassBalance {
    private final Mesh mesh;
    private final PorousMedium medium;
    private final Fluids fluids;
    private final Accounts accounts;
    private final TimeDifference bdf;
    private final State next;
    private final List<Crossing> crossings = new ArrayList<>();

    BdfMassBalance(
            PorousMedium medium,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            TimeDifference bdf,
            Flow flow,
            PointField wetting,
            State next) {
        mesh = medium.mesh();
        this.medium = medium;
        this.fluids = fluids;
        this.accounts = accounts;
        this.bdf = bdf;
        this.next = next;
        SideValues side = new SideValues(mesh, 1, wetting.exactness());
        int others = accounts.boundary();
        for (int face : boundaries.open()) {
            side.at(2 * face);
            double total = -flow.flux()[face];
            boolean given = BoundaryFlux.prescribed(mesh, boundaries, face) && total > 0;
            crossings.add(new Crossing(
                    accounts.boundary(boundaries.number(face)), side.cell(), -wetting.through(side), total, given));
        }
        SourceTerms terms = flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            int cell = terms.cell(term);
            double rate = terms.resident(term) ? terms.rate(term) * next.saturation()[cell] : terms.wettingRate(term);
            boolean given = !terms.resident(term) && terms.account(term) != others;
            crossings.add(new Crossing(terms.account(term), cell, rate, terms.rate(term), given));
        }
    }

    /** All processes call this together. */
    MassBalance balance() {
        double[] sums = new double[2];
        double lastStep = bdf.now().time() - bdf.older().time();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            sums[0] += medium.poreVolume()[cell]
                    * (bdf.now().saturation()[cell] - bdf.older().saturation()[cell]);
        }
        for (Crossing crossing : crossings) {
            sums[0] -= lastStep * crossing.wetting;
            sums[1] += crossing.given ? 0 : Math.abs(crossing.wetting);
        }
        mesh.halo().communicator().sum(sums);
        double repeated = sums[1] == 0 ? 0 : bdf.oldest() / bdf.newest() * sums[0] / sums[1];
        MassBalance balance = new MassBalance(accounts);
        for (Crossing crossing : crossings) {
            double wetting =
                    bdf.step() * crossing.wetting + (crossing.given ? 0 : repeated * Math.abs(crossing.wetting));
            double p = crossing.given
                    ? fluids.referencePressure()
                    : next.pressure().means()[crossing.cell];
            balance.book(
                    crossing.account,
                    wetting * fluids.packing(fluids.wetting(), p),
                    (bdf.step() * crossing.total - wetting) * fluids.packing(fluids.nonwetting(), p));
        }
        return balance;
    }

    /** Rates into the rock; {@code given} if the case prescribes the wetting one. */
    private record Crossing(int account, int cell, double wetting, double total, boolean given) {}
}
