package org.imbibe.physics.twophase.scheme;

import java.util.Optional;
import java.util.Set;
import org.imbibe.api.Components;
import org.imbibe.api.Configurable;
import org.imbibe.api.InputException;
import org.imbibe.api.Slot;

/** A discretization of the pressure equation. */
@Slot(key = "pressure", description = "The discrete pressure equation.")
public interface PressureForm extends Configurable {
    /** Returns the degree of the polynomials that hold the pressure in each cell: 1 or 2. */
    default int degree() {
        return 1;
    }

    /** Returns why the form's fluxes do not balance in amounts, and what to set instead; nothing if they do. */
    default Optional<String> imbalance() {
        return Optional.empty();
    }

    /**
     * Prepares to solve on a mesh, leaving what is costly to the first solve.
     *
     * @throws InputException if the case cannot be solved, as with a well outside the rock
     */
    PressureStage on(Components components);

    /** Returns all that the form honours, one by one. A case that uses any other {@link Feature} is refused. */
    default Set<Feature> features() {
        return Set.of();
    }

    /**
     * Returns whether the form is stable for any step under buoyancy. If not, automatic steps stay shorter than the time in
     * which a displaced interface restores itself.
     */
    default boolean dampsBuoyancy() {
        return false;
    }

    /** Returns whether each flux depends on two cells alone. A corner-point grid then has the transmissibilities of Eclipse. */
    default boolean twoPoint() {
        return false;
    }
}
