package org.imbibe.forms.saturation;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.Field;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;

/**
 * The two phases' fluxes through a face of a laboratory outlet. Each is T λ a, where a is by how much the phase's
 * pressure, carried from the cell's centre to the face by its weight, exceeds its pressure outside. A phase leaves with
 * its mobility in the cell. Only the phase of a bath enters, with the mean of that and the total mobility. For one thread.
 */
public final class OutletFlux {
    private final Mesh mesh;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;

    /** The wetting share of the bath, or NaN without one. */
    private double bath;

    private double share;
    private double gap;

    /** Works on one mesh. */
    @Inject
    public OutletFlux(Mesh mesh, BoundaryConditions boundaries, Fluids fluids, HalfTransmissibilities halves) {
        this.mesh = mesh;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
    }

    /**
     * Moves to a face.
     *
     * @param fraction the wetting share of the mobility in its cell
     * @param capillaryPressure that of its cell
     * @param pressure that of its cell, for the densities
     */
    public OutletFlux at(int face, double time, double fraction, double capillaryPressure, double pressure) {
        int cell = mesh.faces().inner()[face];
        Field outside = Objects.requireNonNull(
                Objects.requireNonNull(boundaries.of(face)).capillaryPressure());
        double excess = fluids.density(fluids.wetting(), pressure) - fluids.density(fluids.nonwetting(), pressure);
        bath = boundaries.injectedFraction(face, time);
        share = fraction;
        gap = capillaryPressure
                - boundaries.at(outside, face, time)
                - excess * fluids.gravityScale(mesh, cell) * halves.along(face, cell, fluids.gravity(), 0);
        return this;
    }

    /** Returns a of the non-wetting phase less a of the wetting phase. */
    public double gap() {
        return gap;
    }

    /** Returns the wetting phase's mobility as a share of the total, on its way out or in. */
    public double wetting(boolean out) {
        return out ? share : bath == 1 ? (1 + share) / 2 : 0;
    }

    /** Returns the same for the non-wetting phase. */
    public double nonwetting(boolean out) {
        return out ? 1 - share : bath == 0 ? 1 - share / 2 : 0;
    }

    /**
     * Splits a total flux out of the rock.
     *
     * @param conductance the face's transmissibility times the cell's total mobility
     * @param result receives the wetting flux, and its derivatives by the fraction, the capillary pressure and the conductance
     */
    public void split(double total, double conductance, double[] result) {
        double pull = conductance * gap;
        // A phase leaves if the total flux exceeds what the other carries while this one is at rest.
        boolean wettingOut = total > nonwetting(gap > 0) * pull;
        boolean nonwettingOut = total > -wetting(gap < 0) * pull;
        double w = wetting(wettingOut);
        double n = nonwetting(nonwettingOut);
        if (w == 0 || n == 0) {
            Arrays.fill(result, 0);
            result[0] = total * (w + n > 0 ? w / (w + n) : share);
            return;
        }
        double f = w / (w + n);
        double byWetting = (1 - f) * (total - n * pull) / (w + n);
        double byNonwetting = -f * (total + w * pull) / (w + n);
        result[0] = f * (total - n * pull);
        result[1] = byWetting * (wettingOut ? 1 : 0.5) - byNonwetting * (nonwettingOut ? 1 : 0.5);
        result[2] = -f * n * conductance;
        result[3] = -f * n * gap;
    }

    /** Returns the wetting flux nearest to a given one with which no phase enters that is not outside. */
    public double admissible(int face, double total, double wetting) {
        double outside = boundaries.injectedFraction(face, 0);
        if (outside == 0 || outside == 1) {
            return outside == 0 ? Math.max(0, wetting) : Math.min(total, wetting);
        }
        return Math.max(Math.min(0, total), Math.min(Math.max(0, total), wetting));
    }
}
