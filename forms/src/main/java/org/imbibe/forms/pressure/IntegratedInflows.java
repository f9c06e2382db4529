package org.imbibe.forms.pressure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;

/** The inflows of the boundary, integrated over each face. */
final class IntegratedInflows {
    private final Mesh mesh;
    private final BoundaryConditions boundaries;
    private final List<Field> fields;
    private final double[] volumes;
    private int knownEffort = -1;

    IntegratedInflows(Mesh mesh, BoundaryConditions boundaries) {
        this.mesh = mesh;
        this.boundaries = boundaries;
        fields = boundaries.all().stream()
                .flatMap(boundary -> Stream.ofNullable(boundary.inflow()))
                .toList();
        volumes = new double
                [fields.isEmpty() ? 0 : mesh.faces().count() - mesh.faces().interior()];
    }

    /** Returns whether any inflow varies in space. */
    boolean varies() {
        return !fields.stream().allMatch(AdaptiveQuadrature::uniform);
    }

    /** Integrates at a level of {@link AdaptiveQuadrature.Effort}. All processes call this together. */
    void integrate(double time, int level) {
        if (fields.isEmpty()
                || level == knownEffort && fields.stream().noneMatch(field -> field.dependsOn(Field.TIME))) {
            return;
        }
        knownEffort = level;
        SideValues side = varies() ? new SideValues(mesh, 1, 2) : null;
        double count = side == null ? 0 : mesh.halo().communicator().sum(boundaries.open().length);
        AdaptiveQuadrature.Effort effort = AdaptiveQuadrature.Effort.of(level, count, mesh.dimension() - 1);
        Map<Field, AdaptiveQuadrature> rules = new HashMap<>();
        for (int face : boundaries.open()) {
            Field inflow = Objects.requireNonNull(boundaries.of(face)).inflow();
            double mean = inflow == null ? 0 : boundaries.at(inflow, face, time);
            if (side != null && inflow != null && !AdaptiveQuadrature.uniform(inflow)) {
                side.at(2 * face);
                mean = rules.computeIfAbsent(inflow, field -> new AdaptiveQuadrature(mesh, field, time, effort, 0))
                        .meanOnSide(side);
            }
            volumes[face - mesh.faces().interior()] = mean * mesh.faces().areas()[face];
        }
    }

    /** Returns the volume that enters by a face in a second. */
    double volume(int face) {
        return volumes[face - mesh.faces().interior()];
    }
}
