package org.imbibe.scheme.leewheeler;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.DiffusionForm;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.InteriorPenalty;
import org.imbibe.discretization.SideValues;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.forms.saturation.DarcyEvaluator;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.ManufacturedSolution;
import org.imbibe.physics.twophase.exact.ManufacturedSources;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.wells.Wells;
import org.jspecify.annotations.Nullable;

/**
 * The sum of the phases' balances, each weighted by its density over ρ_w, without the term (ρ_w − ρ_n) φ ∂s/∂t:
 *
 * <pre>φ Σ ω c D_t(s p) + ∇·Σ ω u = Σ ω f</pre>
 *
 * Under volume weighting ω is 1, and the storage term is that of the default scheme.
 */
final class IipgPressure implements PressureDiscretization {
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Accounts accounts;
    private final Wells wells;
    private final Schedule schedule;
    private final ManufacturedSolution exact;
    private final GradientRecovery recovery;
    private final Mesh mesh;
    private final Fluids fluids;
    private final IipgForm form;
    private final EgSpace space;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final PhaseFluxes phases;
    private final InteriorPenalty assembler;
    /** ω of the non-wetting phase, in the fluxes and in what is prescribed. */
    private final double lightness;

    private final double prescribedLightness;
    private double reference;
    private CellPolynomials saturation;
    private @Nullable ManufacturedSources manufactured;
    private PhaseFluxes.@Nullable Result latest;

    @Inject
    IipgPressure(
            IipgForm form,
            EgSpace space,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            Wells wells,
            Schedule schedule,
            ManufacturedSolution exact,
            GradientRecovery recovery) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.accounts = accounts;
        this.wells = wells;
        this.schedule = schedule;
        this.exact = exact;
        this.recovery = recovery;
        this.form = form;
        this.space = space;
        this.coefficients = coefficients;
        this.supply = supply;
        saturation = coefficients.moment().now().saturationFunction(recovery);
        phases = new PhaseFluxes(medium, materials, boundaries, fluids, form.degree, saturation.degree());
        assembler = new InteriorPenalty(space, phases.exactness(), mesh.workers());
        double p = fluids.referencePressure();
        lightness = form.weighting == IipgForm.Weighting.VOLUME
                ? 1
                : fluids.density(fluids.nonwetting(), p) / fluids.density(fluids.wetting(), p);
        prescribedLightness = closed() ? 1 : lightness;
    }

    /** With no pressure held, volumes that balance would not do so as masses, and the equation would have no solution. */
    private boolean closed() {
        return boundaries.all().stream().allMatch(boundary -> boundary.heldPressure() == null) && !wells.anyHeld();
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
        TimeLevel moment = coefficients.moment();
        saturation = moment.saturationFunction(recovery);
        if (exact.given()) {
            manufactured = exact.sources(moment.time(), phases.exactness());
        }
        if (form.weighting == IipgForm.Weighting.MASS) {
            weighStorage(moment);
            weighSources(moment);
        }
    }

    private void weighStorage(TimeLevel moment) {
        TimeDifference bdf = TimeDifference.of(schedule, moment.filled(), moment.step(), form.integrator);
        for (int cell = 0; cell < mesh.cells() && fluids.compressible(); cell++) {
            double pores = medium.poreVolume()[cell];
            double p = bdf.now().pressure().means()[cell];
            double stored = bdf.history(
                    capacity(bdf.now().saturation()[cell]) * p,
                    capacity(bdf.older().saturation()[cell])
                            * bdf.older().pressure().means()[cell]);
            coefficients.storage[cell] = pores * bdf.newest() * capacity(mean(moment, cell));
            coefficients.surplus[cell] = pores * stored - coefficients.storage[cell] * p;
        }
    }

    private static double mean(TimeLevel moment, int cell) {
        double s = moment.now().saturation()[cell];
        return s + moment.blend() * (moment.other().saturation()[cell] - s);
    }

    /** Returns Σ ω c s over the phases. An overshoot of s must not make it negative. */
    private double capacity(double s) {
        return fluids.packingSlope(fluids.wetting()) * Math.max(0, s)
                + lightness * fluids.packingSlope(fluids.nonwetting()) * Math.max(0, 1 - s);
    }

    /** Adds to the surplus by how much the weighted sources differ from the plain ones. */
    private void weighSources(TimeLevel moment) {
        if (!fluids.compressible()) {
            Arrays.fill(coefficients.surplus, 0);
        }
        SourceTerms terms = supply.terms();
        CellValues cursor = new CellValues(mesh, 1, phases.exactness());
        for (int term = 0; term < terms.count(); term++) {
            int cell = terms.cell(term);
            double rate = terms.rate(term);
            if (manufactured != null && terms.account(term) == accounts.boundary()) {
                cursor.at(cell);
                coefficients.surplus[cell] += integral(manufactured, cursor) - rate;
            } else {
                double wetting = terms.resident(term) ? rate * mean(moment, cell) : terms.wettingRate(term);
                coefficients.surplus[cell] += (prescribedLightness - 1) * (rate - wetting);
            }
        }
    }

    private double integral(ManufacturedSources table, CellValues at) {
        double sum = 0;
        for (int q = 0; q < at.points(); q++) {
            sum += at.weight(q) * source(table, at.cell(), q);
        }
        return sum;
    }

    /** Returns what this very equation makes of the manufactured solution. */
    private double source(ManufacturedSources table, int cell, int q) {
        if (form.weighting == IipgForm.Weighting.VOLUME) {
            return table.total(cell, q);
        }
        double stored =
                (capacity(1) - capacity(0)) * table.productRate(cell, q) + capacity(0) * table.pressureRate(cell, q);
        return medium.porosity()[cell] * stored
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
        TimeLevel moment = coefficients.moment();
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
        return DarcyFlux.prescribed(mesh, boundaries, face);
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
        private final boolean capillary = materials.capillary();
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
            DarcyEvaluator probe = darcy.inner;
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
