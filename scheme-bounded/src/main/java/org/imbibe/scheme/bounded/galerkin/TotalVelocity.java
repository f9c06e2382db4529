package org.imbibe.scheme.bounded.galerkin;

import java.util.function.Supplier;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.forms.saturation.DarcyEvaluator;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;

/** The total velocity at quadrature points: Darcy's law on the pressure, adjusted to the flow's face fluxes. */
final class TotalVelocity {
    final PointField field;

    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Mesh mesh;
    private final Faces faces;

    private final boolean capillary;
    /** For each side, by how much the flow's flux exceeds what Darcy's law gives in that cell. */
    private final double[] missing;

    TotalVelocity(
            PorousMedium medium, MaterialLaws materials, BoundaryConditions boundaries, Fluids fluids, int exactness) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        faces = mesh.faces();
        field = new PointField(mesh, exactness);

        capillary = materials.capillary();
        missing = new double[2 * faces.count()];
    }

    void update(CellPolynomials saturation, Flow flow) {
        Supplier<DarcyEvaluator> probes = () -> new DarcyEvaluator(medium, materials, fluids, field.exactness())
                .watch(saturation, flow.pressure().function(), flow.pressure().means());
        Loops.split(mesh.workers(), faces.count(), 256, () -> new DarcyEvaluator.Pair(probes), (from, to, pair) -> {
            for (int face = from; face < to; face++) {
                onFace(face, flow.flux()[face], pair.inner(), pair.outer());
            }
        });
        Loops.split(mesh.workers(), mesh.cells(), 128, probes, (from, to, probe) -> {
            for (int cell = from; cell < to; cell++) {
                inCell(cell, probe);
            }
        });
    }

    /** The variation along a face is mostly that of the tighter side, and there is none unless a pressure drives it. */
    private void onFace(int face, double flux, DarcyEvaluator near, DarcyEvaluator far) {
        SideValues side = near.atSide(2 * face);
        for (int q = 0; q < side.points(); q++) {
            field.setNormal(face, q, 0);
        }
        if (face < faces.interior()) {
            double[] n = faces.normals();
            double here = medium.permeability(faces.inner()[face], n, 3 * face, n, 3 * face);
            double there = medium.permeability(faces.outer()[face], n, 3 * face, n, 3 * face);
            double share = here + there > 0 ? there / (here + there) : 0;
            missing[2 * face] = flux - addSide(near, side, share);
            missing[2 * face + 1] = flux - addSide(far, far.atSide(2 * face + 1), 1 - share);
        } else {
            Boundary boundary = boundaries.of(face);
            missing[2 * face] = flux - addSide(near, side, boundary != null && boundary.inflow() == null ? 1 : 0);
        }
        double area = 0;
        for (int q = 0; q < side.points(); q++) {
            area += side.weight(q);
        }
        double shift = (flux - field.through(side)) / area;
        for (int q = 0; q < side.points(); q++) {
            field.setNormal(face, q, field.normal(face, q) + shift);
        }
    }

    private double addSide(DarcyEvaluator probe, SideValues side, double share) {
        double flux = 0;
        for (int q = 0; q < side.points(); q++) {
            probe.sample(q);
            probe.pull(q, capillary);
            double density = 0;
            for (int a = 0; a < 3; a++) {
                density += probe.velocity(a) * side.normal(q, a);
            }
            field.setNormal(side.face(), q, field.normal(side.face(), q) + share * density);
            flux += side.weight(q) * density;
        }
        return flux;
    }

    private void inCell(int cell, DarcyEvaluator probe) {
        double[] u = field.vectors();
        int points = probe.atCell(cell).points();
        for (int q = 0; q < points; q++) {
            probe.sample(q);
            probe.pull(q, capillary);
            for (int a = 0; a < 3; a++) {
                u[field.place(cell, q) + a] = probe.velocity(a);
            }
        }
        for (int a = 0; a < mesh.dimension(); a++) {
            double correction = 0;
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                int side = faces.sides()[k];
                double arm = faces.centre(side >> 1, a) - mesh.centres()[3 * cell + a];
                correction += (1 - 2 * (side & 1)) * missing[side] * arm;
            }
            for (int q = 0; q < points; q++) {
                u[field.place(cell, q) + a] += correction / mesh.volumes()[cell];
            }
        }
    }
}
