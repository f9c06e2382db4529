package org.imbibe.scheme.leewheeler;

import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.DiffusionForm;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.forms.saturation.DarcyEvaluator;
import org.imbibe.forms.saturation.ViscousStep;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.jspecify.annotations.Nullable;

/**
 * Each phase's flux density at the points of a face, with û = −K (∇p_phase − ρ g) / μ:
 *
 * <pre>{k û}·n + (α / h_e) {n·K n k / μ} [p], and for the non-wetting phase also (α_c / h_e) {n·K n k / μ} [p_c]</pre>
 *
 * Nothing is upwinded, except that a pressure boundary takes its given saturation where fluid enters. For one thread.
 */
final class DarcyFlux {
    /** What lies beyond the boundary. */
    interface Exterior {
        /** Returns the wetting pressure at a point of a pressure boundary, on the scale of the pressure function. */
        double pressure(int face, double[] x);

        /** Gives the total flux density into the domain at each point of an inflow boundary. */
        void inflow(SideValues side, double[] density);
    }

    /**
     * What a flux is taken of.
     *
     * @param pressure if null, the terms hold only what does not depend on it
     * @param lagged gives the densities, and tells where fluid enters
     */
    record Setting(
            CellPolynomials saturation,
            @Nullable CellPolynomials pressure,
            PressureField lagged,
            double time,
            double penalty,
            double capillaryPenalty,
            Exterior exterior) {}

    final DarcyEvaluator inner;
    final DarcyEvaluator outer;
    /** With a pressure, {@code known} includes the part that its gradient drives. */
    final DiffusionForm.FaceTerms wetting = new DiffusionForm.FaceTerms();

    final DiffusionForm.FaceTerms nonwetting = new DiffusionForm.FaceTerms();

    /** The wetting share of the mean mobility across the face. */
    double wettingShare;

    /**
     * On a pressure boundary, what to add to the wetting flux for each unit of total flux that runs against the last
     * step's direction. That direction is 1 for outward and -1 for inward.
     */
    private double reversedShare;

    private double direction;

    private final Mesh mesh;
    private final BoundaryConditions boundaries;
    private final Faces faces;
    private final boolean capillary;
    private final double[] inflow;
    private final double[] normal = new double[3];
    private final double[] conormal = new double[3];
    private final double[] x = new double[3];
    private double size;

    DarcyFlux(
            PorousMedium medium, MaterialLaws materials, BoundaryConditions boundaries, Fluids fluids, int exactness) {
        mesh = medium.mesh();
        this.boundaries = boundaries;
        faces = mesh.faces();
        capillary = materials.capillary();
        inner = new DarcyEvaluator(medium, materials, fluids, exactness);
        outer = new DarcyEvaluator(medium, materials, fluids, exactness);
        inflow = new double[PointField.mostPoints(mesh, exactness)];
    }

    void watch(Setting setting) {
        inner.watch(setting.saturation, setting.pressure, setting.lagged.means());
        outer.watch(setting.saturation, setting.pressure, setting.lagged.means());
    }

    /** Moves to a face, and returns the cursor of its inner side. */
    SideValues at(int face, Setting setting) {
        SideValues side = inner.atSide(2 * face);
        size = ViscousStep.faceSize(mesh, face);
        if (face < faces.interior()) {
            outer.atSide(2 * face + 1);
        } else if (prescribed(mesh, boundaries, face)) {
            setting.exterior.inflow(side, inflow);
        }
        return side;
    }

    /** Returns whether a face has a given flux. */
    static boolean prescribed(Mesh mesh, BoundaryConditions boundaries, int face) {
        Boundary boundary = face < mesh.faces().interior() ? null : boundaries.of(face);
        return boundary != null && boundary.inflow() != null;
    }

