package org.imbibe.physics.twophase.model;

/** The wetting saturation that the case gives for time zero. A resumed run has it too. */
@FunctionalInterface
public interface InitialSaturation {
    /** Returns it at the centre of a cell or ghost, or NaN if {@code initial.saturation} does not give it. */
    double at(int cell);
}
