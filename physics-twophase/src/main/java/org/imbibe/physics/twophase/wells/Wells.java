package org.imbibe.physics.twophase.wells;

import java.util.List;
import java.util.Map;
import org.imbibe.api.InputException;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;

/** The wells of a case, on one mesh. */
public final class Wells {
    private final Map<String, Well> wells;
    private final PorousMedium medium;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;

    /** Takes the wells by their names. */
    public Wells(Map<String, Well> wells, PorousMedium medium, BoundaryConditions boundaries, Fluids fluids) {
        this.wells = wells;
        this.medium = medium;
        this.boundaries = boundaries;
        this.fluids = fluids;
    }

    /**
     * Finds the connections of each well, in the order of their accounts. All processes call this together.
     *
     * @throws InputException if a well has none
     */
    public List<Wellbore> connect(EquivalentRadius radius) {
        return wells.entrySet().stream()
                .map(well -> new Wellbore(medium, boundaries, fluids, well.getKey(), well.getValue(), radius))
                .toList();
    }

    /** Returns whether any well is held at a pressure. */
    public boolean anyHeld() {
        return wells.values().stream().anyMatch(well -> well.pressure != null);
    }
}
