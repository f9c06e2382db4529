package org.imbibe.scheme.leewheeler;

import java.util.Objects;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.Conormal;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;

/**
 * Each phase's flux density out of the domain at the points of one open boundary face at a time, as a function of the
 * pressure inside: −mobility ∇p·K n + penalty p + known. A pressure boundary takes its given saturation where the last
 * step's velocity points inward. For one thread.
 */
final class BoundaryFlux {
    final Terms wetting;
    final Terms nonwetting;

    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final CellSizes sizes;
    private final LawEvaluator laws;
    private final boolean capillary;
    private final Conormal conormal;
    private final double[] s;
    private final double[] slopes;
    private final double[] inflow;
    private final double[] x = new double[3];

    /** 1 where the last step's velocity points outward, and −1 elsewhere. */
    private final double[] direction;

    /** What to add to the wetting flux for each unit of total flux that runs against that direction. */
    private final double[] reversedShare;

    /** The coefficients of one phase at each point. */
    record Terms(double[] mobility, double[] penalty, double[] known) {
        Terms(int points) {
            this(new double[points], new double[points], new double[points]);
        }

        /** Returns the flux density for a pressure and its derivative along K n. */
        double flux(int q, double pressure, double slope) {
            return known[q] + penalty[q] * pressure - mobility[q] * slope;
        }

        private void set(int q, double mobility, double penalty, double known) {
            this.mobility[q] = mobility;
            this.penalty[q] = penalty;
            this.known[q] = known;
        }
    }

    BoundaryFlux(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            CellSizes sizes,
            QuadraturePoints points) {
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.sizes = sizes;
        laws = materials.newEvaluator();
        capillary = materials.capillary();
        conormal = points.conormals(points.saturationDegree);
        wetting = new Terms(points.onFace);
        nonwetting = new Terms(points.onFace);
        s = new double[points.onFace];
        slopes = new double[points.onFace];
        inflow = new double[points.onFace];
        direction = new double[points.onFace];
        reversedShare = new double[points.onFace];
    }

    /** Returns whether a face has a given flux. */
    static boolean prescribed(Mesh mesh, BoundaryConditions boundaries, int face) {
        Boundary boundary = face < mesh.faces().interior() ? null : boundaries.of(face);
        return boundary != null && boundary.inflow() != null;
    }

    /** Finds the terms of an open face. */
    void at(int face, FluxSetting setting) {
        Boundary boundary = Objects.requireNonNull(boundaries.of(face));
        CellPolynomials saturation = setting.saturation();
        SideValues side = conormal.at(2 * face);
        laws.at(side.cell());
        side.values(saturation, s);
        conormal.derivatives(saturation, slopes);
        if (boundary.inflow() != null) {
            setting.exterior().inflow(side, inflow);
        }
        for (int q = 0; q < side.points(); q++) {
            side.position(q, x);
            reversedShare[q] = 0;
            if (boundary.inflow() != null) {
                double fraction = inflow[q] > 0
                        ? boundary.wettingFraction().at(x[0], x[1], x[2], setting.time())
                        : laws.fractionalFlow(s[q]);
                wetting.set(q, 0, 0, -fraction * inflow[q]);
                nonwetting.set(q, 0, 0, fraction * inflow[q] - inflow[q]);
            } else {
                held(side, q, boundary, setting);
            }
        }
    }

    /** Returns K n at the face's points. */
    Conormal conormal() {
        return conormal;
    }

    /** Returns the wetting share of the mobility at a point. */
    double wettingShare(int q) {
        double mobility = wetting.mobility[q];
        return mobility == 0 ? 0 : mobility / (mobility + nonwetting.mobility[q]);
    }

    /**
     * Returns what the wetting flux density at a point gains, and the other loses, if the total one has turned. Without
     * this, water that is only beyond the boundary would flow out of the rock.
     */
    double reversal(int q, double total) {
        return direction[q] * total < 0 ? reversedShare[q] * total : 0;
    }

    /** Without a given saturation there is no capillary flux, and a given one counts only where fluid enters. */
    private void held(SideValues side, int q, Boundary boundary, FluxSetting setting) {
        double upstream = s[q];
        double capillaryJump = 0;
        double suction = 0;
        if (boundary.saturation() != null) {
            double given = boundary.saturation().at(x[0], x[1], x[2], setting.time());
            double outward = 0;
            for (int a = 0; a < 3; a++) {
                outward += setting.lagged().velocity()[3 * side.cell() + a] * side.normal(q, a);
            }
            direction[q] = outward > 0 ? 1 : -1;
            reversedShare[q] = direction[q] * (laws.fractionalFlow(given) - laws.fractionalFlow(s[q]));
            if (direction[q] < 0) {
                capillaryJump = laws.capillaryPressure(s[q]) - laws.capillaryPressure(given);
                upstream = given;
            }
            suction = capillary ? laws.capillarySlope(upstream) * slopes[q] : 0;
        }
        double level = setting.lagged().means()[side.cell()];
        double fall = conormal.dot(q, fluids.gravity());
        double stiffness = conormal.across(q) / sizes.ofFace(side.face());
        double penalty = setting.penalty() * stiffness;
        double outside = penalty * setting.exterior().pressure(side.face(), x);
        double mobility = laws.wettingMobility(upstream);
        wetting.set(
                q, mobility, mobility * penalty, mobility * (fluids.density(fluids.wetting(), level) * fall - outside));
        mobility = laws.nonwettingMobility(upstream);
        double driven = fluids.density(fluids.nonwetting(), level) * fall
                - suction
                + setting.capillaryPenalty() * stiffness * capillaryJump;
        nonwetting.set(q, mobility, mobility * penalty, mobility * (driven - outside));
    }
}
