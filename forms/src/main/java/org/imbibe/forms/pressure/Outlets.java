package org.imbibe.forms.pressure;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.forms.saturation.OutletFlux;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;

/**
 * The laboratory outlets' part of a pressure solve. Once it is known which way each phase goes, a face is one of a held
 * pressure, with a shift and a resistance; or it is closed. Solving again until no face changes is Newton's method on the
 * piecewise linear law of {@link OutletFlux}. All processes make these calls together.
 */
final class Outlets {
    private static final int MOST_ROUNDS = 12;

    /** A face whose moving phases have a smaller share of the mobility is closed. */
    private static final double LEAST_SHARE = 1e-9;

    /** A phase turns only when its potential does by this share of the pressures at hand. */
    private static final double MARGIN = 1e-9;

    private final Mesh mesh;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final PressureDiscretization discretization;
    private final OutletFlux law;
    private final boolean any;
    private final int[] faces;
    private final boolean[] wettingOut;
    private final boolean[] nonwettingOut;
    private double[] saturation = new double[0];
    private int round;

    Outlets(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            HalfTransmissibilities halves,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            PressureDiscretization discretization) {
        mesh = materials.medium().mesh();
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
        this.coefficients = coefficients;
        this.supply = supply;
        this.discretization = discretization;
        law = new OutletFlux(mesh, boundaries, fluids, halves);
        any = boundaries.hasOutlet();
        faces = Arrays.stream(boundaries.open())
                .filter(face -> boundaries.outlet(face) && halves.transmissibility(face) > 0)
                .toArray();
        wettingOut = new boolean[faces.length];
        nonwettingOut = new boolean[faces.length];
    }

    /** Starts from the last solve's directions, or with all faces open if those let nothing out. */
    void begin() {
        if (!any) {
            return;
        }
        round = 0;
        saturation = discretization.saturation(coefficients.moment());
        if (mesh.halo().communicator().max(impose() ? 1 : 0) == 0) {
            Arrays.fill(wettingOut, true);
            Arrays.fill(nonwettingOut, true);
            impose();
        }
    }

    /** Turns the phases that a solution drives the other way, and tells whether the system must be solved again. */
    boolean reconsider(double[] flux, double[] pressures) {
        if (!any || ++round == MOST_ROUNDS) {
            return false;
        }
        boolean changed = false;
        for (int k = 0; k < faces.length; k++) {
            int face = faces[k];
            int cell = moveTo(face);
            double n = law.nonwetting(nonwettingOut[k]);
            double share = law.wetting(wettingOut[k]) + n;
            double a = share > LEAST_SHARE
                    ? (flux[face] / conductance(face) - n * law.gap()) / share
                    : pressures[cell] + head(face, wettingDensity(cell)) - outside(face);
            double margin = MARGIN * (Math.abs(law.gap()) + Math.abs(coefficients.pressure(cell)));
            boolean wetting = a > (wettingOut[k] ? -margin : margin);
            boolean nonwetting = a + law.gap() > (nonwettingOut[k] ? -margin : margin);
            changed |= law.wetting(wetting) != law.wetting(wettingOut[k]) || law.nonwetting(nonwetting) != n;
            wettingOut[k] = wetting;
            nonwettingOut[k] = nonwetting;
        }
        if (mesh.halo().communicator().max(changed ? 1 : 0) == 0) {
            return false;
        }
        impose();
        return true;
    }

    /** Hands each face's condition to the supply, and returns whether any is open. */
    private boolean impose() {
        boolean open = false;
        for (int k = 0; k < faces.length; k++) {
            int face = faces[k];
            int cell = moveTo(face);
            double n = law.nonwetting(nonwettingOut[k]);
            double share = law.wetting(wettingOut[k]) + n;
            if (share > LEAST_SHARE) {
                double heavier = head(face, wettingDensity(cell) - coefficients.density[cell]);
                supply.hold(
                        face, outside(face) - n * law.gap() / share - heavier, 0, (1 / share - 1) / conductance(face));
                open = true;
            } else {
                supply.close(face);
            }
        }
        return open;
    }

    private int moveTo(int face) {
        int cell = mesh.faces().inner()[face];
        double s = saturation[cell];
        double p = coefficients.pressure(cell);
        double fraction = Fluids.share(materials.evaluator().at(cell).fractionalFlow(s), fluids.mobilityRatio(p));
        law.at(face, coefficients.moment().time(), fraction, discretization.capillaryPressure(materials, cell, s), p);
        return cell;
    }

    /** Returns the wetting pressure outside. */
    private double outside(int face) {
        Boundary boundary = Objects.requireNonNull(boundaries.of(face));
        double time = coefficients.moment().time();
        return boundaries.at(Objects.requireNonNull(boundary.heldPressure()), face, time)
                - (boundary.nonwettingPressure() == null
                        ? 0
                        : boundaries.at(Objects.requireNonNull(boundary.capillaryPressure()), face, time));
    }

    private double conductance(int face) {
        return halves.transmissibility(face)
                * coefficients.mobility[mesh.faces().inner()[face]];
    }

    private double wettingDensity(int cell) {
        return fluids.density(fluids.wetting(), coefficients.pressure(cell));
    }

    private double head(int face, double density) {
        int cell = mesh.faces().inner()[face];
        return density * fluids.gravityScale(mesh, cell) * halves.along(face, cell, fluids.gravity(), 0);
    }
}
