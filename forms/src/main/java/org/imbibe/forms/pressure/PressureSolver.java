package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.imbibe.api.Components;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.jspecify.annotations.Nullable;

/** Decides for which moment the pressure is solved, and builds the solver when it is first needed. */
public final class PressureSolver implements PressureStage {
    /** Without a given step, the first flow of compressible fluids is that of this share of the run. */
    private static final double FIRST_STEP = 1e-3;

    /**
     * An automatic step errs by far more than the solver, and its fluxes are balanced afterward. So on a mesh of more than
     * {@link #LARGE} cells, where it pays, the solver's tolerance grows with that of the steps, up to this factor.
     */
    private static final double LOOSEST = 50;

    private static final int LARGE = 5000;

    private final int degree;
    private final double looseness;
    private final boolean upwindsImplicitly;
    private final Mesh mesh;
    private final PorousMedium medium;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;

    private final Schedule schedule;
    private final SpanningTreeFluxCorrection forest;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final WellEquations wells;
    private final Supplier<PressureSystem> systems;
    private @Nullable PressureSystem solver;

    /**
     * Prepares to solve on a mesh.
     *
     * @param degree of the continuous part; 0 for a cell-centred form, which has none
     */
    public static PressureSolver open(
            Components components, int degree, WellBasis basis, PressureDiscretization.Factory factory) {
        WellEquations wells = components.get(WellEquations.class, basis);
        PressureCoefficients coefficients = components.get(PressureCoefficients.class);
        PrescribedFlow supply = components.get(PrescribedFlow.class, coefficients, Math.max(1, degree));
        Supplier<PressureSystem> systems =
                () -> components.get(PressureSystem.class, degree, wells, coefficients, supply, factory);
        return components.get(PressureSolver.class, degree, wells, coefficients, supply, systems, factory);
    }

    @Inject
    PressureSolver(
            int degree,
            WellEquations wells,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            Supplier<PressureSystem> systems,
            PressureDiscretization.Factory factory,
            PorousMedium medium,
            BoundaryConditions boundaries,
            Fluids fluids,
            Schedule schedule,
            SpanningTreeFluxCorrection forest) {
        mesh = medium.mesh();
        this.medium = medium;
        this.boundaries = boundaries;
        this.fluids = fluids;

        this.schedule = schedule;
        this.forest = forest;
        this.wells = wells;
        this.coefficients = coefficients;
        this.supply = supply;
        this.systems = systems;
        upwindsImplicitly = factory.upwindsImplicitly();
        this.degree = degree;
        boolean large = mesh.halo().communicator().sum(mesh.cells()) > LARGE;
        looseness = large && schedule.step() == null
                ? Math.max(1, Math.min(LOOSEST, LOOSEST * schedule.tolerance() / 0.02))
                : 1;
    }

    @Override
    public Flow solve(State now, @Nullable State iterate, double step) {
        return flow(TimeLevel.midway(now, iterate, step), looseness);
    }

    @Override
    public Flow solveImplicitly(State now, State iterate, double step) {
        return flow(new TimeLevel(now.time() + step / 2, now, iterate, 1, now, step), looseness);
    }

    @Override
    public boolean upwindsImplicitly() {
        return upwindsImplicitly;
    }

    @Override
    public Flow present(State now) {
        Flow flow = flow(TimeLevel.at(now, firstStep()));
        if (now.previous() != null || !fluids.compressible()) {
            return flow;
        }
        PressureField initial = new PressureField(
                now.pressure().function(),
                now.pressure().means(),
                flow.pressure().velocity());
        return flow.with(flow.flux(), initial, null);
    }

    /** Looks at the start, and just after each jump of a scheduled rate. */
    @Override
    public void check(State start) {
        coefficients.update(TimeLevel.at(start, firstStep()));
        supply.update();
        supply.noteIdleSources();
        if (fluids.linear()
                ? fluids.wetting().compressibility() * fluids.nonwetting().compressibility() > 0
                : fluids.compressible()) {
            return;
        }
        DoubleStream jumps = Arrays.stream(schedule.jumps())
                .filter(time -> time > start.time() && time < schedule.end() && !fluids.compressible());
        for (double time : DoubleStream.concat(DoubleStream.of(start.time()), jumps)
                .distinct()
                .sorted()
                .toArray()) {
            coefficients.update(new TimeLevel(time, start, start, 0, start, firstStep()));
            supply.update();
            wells.begin(coefficients, time);
            new ClosedRegions(
                            medium, boundaries, fluids, new ConnectedRegions(mesh, forest, wells.bores()), coefficients)
                    .matchRates(supply, wells.bores());
        }
    }

    @Override
    public int unknowns(Mesh of) {
        return of.cells() + (degree == 0 ? 0 : of.nodes(degree).halo().owned());
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
        }
    }

    /** Solves for any moment. */
    public Flow flow(TimeLevel moment) {
        return flow(moment, 1);
    }

    private Flow flow(TimeLevel moment, double factor) {
        if (solver == null) {
            coefficients.update(moment);
            solver = systems.get();
        }
        return solver.solve(moment, factor);
    }

    private double firstStep() {
        Double fixed = schedule.step();
        return fixed != null ? fixed : FIRST_STEP * schedule.end();
    }
}
