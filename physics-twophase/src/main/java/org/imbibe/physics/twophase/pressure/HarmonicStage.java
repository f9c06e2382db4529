package org.imbibe.physics.twophase.pressure;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Timing;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Pressure;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.stage.PressureStage;
import org.imbibe.physics.twophase.wells.WellBasis;
import org.imbibe.physics.twophase.wells.WellEquations;
import org.jspecify.annotations.Nullable;

/** Decides for which moment the pressure is solved, and builds the solver when it is first needed. */
public final class HarmonicStage implements PressureStage {
    /** Without a given step, the first flow of compressible fluids is that of this share of the run. */
    private static final double FIRST_STEP = 1e-3;

    private final Model model;
    private final int degree;
    private final WellEquations wells;
    private final Discretization.Factory factory;
    private @Nullable FlowSolver solver;

    public HarmonicStage(Model model, int degree, WellBasis basis, Discretization.Factory factory) {
        this.factory = factory;
        this.model = model;
        this.degree = degree;
        wells = new WellEquations(model, basis);
    }

    @Override
    public Flow solve(State now, @Nullable State iterate, double step) {
        return flow(Moment.midway(now, iterate, step));
    }

    @Override
    public Flow present(State now) {
        Flow flow = flow(Moment.at(now, firstStep()));
        if (now.previous() != null || !model.problem().fluids().compressible()) {
            return flow;
        }
        Pressure initial = new Pressure(
                now.pressure().function(),
                now.pressure().means(),
                flow.pressure().velocity());
        return new Flow(flow.flux(), flow.taps(), initial, flow.bottomHole(), flow.iterations());
    }

    /** Looks at the start, and just after each jump of a scheduled rate. */
    @Override
    public void check(State start) {
        Case keys = model.problem().keys();
        if (model.problem().fluids().compressible()
                && keys.wetting.compressibility * keys.nonwetting.compressibility > 0) {
            return;
        }
        DoubleStream jumps = Stream.of(
                        keys.wells.values().stream().map(well -> well.rate),
                        keys.sources.values().stream().map(source -> source.rate),
                        keys.boundaries.values().stream().map(boundary -> boundary.inflow))
                .flatMap(Function.identity())
                .filter(Objects::nonNull)
                .flatMapToDouble(rate -> Arrays.stream(rate.jumps()))
                .filter(time -> time > start.time()
                        && time < keys.time.end
                        && !model.problem().fluids().compressible());
        Coefficients coefficients = new Coefficients(model, Moment.at(start, firstStep()));
        Supply supply = new Supply(model, coefficients, degree);
        for (double time : DoubleStream.concat(DoubleStream.of(start.time()), jumps)
                .distinct()
                .sorted()
                .toArray()) {
            coefficients.update(new Moment(time, start, start, 0, start, firstStep()));
            supply.update();
            wells.begin(coefficients, time);
            new ClosedParts(model, new Parts(model, wells.bores()), coefficients).matchRates(supply, wells.bores());
        }
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
        }
    }

    /** Solves for any moment. */
    public Flow flow(Moment moment) {
        if (solver == null) {
            solver = new FlowSolver(model, degree, wells, moment, factory);
        }
        return solver.solve(moment);
    }

    private double firstStep() {
        Timing time = model.problem().keys().time;
        return time.step != null ? time.step : FIRST_STEP * time.end;
    }
}
