package org.imbibe.physics.twophase.transport;

import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Ledger;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.stage.Advance;

/**
 * The wetting amounts that moved during a step. The rest of the total flow was non-wetting, so both phases are
 * conserved whatever these are.
 *
 * @param faces through each face, from its inner cell to its outer one
 * @param taps into the rock through each tap
 */
public record Exchange(double[] faces, double[] taps) {
    /** Returns the state that the exchange leads to, without a saturation function. */
    public Advance apply(Model model, State now, Flow flow, double step) {
        Mesh mesh = model.mesh();
        double[] wetting = now.wetting().clone();
        double[] nonwetting = now.nonwetting().clone();
        int[] start = mesh.faces().start();
        int[] sides = mesh.faces().sides();
        double[] flux = flow.flux();
        model.problem().workers().split(mesh.cells(), 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double wettingOut = 0;
                double nonwettingOut = 0;
                for (int i = start[cell]; i < start[cell + 1]; i++) {
                    int face = sides[i] >> 1;
                    double sign = 1 - 2 * (sides[i] & 1);
                    wettingOut += sign * faces[face];
                    nonwettingOut += sign * (flux[face] * step - faces[face]);
                }
                wetting[cell] -= wettingOut;
                nonwetting[cell] -= nonwettingOut;
            }
        });
        Ledger ledger = new Ledger(model.problem());
        for (int face : model.boundaries().open()) {
            ledger.book(model.problem().boundaryAccount(), -faces[face], faces[face] - flux[face] * step);
        }
        for (int tap = 0; tap < taps.length; tap++) {
            double rest = flow.taps().rate(tap) * step - taps[tap];
            wetting[flow.taps().cell(tap)] += taps[tap];
            nonwetting[flow.taps().cell(tap)] += rest;
            ledger.book(flow.taps().account(tap), taps[tap], rest);
        }
        mesh.halo().share(wetting);
        mesh.halo().share(nonwetting);
        return new Advance(
                State.ofAmounts(model, now.time() + step, wetting, nonwetting, null, flow.pressure()), ledger, flow);
    }
}
