package org.imbibe.forms.saturation;

import jakarta.inject.Inject;
import org.imbibe.api.PerMesh;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MassBalance;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.StepResult;

/** Moves both phases between cells, and books what enters and leaves. */
@PerMesh
public final class ConservativeUpdate {
    private final Mesh mesh;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Accounts accounts;

    /** Works on one mesh. */
    @Inject
    public ConservativeUpdate(Mesh mesh, BoundaryConditions boundaries, Fluids fluids, Accounts accounts) {
        this.mesh = mesh;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.accounts = accounts;
    }

    /** Returns the state that a transfer leads to, without a saturation function. All processes call this together. */
    public StepResult apply(WettingTransfer moved, State now, Flow flow, double step) {
        double[] faces = moved.faces();
        double[] wetting = now.wetting().clone();
        double[] nonwetting = now.nonwetting().clone();
        int[] start = mesh.faces().start();
        int[] sides = mesh.faces().sides();
        double[] flux = flow.flux();
        mesh.workers().split(mesh.cells(), 4096, (from, to, worker) -> {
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
        MassBalance balance = new MassBalance(accounts);
        for (int face : boundaries.open()) {
            balance.book(accounts.boundary(boundaries.number(face)), -faces[face], faces[face] - flux[face] * step);
        }
        SourceTerms terms = flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            double rest = terms.rate(term) * step - moved.terms()[term];
            wetting[terms.cell(term)] += moved.terms()[term];
            nonwetting[terms.cell(term)] += rest;
            balance.book(terms.account(term), moved.terms()[term], rest);
        }
        mesh.halo().share(wetting);
        mesh.halo().share(nonwetting);
        return new StepResult(
                State.ofAmounts(fluids, now.time() + step, wetting, nonwetting, null, flow.pressure()), balance, flow);
    }
}
