package org.imbibe.forms.pressure;

import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.scheme.PressureStage;

/** The pressure equation at one degree, without its wells. Unknowns are deviations from a reference pressure. */
public interface PressureDiscretization {
    /** Follows an update of the coefficients and the supply. */
    void prepare(double reference);

    /** Returns the saturations of cells and ghosts whose capillary pressures drive the flow at a moment. */
    default double[] saturation(TimeLevel moment) {
        return moment.saturation();
    }

    /** Returns a cell's capillary pressure as the form takes it. Boundaries use the same, so that it cancels. */
    default double capillaryPressure(MaterialLaws materials, int cell, double saturation) {
        return materials.evaluator().at(cell).capillaryPressure(saturation);
    }

    /** Adds the equations, with the supply as it now stands. */
    void assemble(EgSystem system);

    /** Tells whether coefficients that depend on a solution have changed with it, so that the system must be solved again. */
    default boolean reconsider(double[] unknowns) {
        return false;
    }

    /** Returns the flux through each face, out of its inner cell. */
    double[] fluxes(double[] unknowns);

    /** Returns the deviation from the reference pressure that some unknowns describe. */
    CellPolynomials function(double[] unknowns);

    /** Returns the mean in each cell and ghost of the function that some unknowns describe. */
    default double[] means(double[] unknowns, CellPolynomials function) {
        return function.means();
    }

    /** Returns unknowns that describe about the given function. */
    double[] unknowns(CellPolynomials function);

    /** Returns by how much a cell's unknown grows when the pressure rises by 1 everywhere, as each node's does. */
    double cellRise();

    /** Makes a discretization on the parts of a solver. */
    @FunctionalInterface
    interface Factory {
        /** Returns what {@link PressureStage#upwindsImplicitly} does. */
        default boolean upwindsImplicitly() {
            return false;
        }

        PressureDiscretization on(EgSpace space, PressureCoefficients coefficients, PrescribedFlow supply);
    }
}
