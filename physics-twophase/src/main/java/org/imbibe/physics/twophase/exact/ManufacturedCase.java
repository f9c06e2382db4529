package org.imbibe.physics.twophase.exact;

import java.util.List;
import org.imbibe.api.Field;
import org.jspecify.annotations.Nullable;

/**
 * What the sources of a manufactured solution follow from, besides the model.
 *
 * @param solution null if the case has none
 * @param rockSlopes for each material, the derivative along b of the permeability's entry (a, b), at 3a + b
 */
public record ManufacturedCase(@Nullable ExactSolution solution, List<Field[]> rockSlopes) {}
