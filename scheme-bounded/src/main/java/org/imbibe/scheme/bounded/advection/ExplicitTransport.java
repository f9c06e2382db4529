package org.imbibe.scheme.bounded.advection;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.imbibe.api.PerMesh;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/** Explicit second-order transport by the total flux and by buoyancy, with substeps of each cell's own length. */
@PerMesh
public final class ExplicitTransport {
    /** Not a round number, so that round data does not put cells on the edge between two step lengths. */
    private static final double COURANT = 0.9137;

    private static final int MOST_SUBSTEPS = 1 << 18;

    /** Up to this mean number of substeps, {@link ExpectedRanges} would cost more than they save. */
    private static final double FEW_SUBSTEPS = 4;

    /** They are tried if they bring the substeps down to this share, and widened where they fail. */
    private static final double WORTHWHILE = 0.85;

    private static final int MOST_ATTEMPTS = 3;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final ManufacturedSolution exact;
    private final Buoyancy gravityTerms;
    private final GradientRecovery recovery;
    private final CellStencil stencil;
    private final ProcessFaces cuts;
    private final Stabilizer stabilizer;
    private final StabilizerInputs seen;

    @Inject
    ExplicitTransport(
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            ManufacturedSolution exact,
            Buoyancy gravityTerms,
            GradientRecovery recovery,
            CellStencil stencil,
            ProcessFaces cuts,
            Stabilizer stabilizer) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.exact = exact;
        this.gravityTerms = gravityTerms;
        this.recovery = recovery;
        this.stencil = stencil;
        this.cuts = cuts;
        this.stabilizer = stabilizer;
        seen = new StabilizerInputs(mesh);
    }

    /** Returns what the stabilizer saw in the latest moves. */
    public StabilizerInputs seen() {
        return seen;
    }

    /**
     * Works out what crosses each face and source term during a step.
     *
     * @param withGravity whether buoyancy is included, or left to the caller
     * @return nothing if the step would flush the mesh so many times over that an implicit method suits it better
     */
    public Optional<WettingTransfer> move(State now, Flow flow, double step, boolean withGravity) {
        return move(now, flow, step, withGravity ? face -> true : null);
    }

    /** Does the same with buoyancy on the given faces only, or with null on none in any process. */
    public Optional<WettingTransfer> move(State now, Flow flow, double step, @Nullable IntPredicate buoyant) {
        StepFluxes drive = new StepFluxes(
                medium,
                materials,
                boundaries,
                fluids,
                exact,
                gravityTerms,
                stencil,
                now,
                flow,
                step,
                buoyant,
                materials.mobilities());
        LocalTimeStepping safe = new LocalTimeStepping(drive, COURANT, null);
        double cells = mesh.halo().communicator().sum(mesh.cells());
        if (safe.meanSubsteps() > FEW_SUBSTEPS && !exact.given()) {
            ExpectedRanges ranges = new ExpectedRanges(drive);
            double budget = WORTHWHILE * safe.meanSubsteps();
            for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
                LocalTimeStepping stepping = new LocalTimeStepping(drive, COURANT, ranges);
                if (stepping.meanSubsteps() > budget || !affordable(stepping, cells)) {
                    break;
                }
                WettingTransfer moved = new Subcycling(drive, stepping, recovery, cuts, stabilizer, seen).run();
                if (!ranges.widenStrayed()) {
                    return Optional.of(moved);
                }
                budget = Math.min(budget, 1.5 * safe.meanSubsteps() / (attempt + 2));
            }
        }
        return affordable(safe, cells)
                ? Optional.of(new Subcycling(drive, safe, recovery, cuts, stabilizer, seen).run())
                : Optional.empty();
    }

    private static boolean affordable(LocalTimeStepping stepping, double cells) {
        return stepping.substeps(stepping.top()) <= MOST_SUBSTEPS
                && stepping.meanSubsteps() <= 300 + 8 * Math.sqrt(cells);
    }
}
