package org.imbibe.scheme.leewheeler;

import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Conormal;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.ShapeValues;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;

/**
 * What the laws make of a saturation at the quadrature points of cells and of the faces between them. It is found once
 * for a pressure solve, and serves both the matrix and the fluxes.
 */
final class PointMobilities {
    final Phase wetting;
    final Phase nonwetting;
    /** Whether gravity or capillarity moves anything. Otherwise the phases have no {@link Phase#driven}. */
    final boolean driven;

    private final Mesh mesh;
    private final MaterialLaws materials;
    private final Fluids fluids;
    private final CellSizes sizes;
    private final QuadraturePoints points;

    PointMobilities(MaterialLaws materials, Fluids fluids, CellSizes sizes, QuadraturePoints points) {
        mesh = materials.medium().mesh();
        this.materials = materials;
        this.fluids = fluids;
        this.sizes = sizes;
        this.points = points;
        double[] g = fluids.gravity();
        driven = materials.capillary() || g[0] != 0 || g[1] != 0 || g[2] != 0;
        wetting = newPhase();
        nonwetting = newPhase();
    }

    /**
     * The numbers of one phase. Those of a cell, side or face begin at its number times the most points that one has.
     *
     * @param inCells k / μ
     * @param onSides k / μ
     * @param conductance {n·K n k / μ} on faces
     * @param driven the flux density that gravity and capillarity drive out of a face's inner cell
     */
    record Phase(double[] inCells, double[] onSides, double[] conductance, double[] driven) {}

    private Phase newPhase() {
        int onFaces = Math.multiplyExact(points.onFace, mesh.faces().interior());
        return new Phase(
                new double[points.inCell * mesh.cells()],
                new double[Math.multiplyExact(2, onFaces)],
                new double[onFaces],
                new double[driven ? onFaces : 0]);
    }

    void update(FluxSetting setting) {
        Loops.split(mesh.workers(), mesh.cells(), 256, () -> new Sampler(setting), (from, to, sampler) -> {
            for (int cell = from; cell < to; cell++) {
                sampler.inCell(cell);
            }
        });
        Loops.split(mesh.workers(), mesh.faces().interior(), 512, () -> new Sampler(setting), (from, to, sampler) -> {
            for (int face = from; face < to; face++) {
                sampler.onFace(face);
            }
        });
    }

    /** One thread's cursors. */
    private final class Sampler {
        private final FluxSetting setting;
        private final CellPolynomials saturation;
        private final LawEvaluator laws = materials.newEvaluator();
        private final boolean capillary = materials.capillary();
        private final CellValues cell = points.cells(points.saturationDegree);
        private final Conormal conormal = points.conormals(points.saturationDegree);
        private final double[] s = new double[points.inCell];
        private final double[] slopes = new double[points.onFace];
        private final double[] capillaryJump = new double[points.onFace];

        Sampler(FluxSetting setting) {
            this.setting = setting;
            saturation = setting.saturation();
        }

        void inCell(int number) {
            cell.at(number);
            evaluate(cell, wetting.inCells, nonwetting.inCells, points.inCell * number);
        }

        private void evaluate(ShapeValues at, double[] ofWetting, double[] ofNonwetting, int first) {
            at.values(saturation, s);
            laws.at(at.cell());
            for (int q = 0; q < at.points(); q++) {
                ofWetting[first + q] = laws.wettingMobility(s[q]);
                ofNonwetting[first + q] = laws.nonwettingMobility(s[q]);
            }
        }

        void onFace(int face) {
            int first = points.onFace * face;
            for (int q = 0; q < points.onFace; q++) {
                wetting.conductance[first + q] = 0;
                nonwetting.conductance[first + q] = 0;
                if (driven) {
                    wetting.driven[first + q] = 0;
                    nonwetting.driven[first + q] = 0;
                    capillaryJump[q] = 0;
                }
            }
            for (int side = 2 * face; side < 2 * face + 2; side++) {
                addSide(side, first);
            }
            for (int q = 0; q < points.onFace && capillary; q++) {
                nonwetting.driven[first + q] += setting.capillaryPenalty()
                        / sizes.ofFace(face)
                        * nonwetting.conductance[first + q]
                        * capillaryJump[q];
            }
        }

        private void addSide(int number, int first) {
            SideValues side = conormal.at(number);
            int own = points.onFace * number;
            evaluate(side, wetting.onSides, nonwetting.onSides, own);
            for (int q = 0; q < side.points(); q++) {
                double half = conormal.across(q) / 2;
                wetting.conductance[first + q] += half * wetting.onSides[own + q];
                nonwetting.conductance[first + q] += half * nonwetting.onSides[own + q];
            }
            if (driven) {
                addDriven(side, own, first);
            }
        }

        private void addDriven(SideValues side, int own, int first) {
            double level = setting.lagged().means()[side.cell()];
            double wettingDensity = fluids.density(fluids.wetting(), level);
            double nonwettingDensity = fluids.density(fluids.nonwetting(), level);
            if (capillary) {
                conormal.derivatives(saturation, slopes);
            }
            for (int q = 0; q < side.points(); q++) {
                double fall = conormal.dot(q, fluids.gravity());
                double suction = 0;
                if (capillary) {
                    suction = laws.capillarySlope(s[q]) * slopes[q];
                    capillaryJump[q] += (1 - 2 * (side.side() & 1)) * laws.capillaryPressure(s[q]);
                }
                wetting.driven[first + q] += wetting.onSides[own + q] * wettingDensity * fall / 2;
                nonwetting.driven[first + q] += nonwetting.onSides[own + q] * (nonwettingDensity * fall - suction) / 2;
            }
        }
    }
}
