package org.imbibe.physics.twophase.scheme;

import org.imbibe.api.InputException;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/** Solves for pressure on one mesh. It may keep things for speed, but its answers depend on its arguments alone. */
public interface PressureStage extends AutoCloseable {
    /**
     * Returns the flow during a step.
     *
     * @param iterate an estimate of the state at the end of the step, or null to extrapolate one
     * @throws StepTooLong if a shorter step may succeed
     */
    Flow solve(State now, @Nullable State iterate, double step);

    /**
     * Returns the flow during a step with all laws at an estimate of its end, as backward Euler takes them.
     *
     * @throws StepTooLong if a shorter step may succeed
     */
    default Flow solveImplicitly(State now, State iterate, double step) {
        return solve(now, iterate, step);
    }

    /**
     * Returns whether {@link #solveImplicitly} takes two-point fluxes and upwinds each phase wherever rocks of different
     * capillarity meet. Only then is an implicit step stable there at any length.
     */
    default boolean upwindsImplicitly() {
        return false;
    }

    /**
     * Returns the flow at the very time of a state, for output and for choosing the first step and mesh. At the start,
     * compressible fluids keep their initial pressure.
     */
    Flow present(State now);

    /**
     * Returns the flow during a step that takes the manufactured solution's pressure in place of the computed one.
     *
     * @param computed what {@link #solve} gave for the exact saturation, which a form may return as it is
     */
    default Flow exact(State now, double step, Flow computed) {
        return computed;
    }

    /**
     * Checks what can be checked without solving.
     *
     * @throws InputException if rates into a closed, incompressible part of the domain do not balance
     */
    default void check(State start) {}

    /** Returns how many unknowns this process solves for, apart from those of wells. */
    default int unknowns(Mesh mesh) {
        return mesh.cells();
    }

    @Override
    void close();
}
