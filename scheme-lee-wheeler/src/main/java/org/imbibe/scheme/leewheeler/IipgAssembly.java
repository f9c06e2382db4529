package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import org.imbibe.discretization.BoundaryForm;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Conormal;
import org.imbibe.discretization.DiffusionForm;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.ElementMatrices;
import org.imbibe.discretization.InteriorPenalty;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;

/** Assembles c p + ∇·(ω_w U_w + ω_n U_n) = f, where the U are the {@link PhaseFluxes}. */
final class IipgAssembly {
    /** What the equation holds beside the fluxes. Threads share it. */
    interface Balance {
        /** Returns ω_w in each of this process's cells, and then on each face. */
        double[] wettingWeights();

        /** Returns ω_n likewise. */
        double[] nonwettingWeights();

        /** Returns c. */
        double storage(int cell);

        /** Gives f at the points of the cell that a cursor of the pressure's degree is at. */
        void source(CellValues at, double[] density);
    }

    private final Mesh mesh;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final CellSizes sizes;
    private final QuadraturePoints points;
    private final PhaseFluxes phases;
    private final PointMobilities.Phase wetting;
    private final PointMobilities.Phase nonwetting;
    private final InteriorPenalty assembler;
    private final ElementMatrices elements;
    private final int stride;

    IipgAssembly(
            EgSpace space,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            CellSizes sizes,
            QuadraturePoints points,
            PhaseFluxes phases) {
        mesh = space.mesh();
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.sizes = sizes;
        this.points = points;
        this.phases = phases;
        wetting = phases.mobilities.wetting;
        nonwetting = phases.mobilities.nonwetting;
        assembler = new InteriorPenalty(space, points.exactness, mesh.workers());
        elements = assembler.elements();
        stride = CellPolynomials.stride(mesh, space.degree());
    }

    /** Adds the equation to a system, in the setting to which the mobilities were last updated. */
    void addTo(EgSystem system, FluxSetting setting, Balance balance) {
        Loops.split(mesh.workers(), mesh.cells(), 128, () -> new Integrals(setting, balance), (from, to, own) -> {
            for (int cell = from; cell < to; cell++) {
                own.setCell(cell);
            }
        });
        int faces = mesh.faces().interior();
        Loops.split(mesh.workers(), faces, 512, () -> new Integrals(setting, balance), (from, to, own) -> {
            for (int face = from; face < to; face++) {
                own.setFace(face);
            }
        });
        elements.addTo(system);
        assembler.addBoundary(new WeightedBoundary(setting, balance), boundaries.open(), system);
    }

    /** One thread's cursors. */
    private final class Integrals {
        private final FluxSetting setting;
        private final Balance balance;
        private final LawEvaluator laws = materials.newEvaluator();
        private final CellValues cell = points.cells(points.pressureDegree);
        private final CellValues forSaturation = points.cells(points.saturationDegree);
        private final Conormal conormal = points.conormals(points.pressureDegree);
        private final CellVector sinking = new CellVector(materials.medium(), fluids.gravity(), points.inCell);
        private final CellVector rising = new CellVector(materials.medium(), fluids.gravity(), points.inCell);
        private final double[] values = new double[points.inCell];
        private final double[] vectors = new double[3 * points.inCell];
        private double wettingWeight;
        private double nonwettingWeight;

        Integrals(FluxSetting setting, Balance balance) {
            this.setting = setting;
            this.balance = balance;
        }

        void setCell(int number) {
            cell.at(number);
            weigh(number);
            mix(wetting.inCells(), nonwetting.inCells(), points.inCell * number, cell.points());
            elements.setCell(
                    cell, balance.storage(number), values, materials.medium().permeability());
            Arrays.fill(elements.load(), stride * number, stride * (number + 1), 0);
            balance.source(cell, values);
            cell.addMoments(1, values, 0, elements.load(), stride * number);
            if (phases.mobilities.driven) {
                findDriven(number);
                cell.addFluxMoments(1, vectors, 0, elements.load(), stride * number);
            }
        }

        /** Finds the weighted flux that gravity and capillarity drive. */
        private void findDriven(int number) {
            if (materials.capillary()) {
                forSaturation.at(number);
                forSaturation.values(setting.saturation(), values);
                laws.at(number);
                for (int q = 0; q < cell.points(); q++) {
                    values[q] = laws.capillarySlope(values[q]);
                }
                rising.setGradient(forSaturation, setting.saturation());
                rising.setProduct(values, rising);
            } else {
                rising.clear();
            }
            sinking.clear();
            double level = setting.lagged().means()[number];
            sinking.applyDarcy(number, fluids.density(fluids.wetting(), level));
            rising.applyDarcy(number, fluids.density(fluids.nonwetting(), level));
            for (int q = 0; q < cell.points(); q++) {
                double first = wettingWeight * wetting.inCells()[points.inCell * number + q];
                double second = nonwettingWeight * nonwetting.inCells()[points.inCell * number + q];
                vectors[3 * q] = first * sinking.x[q] + second * rising.x[q];
                vectors[3 * q + 1] = first * sinking.y[q] + second * rising.y[q];
                vectors[3 * q + 2] = first * sinking.z[q] + second * rising.z[q];
            }
        }

        void setFace(int face) {
            weigh(mesh.cells() + face);
            int count = points.onFace;
            conormal.at(2 * face + 1);
            mix(wetting.onSides(), nonwetting.onSides(), count * (2 * face + 1), count);
            elements.setSide(conormal, values);
            SideValues side = conormal.at(2 * face);
            mix(wetting.onSides(), nonwetting.onSides(), count * 2 * face, count);
            elements.setSide(conormal, values);
            mix(wetting.conductance(), nonwetting.conductance(), count * face, count);
            double penalty = setting.penalty() / sizes.ofFace(face) * side.integral(values);
            double known = 0;
            if (phases.mobilities.driven) {
                mix(wetting.driven(), nonwetting.driven(), count * face, count);
                known = side.integral(values);
            }
            elements.setFace(face, penalty, known);
        }

        private void weigh(int place) {
            wettingWeight = balance.wettingWeights()[place];
            nonwettingWeight = balance.nonwettingWeights()[place];
        }

        private void mix(double[] ofWetting, double[] ofNonwetting, int first, int count) {
            for (int q = 0; q < count; q++) {
                values[q] = wettingWeight * ofWetting[first + q] + nonwettingWeight * ofNonwetting[first + q];
            }
        }
    }

    /** The weighted sum of the phases' fluxes through the boundary. */
    private final class WeightedBoundary implements BoundaryForm {
        private final BoundaryFlux flux = phases.onBoundary();
        private final FluxSetting setting;
        private final Balance balance;

        WeightedBoundary(FluxSetting setting, Balance balance) {
            this.setting = setting;
            this.balance = balance;
        }

        @Override
        public void enterFace(int face) {
            flux.at(face, setting);
        }

        @Override
        public void boundary(SideValues inner, int q, DiffusionForm.FaceTerms terms) {
            double first = balance.wettingWeights()[mesh.cells() + inner.face()];
            double second = balance.nonwettingWeights()[mesh.cells() + inner.face()];
            double mobility = first * flux.wetting.mobility()[q]
                    + second * flux.nonwetting.mobility()[q];
            for (int a = 0; a < 3; a++) {
                terms.inner[a] = mobility * flux.conormal().component(q, a);
            }
            terms.penalty =
                    first * flux.wetting.penalty()[q] + second * flux.nonwetting.penalty()[q];
            terms.known =
                    first * flux.wetting.known()[q] + second * flux.nonwetting.known()[q];
        }
    }
}
