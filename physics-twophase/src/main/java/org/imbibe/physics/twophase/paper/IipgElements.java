package org.imbibe.physics.twophase.paper;

import java.util.Arrays;
import java.util.Objects;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.DiffusionForm;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.InteriorPenalty;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.Manufactured;
import org.imbibe.physics.twophase.exact.SourceTable;
import org.imbibe.physics.twophase.galerkin.Probe;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.pressure.Coefficients;
import org.imbibe.physics.twophase.pressure.Discretization;
import org.imbibe.physics.twophase.pressure.Moment;
import org.imbibe.physics.twophase.pressure.Supply;
import org.jspecify.annotations.Nullable;

/**
 * The sum of the phases' balances, each weighted by its density over ρ_w, without the term (ρ_w − ρ_n) φ ∂s/∂t:
 *
 * <pre>φ Σ ω c D_t(s p) + ∇·Σ ω u = Σ ω f</pre>
 *
 * Under volume weighting ω is 1, and the storage term is that of the default scheme.
 */
final class IipgElements implements Discretization {
    private final Model model;
    private final Mesh mesh;
    private final Fluids fluids;
    private final IipgForm form;
    private final EgSpace space;
    private final Coefficients coefficients;
    private final Supply supply;
    private final PhaseFluxes phases;
    private final InteriorPenalty assembler;
    /** ω of the non-wetting phase, in the fluxes and in what is prescribed. */
    private final double lightness;

    private final double prescribedLightness;
    private double reference;
    private CellPolynomials saturation;
    private @Nullable SourceTable manufactured;
    private PhaseFluxes.@Nullable Result latest;

    IipgElements(Model model, IipgForm form, EgSpace space, Coefficients coefficients, Supply supply) {
        this.model = model;
        this.form = form;
        this.space = space;
        this.coefficients = coefficients;
        this.supply = supply;
        mesh = model.mesh();
        fluids = model.problem().fluids();
        saturation = coefficients.moment().now().saturationFunction(model);
        phases = new PhaseFluxes(model, form.degree, saturation.degree());
        assembler =
                new InteriorPenalty(space, phases.exactness(), model.problem().workers());
        double p = fluids.referencePressure();
        lightness = form.weighting == IipgForm.Weighting.VOLUME
                ? 1
                : fluids.density(fluids.nonwetting(), p) / fluids.density(fluids.wetting(), p);
        prescribedLightness = closed(model.problem().keys()) ? 1 : lightness;
    }

    /** With no pressure held, volumes that balance would not do so as masses, and the equation would have no solution. */
    private static boolean closed(Case keys) {
        return keys.exact == null
                && keys.boundaries.values().stream().allMatch(boundary -> boundary.heldPressure() == null)
                && keys.wells.values().stream().allMatch(well -> well.pressure == null);
    }

    PhaseFluxes phases() {
        return phases;
    }

    /** Returns the fluxes of the last solution. */
    PhaseFluxes.Result latest() {
        return Objects.requireNonNull(latest);
    }

    @Override
    public void prepare(double level) {
        reference = level;
        Moment moment = coefficients.moment();
        saturation = moment.saturationFunction(model);
        if (model.problem().keys().exact != null) {
            manufactured = Manufactured.of(model).sources(moment.time(), phases.exactness());
        }
        if (form.weighting == IipgForm.Weighting.MASS) {
            weighStorage(moment);
            weighSources(moment);
        }
    }

    private void weighStorage(Moment moment) {
        Bdf bdf = Bdf.of(model, moment.filled(), moment.step(), form.bdf);
        for (int cell = 0; cell < mesh.cells() && fluids.compressible(); cell++) {
            double pores = model.medium().poreVolume()[cell];
            double p = bdf.now().pressure().means()[cell];
            double stored = bdf.history(
                    capacity(bdf.now().saturation()[cell]) * p,
                    capacity(bdf.older().saturation()[cell])
                            * bdf.older().pressure().means()[cell]);
            coefficients.storage[cell] = pores * bdf.newest() * capacity(mean(moment, cell));
            coefficients.surplus[cell] = pores * stored - coefficients.storage[cell] * p;
        }
    }

    private static double mean(Moment moment, int cell) {
        double s = moment.now().saturation()[cell];
        return s + moment.blend() * (moment.other().saturation()[cell] - s);
    }

    /** Returns Σ ω c s over the phases. An overshoot of s must not make it negative. */
    private double capacity(double s) {
        return fluids.packingSlope(fluids.wetting()) * Math.max(0, s)
                + lightness * fluids.packingSlope(fluids.nonwetting()) * Math.max(0, 1 - s);
    }

    /** Adds to the surplus by how much the weighted sources differ from the plain ones. */
    private void weighSources(Moment moment) {
        if (!fluids.compressible()) {
            Arrays.fill(coefficients.surplus, 0);
        }
        Taps taps = supply.taps();
        CellValues cursor = new CellValues(mesh, 1, phases.exactness());
        for (int tap = 0; tap < taps.count(); tap++) {
            int cell = taps.cell(tap);
            double rate = taps.rate(tap);
            if (manufactured != null && taps.account(tap) == model.problem().boundaryAccount()) {
                cursor.at(cell);
                coefficients.surplus[cell] += integral(manufactured, cursor) - rate;
            } else {
                double wetting = taps.resident(tap) ? rate * mean(moment, cell) : taps.wettingRate(tap);
                coefficients.surplus[cell] += (prescribedLightness - 1) * (rate - wetting);
            }
        }
    }

    private double integral(SourceTable table, CellValues at) {
        double sum = 0;
        for (int q = 0; q < at.points(); q++) {
            sum += at.weight(q) * source(table, at.cell(), q);
        }
        return sum;
    }

