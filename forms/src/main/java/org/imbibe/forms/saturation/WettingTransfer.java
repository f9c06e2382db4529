package org.imbibe.forms.saturation;

/**
 * The wetting amounts that moved during a step. The rest of the total flow was non-wetting, so both phases are
 * conserved whatever these are.
 *
 * @param faces through each face, from its inner cell to its outer one
 * @param terms into the rock through each source term
 */
public record WettingTransfer(double[] faces, double[] terms) {}
