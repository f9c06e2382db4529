package org.imbibe.forms.coupling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.imbibe.api.Components;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.StepTooLong;

/**
 * A step whose total flux is implicit, for flow that pressures drive through a laboratory outlet, as in a centrifuge. The
 * phase that the outlet holds back resists that flow at once, so an explicit flux would need steps of seconds.
 *
 * <p>The flux is the mean of those at the step's ends, with the weight θ = (1 + g) / (2 + g) on the later: the
 * trapezoidal rule for short steps, and backward Euler for long ones. The gain g, by which the later flux falls as the
 * step's rises, comes from secants. Every iterate is a mean of fluxes that balance, and so balances too.
 */
final class ImplicitTotalFlux implements Coupling.Stage {
    /** The volume by which the flux may miss its equation, in pore volumes over the case's tolerance. */
    private static final double VOLUME = 1e-3;

    private static final int MOST_ROUNDS = 12;

    private final PressureStage pressure;
    private final SaturationStage saturation;
    private final Communicator communicator;
    private final int[] open;
    private final double tolerance;
    private double gain;

    ImplicitTotalFlux(Components components, PressureStage pressure, SaturationStage saturation) {
        this.pressure = pressure;
        this.saturation = saturation;
        PorousMedium medium = components.get(PorousMedium.class);
        communicator = medium.mesh().halo().communicator();
        open = components.get(BoundaryConditions.class).open();
        tolerance = VOLUME
                * components.get(Schedule.class).tolerance()
                * communicator.sum(
                        Arrays.stream(medium.poreVolume(), 0, medium.mesh().cells())
                                .sum());
    }

    /** Flows with source terms or storage have no mean. */
    static boolean suits(Components components) {
        BoundaryConditions boundaries = components.get(BoundaryConditions.class);
        return boundaries.hasOutlet()
                && boundaries.named().stream()
                                .filter(boundary -> boundary.heldPressure() != null)
                                .count()
                        > 1
                && components.get(Accounts.class).names().isEmpty()
                && !components.get(Fluids.class).compressible();
    }

    @Override
    public StepResult advance(State now, double step) {
        Flow start = pressure.present(now.after(null));
        Flow flow = start;
        double[] lastUsed = start.flux();
        double[] lastEnd = lastUsed;
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            StepResult result = saturation.advance(now, null, flow, step);
            Flow end = pressure.present(result.state().after(now));
            double[] used = flow.flux();
            double[] moved = difference(used, lastUsed);
            double squared = dot(moved, moved);
            if (squared > 0) {
                gain = Math.max(0, -dot(difference(end.flux(), lastEnd), moved) / squared);
            }
            double theta = (1 + gain) / (2 + gain);
            double[] residual = new double[used.length];
            Arrays.setAll(residual, face -> theta * end.flux()[face] + (1 - theta) * start.flux()[face] - used[face]);
            if (step * size(residual) <= tolerance) {
                return new StepResult(result.state().with(end.pressure()), result.balance(), flow, round);
            }
            double[] next = new double[used.length];
            Arrays.setAll(next, face -> used[face] + residual[face] / (1 + theta * gain));
            flow = end.with(next, end.pressure(), null);
            lastUsed = used;
            lastEnd = end.flux();
        }
        throw new StepTooLong("the flow through the outlets did not settle", 0.3);
    }

    private static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(face -> a[face] - b[face])
                .toArray();
    }

    private double dot(double[] a, double[] b) {
        return communicator.sum(
                Arrays.stream(open).mapToDouble(face -> a[face] * b[face]).sum());
    }

    private double size(double[] flux) {
        return communicator.sum(Arrays.stream(open)
                        .mapToDouble(face -> Math.abs(flux[face]))
                        .sum())
                / 2;
    }
}