    /** Fills in both phases' terms at a point of the face, and returns [p] without any given value. */
    double evaluate(SideValues side, int q, Setting setting) {
        wetting.clear();
        nonwetting.clear();
        wettingShare = 0;
        reversedShare = 0;
        for (int a = 0; a < 3; a++) {
            normal[a] = side.normal(q, a);
        }
        if (side.face() < faces.interior()) {
            between(q, setting);
            return inner.pressure - outer.pressure;
        }
        Boundary boundary = boundaries.of(side.face());
        if (boundary == null) {
            return 0;
        }
        side.position(q, x);
        inner.sample(q);
        if (boundary.inflow() != null) {
            double fraction = inflow[q] > 0
                    ? boundary.wettingFraction().at(x[0], x[1], x[2], setting.time)
                    : inner.laws().fractionalFlow(inner.saturation);
            wetting.known = -fraction * inflow[q];
            nonwetting.known = -inflow[q] - wetting.known;
            return 0;
        }
        held(side, q, boundary, setting);
        return inner.pressure;
    }

    /**
     * Returns what the wetting flux density at the last point gains, and the other loses, if the total one has turned.
     * Without this, water that is only beyond the boundary would flow out of the rock.
     */
    double reversal(double total) {
        return direction * total < 0 ? reversedShare * total : 0;
    }

    private void between(int q, Setting setting) {
        inner.sample(q);
        inner.pull(q, capillary);
        addSide(inner, 0.5, wetting.inner, nonwetting.inner);
        outer.sample(q);
        outer.pull(q, capillary);
        addSide(outer, 0.5, wetting.outer, nonwetting.outer);
        penalize(
                capillary
                        ? inner.laws().capillaryPressure(inner.saturation)
                                - outer.laws().capillaryPressure(outer.saturation)
                        : 0,
                setting);
    }

    /** Without a given saturation there is no capillary flux, and a given one counts only where fluid enters. */
    private void held(SideValues side, int q, Boundary boundary, Setting setting) {
        double jump = 0;
        if (boundary.saturation() != null) {
            LawEvaluator laws = inner.laws();
            double given = boundary.saturation().at(x[0], x[1], x[2], setting.time);
            direction = dot(setting.lagged.velocity(), 3 * side.cell()) > 0 ? 1 : -1;
            reversedShare = direction * (laws.fractionalFlow(given) - laws.fractionalFlow(inner.saturation));
            if (direction < 0) {
                jump = laws.capillaryPressure(inner.saturation) - laws.capillaryPressure(given);
                inner.assume(given);
            }
        }

        inner.pull(q, capillary && boundary.saturation() != null);
        addSide(inner, 1, wetting.inner, nonwetting.inner);
        penalize(jump, setting);
        double pressure = setting.exterior.pressure(side.face(), x);
        wetting.known -= wetting.penalty * pressure;
        nonwetting.known -= nonwetting.penalty * pressure;
    }

    /** Adds a side's share of the means. The penalties are left as {n·K n k / μ}. */
    private void addSide(DarcyEvaluator probe, double share, double[] forWetting, double[] forNonwetting) {
        probe.permeate(normal, conormal);
        for (int a = 0; a < 3; a++) {
            forWetting[a] = share * probe.wetting * conormal[a];
            forNonwetting[a] = share * probe.nonwetting * conormal[a];
        }
        wetting.penalty += dot(forWetting, 0);
        nonwetting.penalty += dot(forNonwetting, 0);
        wetting.known += share * probe.wetting * dot(probe.wettingPull, 0);
        nonwetting.known += share * probe.nonwetting * dot(probe.nonwettingPull, 0);
    }

    private void penalize(double capillaryJump, Setting setting) {
        nonwetting.known += setting.capillaryPenalty / size * nonwetting.penalty * capillaryJump;
        wettingShare = wetting.penalty == 0 ? 0 : wetting.penalty / (wetting.penalty + nonwetting.penalty);
        wetting.penalty *= setting.penalty / size;
        nonwetting.penalty *= setting.penalty / size;
    }

    private double dot(double[] vectors, int at) {
        return vectors[at] * normal[0] + vectors[at + 1] * normal[1] + vectors[at + 2] * normal[2];
    }
}
