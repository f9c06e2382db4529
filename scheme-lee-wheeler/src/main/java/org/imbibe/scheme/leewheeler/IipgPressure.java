package org.imbibe.scheme.leewheeler;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.SideValues;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.exact.ManufacturedSources;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.mesh.Mesh;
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
    private final QuadraturePoints points;
    private final IipgAssembly assembly;
    private final Weighted balance;
    /** ω of the non-wetting phase, in the fluxes and in what is prescribed. */
    private final double lightness;

    private final double prescribedLightness;
    private double reference;
    private @Nullable FluxSetting setting;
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
            GradientRecovery recovery,
            CellSizes sizes) {
        mesh = medium.mesh();
        this.medium = medium;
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
        points = new QuadraturePoints(
                medium,
                form.degree,
                coefficients.moment().now().saturationFunction(recovery).degree());
        phases = new PhaseFluxes(materials, boundaries, fluids, sizes, points);
        assembly = new IipgAssembly(space, materials, boundaries, fluids, sizes, points, phases);
        balance = new Weighted();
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
        setting = setting(moment);
        phases.mobilities.update(setting);
        balance.weighPhases();
        if (exact.given()) {
            manufactured = exact.sources(moment.time(), points.exactness);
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
        CellValues cursor = points.cells(form.degree);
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
            sum += at.weight(q) * manufacturedSource(table, at.cell(), q);
        }
        return sum;
    }

    /** Returns what this very equation makes of the manufactured solution. */
    private double manufacturedSource(ManufacturedSources table, int cell, int q) {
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
        assembly.addTo(system, Objects.requireNonNull(setting), balance);
    }

    @Override
    public double[] fluxes(double[] unknowns) {
        PhaseFluxes.Result result = phases.of(Objects.requireNonNull(setting), function(unknowns));
        latest = result;
        double[] weighted = new double[result.total().length];
        mesh.workers().split(weighted.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                weighted[face] =
                        balance.wetting[mesh.cells() + face] * (result.total()[face] - result.nonwetting()[face])
                                + balance.nonwetting[mesh.cells() + face] * result.nonwetting()[face];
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

    private FluxSetting setting(TimeLevel moment) {
        FluxSetting.Exterior exterior = new FluxSetting.Exterior() {
            @Override
            public double pressure(int face, double[] x) {
                return supply.heldPressure(face, x[0], x[1], x[2]) - reference;
            }

            @Override
            public void inflow(SideValues side, double[] density) {
                supply.inflow(side, density);
            }
        };
        return new FluxSetting(
                moment.saturationFunction(recovery),
                moment.now().pressure(),
                moment.time(),
                form.penalty,
                form.capillaryPenalty,
                exterior);
    }

    /** The weights of the phases, the storage and the sources, as they now stand. */
    private final class Weighted implements IipgAssembly.Balance {
        final double[] wetting = new double[mesh.cells() + mesh.faces().count()];
        final double[] nonwetting = new double[wetting.length];

        /** A prescribed flux is an amount already. */
        void weighPhases() {
            int cells = mesh.cells();
            int[] inner = mesh.faces().inner();
            int[] outer = mesh.faces().outer();
            mesh.workers().split(wetting.length, 4096, (from, to, worker) -> {
                for (int k = from; k < to; k++) {
                    int first = k < cells ? k : inner[k - cells];
                    int second = k < cells || outer[k - cells] < 0 ? first : outer[k - cells];
                    double p = (coefficients.pressure(first) + coefficients.pressure(second)) / 2;
                    wetting[k] = fluids.packing(fluids.wetting(), p);
                    nonwetting[k] = lightness * fluids.packing(fluids.nonwetting(), p);
                }
            });
            for (int face : boundaries.open()) {
                if (BoundaryFlux.prescribed(mesh, boundaries, face)) {
                    wetting[cells + face] = 1;
                    nonwetting[cells + face] = prescribedLightness;
                }
            }
        }

        @Override
        public double[] wettingWeights() {
            return wetting;
        }

        @Override
        public double[] nonwettingWeights() {
            return nonwetting;
        }

        @Override
        public double storage(int cell) {
            return coefficients.storage[cell] / mesh.volumes()[cell];
        }

        /** The cell's rate is spread evenly, but for the part that is manufactured. */
        @Override
        public void source(CellValues at, double[] density) {
            int cell = at.cell();
            at.values(coefficients.moment().filled().pressure().function(), density);
            double uneven = manufactured == null ? 0 : integral(manufactured, at);
            double mean = (supply.rate(cell) + coefficients.surplus[cell] - uneven) / mesh.volumes()[cell];
            double storage = storage(cell);
            for (int q = 0; q < at.points(); q++) {
                density[q] = mean
                        + storage * (density[q] - reference)
                        + (manufactured == null ? 0 : manufacturedSource(manufactured, cell, q));
            }
        }
    }
}