    /** Returns what this very equation makes of the manufactured solution. */
    private double source(SourceTable table, int cell, int q) {
        if (form.weighting == IipgForm.Weighting.VOLUME) {
            return table.total(cell, q);
        }
        double stored =
                (capacity(1) - capacity(0)) * table.productRate(cell, q) + capacity(0) * table.pressureRate(cell, q);
        return model.medium().porosity()[cell] * stored
                + table.wettingDivergence(cell, q)
                + lightness * table.nonwettingDivergence(cell, q);
    }

    @Override
    public void assemble(EgSystem system) {
        DarcyFlux.Setting setting = setting(null);

        assembler.assemble(() -> new Form(phases.watching(setting), setting), system);
    }

    @Override
    public double[] fluxes(double[] unknowns) {
        PhaseFluxes.Result result = phases.of(setting(function(unknowns)));
        latest = result;
        double[] weighted = new double[result.total().length];
        mesh.workers().split(weighted.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                weighted[face] = wettingWeight(face) * (result.total()[face] - result.nonwetting()[face])
                        + nonwettingWeight(face) * result.nonwetting()[face];
            }
        });
        return weighted;
    }

    @Override
    public CellPolynomials function(double[] unknowns) {
        return space.expand(unknowns);
    }

    @Override
    public double[] unknowns(CellPolynomials function) {
        return space.approximate(function);
    }

    @Override
    public double cellRise() {
        return 0;
    }

    private DarcyFlux.Setting setting(@Nullable CellPolynomials pressure) {
        Moment moment = coefficients.moment();
        DarcyFlux.Exterior exterior = new DarcyFlux.Exterior() {
            @Override
            public double pressure(int face, double[] x) {
                return supply.heldPressure(face, x[0], x[1], x[2]) - reference;
            }

            @Override
            public void inflow(SideValues side, double[] density) {
                supply.inflow(side, density);
            }
        };
        return new DarcyFlux.Setting(
                saturation,
                pressure,
                moment.now().pressure(),
                moment.time(),
                form.penalty,
                form.capillaryPenalty,
                exterior);
    }

    /** A prescribed flux is an amount already. */
    private double wettingWeight(int face) {
        return prescribed(face) ? 1 : fluids.packing(fluids.wetting(), lagged(face));
    }

    private double nonwettingWeight(int face) {
        return prescribed(face) ? prescribedLightness : lightness * fluids.packing(fluids.nonwetting(), lagged(face));
    }

    private boolean prescribed(int face) {
        return DarcyFlux.prescribed(model, face);
    }

    private double lagged(int face) {
        int inner = mesh.faces().inner()[face];
        int outer = mesh.faces().outer()[face];
        return (coefficients.pressure(inner) + coefficients.pressure(outer < 0 ? inner : outer)) / 2;
    }

    /** The coefficients point by point, for one thread. */
    private final class Form implements DiffusionForm {
        private final DarcyFlux darcy;
        private final DarcyFlux.Setting setting;
        private final CellPolynomials old =
                coefficients.moment().filled().pressure().function();
        private final boolean capillary = model.problem().capillary();
        private final double[] axis = new double[3];
        private final double[] column = new double[3];
        private double wetting;
        private double nonwetting;
        private double meanSource;

        Form(DarcyFlux darcy, DarcyFlux.Setting setting) {
            this.darcy = darcy;
            this.setting = setting;
        }

        @Override
        public void enterCell(int cell) {
            CellValues at = darcy.inner.atCell(cell);
            wetting = fluids.packing(fluids.wetting(), coefficients.pressure(cell));
            nonwetting = lightness * fluids.packing(fluids.nonwetting(), coefficients.pressure(cell));
            double uneven = manufactured == null ? 0 : integral(manufactured, at);
            meanSource = (supply.rate(cell) + coefficients.surplus[cell] - uneven) / mesh.volumes()[cell];
        }

        @Override
        public void enterFace(int face) {
            darcy.at(face, setting);
            wetting = wettingWeight(face);
            nonwetting = nonwettingWeight(face);
        }

        @Override
        public void cell(CellValues at, int q, CellTerms terms) {
            Probe probe = darcy.inner;
            probe.sample(q);
            probe.pull(q, capillary);
            for (int a = 0; a < 3; a++) {
                axis[a] = wetting * probe.wetting + nonwetting * probe.nonwetting;
                probe.permeate(axis, column);
                axis[a] = 0;
                System.arraycopy(column, 0, terms.tensor, 3 * a, 3);
                terms.drive[a] = wetting * probe.wetting * probe.wettingPull[a]
                        + nonwetting * probe.nonwetting * probe.nonwettingPull[a];
            }
            terms.storage = coefficients.storage[at.cell()] / mesh.volumes()[at.cell()];
            terms.source = meanSource
                    + terms.storage * (at.value(q, old) - reference)
                    + (manufactured == null ? 0 : source(manufactured, at.cell(), q));
        }

        @Override
        public void interior(SideValues inner, SideValues outer, int q, FaceTerms terms) {
            boundary(inner, q, terms);
        }

        @Override
        public void boundary(SideValues inner, int q, FaceTerms terms) {
            darcy.evaluate(inner, q, setting);
            for (int a = 0; a < 3; a++) {
                terms.inner[a] = wetting * darcy.wetting.inner[a] + nonwetting * darcy.nonwetting.inner[a];
                terms.outer[a] = wetting * darcy.wetting.outer[a] + nonwetting * darcy.nonwetting.outer[a];
            }
            terms.penalty = wetting * darcy.wetting.penalty + nonwetting * darcy.nonwetting.penalty;
            terms.known = wetting * darcy.wetting.known + nonwetting * darcy.nonwetting.known;
        }
    }
}
