package org.imbibe.api.sensor;

/** What a {@link Sensor} sees of a cell. It is valid only during the call. */
public interface CellState {
    /** {@return the size h of the cell, in metres} */
    double size();

    /**
     * Locates the cell.
     *
     * @param axis 0, 1 or 2
     * @return a coordinate of its centre, in metres
     */
    double centre(int axis);

    /** {@return the mean wetting saturation} */
    double saturation();

    /** {@return the largest difference of the mean saturation from a neighbour's, or from what flows in} */
    double saturationJump();

    /** {@return the largest derivative of the Darcy flux with respect to saturation, in metres a second} */
    double waveSpeed();

    /** {@return the residual of the entropy equation in 1/s, or 0 if the sensor names no {@link Sensor#entropy}} */
    double entropyResidual();

    /** {@return the largest distance of the entropy from its mean over the domain, which scales the residual} */
    double entropyRange();
}
