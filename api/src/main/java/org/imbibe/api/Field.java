package org.imbibe.api;

import java.util.Optional;

/**
 * A value in space and time: a number, a formula or a field plugin. A field plugin may inject the {@link Domain}, and
 * the {@link Quantity} of the key that it fills.
 */
@FunctionalInterface
@Slot(key = "field", description = "A value in space and time, for any key that takes a field.")
public interface Field extends Configurable {
    /** The number of the time among the variables; x, y and z are 0, 1 and 2. */
    int TIME = 3;

    /**
     * Evaluates the field. A formula with other {@link Parameter#variables} takes them in their declared order.
     *
     * @param x in metres
     * @param y in metres
     * @param z in metres; zero in 2D
     * @param t in seconds
     * @return the value in SI units
     */
    double at(double x, double y, double z, double t);

    /**
     * Tells the host what it must evaluate again.
     *
     * @param variable 0 to 3
     * @return false only if the value never changes with that variable
     */
    default boolean dependsOn(int variable) {
        return true;
    }

    /** {@return the times at which the field jumps, ascending; steps land on them} */
    default double[] jumps() {
        return new double[0];
    }

    /** {@return whether the field is known to have one value in each cell of the case's coarse mesh} */
    default boolean cellwise() {
        return false;
    }

    /** {@return whether the field is known to change in time only at its {@link #jumps}} */
    default boolean stepwise() {
        return !dependsOn(TIME);
    }

    /**
     * Differentiates the field, exactly for a formula.
     *
     * @param variable 0 to 3
     * @return the partial derivative, or nothing if the field cannot give it
     */
    default Optional<Field> derivative(int variable) {
        return dependsOn(variable) ? Optional.empty() : Optional.of(constant(0));
    }

    /**
     * Makes a field that is the same everywhere.
     *
     * @param value in SI units
     * @return the field
     */
    static Field constant(double value) {
        return new Constant(value);
    }

    /**
     * A field that is the same everywhere.
     *
     * @param value in SI units
     */
    record Constant(double value) implements Field {
        @Override
        public double at(double x, double y, double z, double t) {
            return value;
        }

        @Override
        public boolean dependsOn(int variable) {
            return false;
        }
    }
}
