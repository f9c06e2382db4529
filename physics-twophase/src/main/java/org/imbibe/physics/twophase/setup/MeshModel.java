package org.imbibe.physics.twophase.setup;

import org.imbibe.api.Components;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;

/** A problem on one mesh, for the code that builds, adapts, saves and shows it. Schemes see only its parts. */
public record MeshModel(Problem problem, MaterialLaws materials, BoundaryConditions boundaries, Components components) {
    public PorousMedium medium() {
        return materials.medium();
    }

    public Mesh mesh() {
        return medium().mesh();
    }
}
