package org.imbibe.physics.twophase.paper;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Ledger;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Taps;

/**
 * Books what crossed the boundary and the taps in a step. The non-wetting phase has no equation of its own, so it is
 * booked as its own flux says, and whatever the scheme fails to conserve shows as an error of balance.
 *
 * <p>A second-order backward difference moves more than the step times the final rates: it repeats a share of the last
 * step's departure from those rates. That share is spread over the wetting rates that are not prescribed.
 */
final class Books {
    private final Model model;
    private final Bdf bdf;
    private final State next;
    private final List<Crossing> crossings = new ArrayList<>();

    Books(Model model, Bdf bdf, Flow flow, PointField wetting, State next) {
        this.model = model;
        this.bdf = bdf;
        this.next = next;
        SideValues side = new SideValues(model.mesh(), 1, wetting.exactness());
        int others = model.problem().boundaryAccount();
        for (int face : model.boundaries().open()) {
            side.at(2 * face);
            double total = -flow.flux()[face];
            boolean given = DarcyFlux.prescribed(model, face) && total > 0;
            crossings.add(new Crossing(others, side.cell(), -wetting.through(side), total, given));
        }
        Taps taps = flow.taps();
        for (int tap = 0; tap < taps.count(); tap++) {
            int cell = taps.cell(tap);
            double rate = taps.resident(tap) ? taps.rate(tap) * next.saturation()[cell] : taps.wettingRate(tap);
            boolean given = !taps.resident(tap) && taps.account(tap) != others;
            crossings.add(new Crossing(taps.account(tap), cell, rate, taps.rate(tap), given));
        }
    }

    /** All processes call this together. */
    Ledger ledger() {
        double[] sums = new double[2];
        double lastStep = bdf.now().time() - bdf.older().time();
        for (int cell = 0; cell < model.mesh().cells(); cell++) {
            sums[0] += model.medium().poreVolume()[cell]
                    * (bdf.now().saturation()[cell] - bdf.older().saturation()[cell]);
        }
        for (Crossing crossing : crossings) {
            sums[0] -= lastStep * crossing.wetting;
            sums[1] += crossing.given ? 0 : Math.abs(crossing.wetting);
        }
        model.problem().communicator().sum(sums);
        double repeated = sums[1] == 0 ? 0 : bdf.oldest() / bdf.newest() * sums[0] / sums[1];
        Fluids fluids = model.problem().fluids();
        Ledger ledger = new Ledger(model.problem());
        for (Crossing crossing : crossings) {
            double wetting =
                    bdf.step() * crossing.wetting + (crossing.given ? 0 : repeated * Math.abs(crossing.wetting));
            double p = crossing.given
                    ? fluids.referencePressure()
                    : next.pressure().means()[crossing.cell];
            ledger.book(
                    crossing.account,
                    wetting * fluids.packing(fluids.wetting(), p),
                    (bdf.step() * crossing.total - wetting) * fluids.packing(fluids.nonwetting(), p));
        }
        return ledger;
    }

    /** Rates into the rock; {@code given} if the case prescribes the wetting one. */
    private record Crossing(int account, int cell, double wetting, double total, boolean given) {}
}
