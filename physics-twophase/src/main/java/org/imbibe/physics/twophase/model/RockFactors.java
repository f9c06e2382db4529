package org.imbibe.physics.twophase.model;

/**
 * What a reservoir model adds to the rock on one mesh. The porosity and permeability of a {@link PorousMedium} include the
 * net-to-gross ratio, and {@link HalfTransmissibilities} the rest.
 *
 * @param netToGross of each cell and ghost; empty if all are 1
 * @param faceMultipliers the case's factor on the transmissibility of each interior face; empty if it gives none
 * @param twoPoint whether the pressure's fluxes are two-point. On a {@link Mesh#logicalGrid}, the permeabilities xx,
 *     yy and zz are then those along i, j and k.
 */
public record RockFactors(double[] netToGross, double[] faceMultipliers, boolean twoPoint) {
    /** No factors. */
    public static final RockFactors NONE = new RockFactors(new double[0], new double[0], false);

    /** Returns the share of a cell's thickness that is reservoir. */
    public double netToGross(int cell) {
        return netToGross.length == 0 ? 1 : netToGross[cell];
    }

    /** Returns the case's factor on a face. */
    public double faceMultiplier(int face) {
        return face < faceMultipliers.length ? faceMultipliers[face] : 1;
    }
}
