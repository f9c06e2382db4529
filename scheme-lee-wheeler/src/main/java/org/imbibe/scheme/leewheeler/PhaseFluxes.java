package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.discretization.hdiv.RaviartThomas;
import org.imbibe.forms.saturation.DarcyEvaluator;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.jspecify.annotations.Nullable;

/** Takes the paper's fluxes of a pressure: U = k_w û_w in cells, and each phase's {@link DarcyFlux} on faces. */
final class PhaseFluxes {
    /**
     * The fluxes, in volumes a second.
     *
     * @param total of both phases through each face
     * @param nonwetting through each face
     */
    record Result(PointField wetting, double[] total, double[] nonwetting) {}

    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Mesh mesh;
    private final int exactness;

    PhaseFluxes(
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            int pressureDegree,
            int saturationDegree) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        exactness = 2 * Math.max(RaviartThomas.degreeOn(mesh, pressureDegree), saturationDegree) + 1;
    }

    int exactness() {
        return exactness;
    }

    /** Makes an evaluator for one thread. */
    DarcyFlux watching(DarcyFlux.Setting setting) {
        DarcyFlux darcy = new DarcyFlux(medium, materials, boundaries, fluids, exactness);
        darcy.watch(setting);
        return darcy;
    }

    Result of(DarcyFlux.Setting setting) {
        return of(setting, null);
    }

    /** Returns the fluxes of a pressure that has no jumps to speak of. The given ones serve on inflow boundaries. */
    Result unpenalized(CellPolynomials saturation, PressureField pressure, double time, double[] totals) {
        return of(withoutPenalties(saturation, pressure, time, totals), null);
    }

    /** Returns the fluxes of another form's flow. What that adds to the mean flux is shared out as a penalty would be. */
    Result matching(CellPolynomials saturation, Flow flow, double time) {
        return of(withoutPenalties(saturation, flow.pressure(), time, flow.flux()), flow.flux());
    }

    private DarcyFlux.Setting withoutPenalties(
            CellPolynomials s, PressureField pressure, double time, double[] totals) {
        return new DarcyFlux.Setting(s, pressure.function(), pressure, time, 0, 0, new DarcyFlux.Exterior() {
            @Override
            public double pressure(int face, double[] x) {
                return 0;
            }

            @Override
            public void inflow(SideValues side, double[] density) {
                Arrays.fill(density, -totals[side.face()] / mesh.faces().areas()[side.face()]);
            }
        });
    }

    private Result of(DarcyFlux.Setting setting, double @Nullable [] totals) {
        int faces = mesh.faces().count();
        Result result = new Result(new PointField(mesh, exactness), new double[faces], new double[faces]);
        Loops.split(mesh.workers(), mesh.cells(), 128, () -> watching(setting), (from, to, darcy) -> {
            for (int cell = from; cell < to; cell++) {
                inCell(cell, darcy.inner, result.wetting);
            }
        });
        Loops.split(mesh.workers(), faces, 256, () -> watching(setting), (from, to, darcy) -> {
            for (int face = from; face < to; face++) {
                onFace(face, darcy, setting, result, totals);
            }
        });
        return result;
    }

    private static void inCell(int cell, DarcyEvaluator probe, PointField wetting) {
        for (int q = probe.atCell(cell).points() - 1; q >= 0; q--) {
            probe.sample(q);
            probe.pullWetting(q);
            for (int a = 0; a < 3; a++) {
                wetting.vectors()[wetting.place(cell, q) + a] = probe.wetting * probe.wettingPull[a];
            }
        }
    }

    private static void onFace(
            int face, DarcyFlux darcy, DarcyFlux.Setting setting, Result result, double @Nullable [] totals) {
        SideValues side = darcy.at(face, setting);
        double area = 0;
        double share = 0;
        for (int q = 0; q < side.points(); q++) {
            double jump = darcy.evaluate(side, q, setting);
            double wetting = darcy.wetting.known + darcy.wetting.penalty * jump;
            double nonwetting = darcy.nonwetting.known + darcy.nonwetting.penalty * jump;
            double turned = darcy.reversal(wetting + nonwetting);
            result.wetting.setNormal(face, q, wetting + turned);
            result.nonwetting[face] += side.weight(q) * (nonwetting - turned);
            area += side.weight(q);
            share += side.weight(q) * darcy.wettingShare;
        }
        result.total[face] = result.wetting.through(side) + result.nonwetting[face];
        if (totals != null) {
            double missing = totals[face] - result.total[face];
            for (int q = 0; q < side.points(); q++) {
                result.wetting.setNormal(face, q, result.wetting.normal(face, q) + share / area * missing / area);
            }
            result.nonwetting[face] += (1 - share / area) * missing;
            result.total[face] = totals[face];
        }
    }
}
