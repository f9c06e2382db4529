package org.imbibe.scheme.bounded.galerkin;

import java.util.Arrays;
import org.imbibe.forms.saturation.WaveSpeeds;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.SourceTerms;

/**
 * Divides a step into Galerkin substeps, and tells in which cells those can be trusted. The others follow the low-order
 * step: the few fastest cells, those of wells, those beside a change of laws, and those where capillarity is stiff.
 */
final class TroubledCellIndicator {
    /** The Courant number at which the two-step method is stable, by degree. */
    private static final double[] COURANT = {0.15, 0.07};

    private static final int MOST_SUBSTEPS = 256;
    /** The substeps suit this share of the cells, and the others too if that takes at most twice as many. */
    private static final double SUITED = 0.95;
    /** Beyond this diffusion number in a substep, the implicit low-order step is the more accurate. */
    private static final double STIFF = 10;
    /** Capillary fluxes take arithmetic means, which do not hold across a greater ratio of permeabilities. */
    private static final double CONTRAST = 2;

    final int substeps;
    /** Whether every cell of every process is regular. */
    final boolean everywhere;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    /** 1 for each regular cell and ghost. */
    private final double[] regular;

    /** All processes call this together. */
    TroubledCellIndicator(
            PorousMedium medium,
            MaterialLaws materials,
            Accounts accounts,
            WaveSpeeds waves,
            int degree,
            Flow flow,
            double step) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        double[] needed = new double[mesh.cells()];
        Arrays.setAll(needed, cell -> step * waves.flushingRate(cell, flow.flux()) / COURANT[degree - 1]);
        SourceTerms terms = flow.terms();
        for (int term = 0; term < terms.count(); term++) {
            if (terms.account(term) < accounts.wells()) {
                needed[terms.cell(term)] = Double.POSITIVE_INFINITY;
            }
        }
        excludeBarriers(needed);
        substeps = choose(needed);
        regular = new double[mesh.cellsWithGhosts()];
        for (int cell = 0; cell < needed.length; cell++) {
            regular[cell] = needed[cell] <= substeps && waves.diffusionRate(cell) * step <= STIFF * substeps ? 1 : 0;
        }
        mesh.halo().share(regular);
        everywhere = mesh.halo().communicator().min(Arrays.stream(regular).min().orElse(1)) > 0;
    }

    boolean cell(int cell) {
        return regular[cell] > 0;
    }

    /** Returns whether every cell of a face is regular. */
    boolean face(int face) {
        int outer = mesh.faces().outer()[face];
        return cell(mesh.faces().inner()[face]) && (outer < 0 || cell(outer));
    }

    private void excludeBarriers(double[] needed) {
        Faces faces = mesh.faces();
        for (int face = 0; face < faces.interior(); face++) {
            int a = faces.inner()[face];
            int b = faces.outer()[face];
            if (differ(a, b)) {
                needed[Math.min(a, b)] = Double.POSITIVE_INFINITY;
                needed[Math.max(a, b) < needed.length ? Math.max(a, b) : Math.min(a, b)] = Double.POSITIVE_INFINITY;
            }
        }
    }

    private boolean differ(int a, int b) {
        RockType type = materials.type(a);
        if (!type.equals(materials.type(b)) || type.localCapillarity()) {
            return true;
        }
        if (!type.hasCapillarity()) {
            return false;
        }
        double ratio = medium.meanPermeability(a) / medium.meanPermeability(b);
        double scale = materials.evaluator().at(a).capillaryScale();
        return Math.max(ratio, 1 / ratio) > CONTRAST
                || scale != materials.evaluator().at(b).capillaryScale();
    }

    /** If most cells are too fast for any number of substeps that is affordable, one must do for the rest. */
    private int choose(double[] needed) {
        double[] counts = new double[MOST_SUBSTEPS + 2];
        for (double number : needed) {
            if (Double.isFinite(number)) {
                counts[(int) Math.min(Math.max(1, Math.ceil(number)), MOST_SUBSTEPS + 1)]++;
            }
        }
        mesh.halo().communicator().sum(counts);
        double all = Arrays.stream(counts).sum();
        if (counts[MOST_SUBSTEPS + 1] > all / 2) {
            return 1;
        }
        int enough = 1;
        for (double suited = counts[1]; suited < SUITED * all && enough < MOST_SUBSTEPS; ) {
            suited += counts[++enough];
        }
        int greatest = counts.length - 1;
        while (greatest > 1 && counts[greatest] == 0) {
            greatest--;
        }
        return greatest <= Math.min(2 * enough, MOST_SUBSTEPS) ? greatest : enough;
    }
}
