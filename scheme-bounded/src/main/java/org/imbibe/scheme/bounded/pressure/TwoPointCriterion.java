package org.imbibe.scheme.bounded.pressure;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import org.imbibe.api.Field;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.wells.Wells;

/**
 * Tells whether the cell constants of degree 1 decide the fluxes alone. Between bricks whose axes are those of their
 * rock, the fluxes are two-point ones, and the continuous part enters only where a pressure is held. There it improves
 * the rate between a held side and another, or a well, by up to a tenth on rough rock, so it is kept for those. Wells in a
 * closed reservoir do without it, and take Peaceman's index.
 */
final class TwoPointCriterion {
    private final Mesh mesh;
    private final BoundaryConditions boundaries;
    private final Wells wells;
    private final HalfTransmissibilities halves;

    @Inject
    TwoPointCriterion(Mesh mesh, BoundaryConditions boundaries, Wells wells, HalfTransmissibilities halves) {
        this.mesh = mesh;
        this.boundaries = boundaries;
        this.wells = wells;
        this.halves = halves;
    }

    /** All processes call this together. */
    boolean holds() {
        List<Field> held = boundaries.all().stream()
                .map(Boundary::heldPressure)
                .filter(Objects::nonNull)
                .toList();
        boolean level =
                held.stream().noneMatch(field -> field.dependsOn(0) || field.dependsOn(1) || field.dependsOn(2));
        if (!level || held.size() > (wells.byName().isEmpty() ? 1 : 0)) {
            return false;
        }
        boolean skewed = !mesh.cartesian();
        for (int side = 0; side < 2 * mesh.faces().count() && !skewed; side++) {
            skewed = halves.skewed(side);
        }
        return mesh.halo().communicator().max(skewed ? 1 : 0) == 0;
    }
}
