package org.imbibe.scheme.bounded.pressure;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.Arrays;
import java.util.function.Supplier;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.scheme.bounded.capillary.CapillaryDrive;
import org.jspecify.annotations.Nullable;

/**
 * The flux through a face is T (p_inner − p_outer + drop), with T the two half-cells' conductances in series (Aziz and
 * Settari, 1979). A cell's unknown is minus its pressure, as in any {@link EgSpace}.
 */
final class TwoPointPressure implements PressureDiscretization {
    private final Mesh mesh;
    private final Faces faces;
    private final EgSpace space;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final HalfTransmissibilities halves;
    private final DrivingForces drives;
    private final BuoyancyDamping damping;
    private final double[] conductance;
    private final Supplier<PhaseUpwinding> upwindings;
    private final boolean alwaysUpwind;
    private @Nullable PhaseUpwinding upwinding;
    /** Whether all flux is between cells, so that with upwinding the capillary drops of {@link #drives} are not needed. */
    private final boolean closed;

    private double reference;

    @Inject
    TwoPointPressure(
            EgSpace space,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            TwoPointForm.Mobility mobility,
            MaterialLaws materials,
            Fluids fluids,
            HalfTransmissibilities halves,
            Provider<CapillaryDrive> capillaryDrive,
            BuoyancyDamping damping,
            BoundaryConditions boundaries) {
        closed = boundaries.all().stream().noneMatch(Boundary::open);
        this.damping = damping;
        this.space = space;
        this.coefficients = coefficients;
        this.supply = supply;
        this.halves = halves;
        mesh = space.mesh();
        faces = mesh.faces();
        drives = new DrivingForces(mesh, materials, fluids, halves, capillaryDrive, coefficients, supply);
        conductance = new double[faces.count()];
        upwindings = () -> new PhaseUpwinding(coefficients, materials, fluids, halves, damping);
        alwaysUpwind = mobility == TwoPointForm.Mobility.UPWIND;
    }

    @Override
    public void prepare(double referencePressure) {
        reference = referencePressure;
        boolean upwinds = upwinds(coefficients.moment());
        if (upwinds && closed) {
            drives.updateWeights();
        } else {
            drives.updateDrops();
        }
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        double[] mobility = coefficients.mobility;
        mesh.workers().split(faces.count(), 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                double resistance = halves.resistance(2 * face) / mobility[inner[face]] + drives.resistance(face);
                conductance[face] = outer[face] >= 0
                        ? 1 / (resistance + halves.resistance(2 * face + 1) / mobility[outer[face]])
                        : supply.holds(face) ? 1 / (resistance + supply.resistance(face)) : 0;
            }
        });
        if (upwinds) {
            upwinding = upwinding != null ? upwinding : upwindings.get();
            upwinding.begin(saturation(coefficients.moment()), conductance, drives.drops());
        } else if (!drives.still()) {
            damping.apply(coefficients, conductance, drives.drops());
        }
    }

    @Override
    public boolean reconsider(double[] unknowns) {
        if (upwinding == null || !upwinds(coefficients.moment())) {
            return false;
        }
        double[] pressure = new double[mesh.cellsWithGhosts()];
        Arrays.setAll(pressure, cell -> reference - unknowns[space.ofCell(cell)]);
        return upwinding.reconsider(pressure, conductance, drives.drops());
    }

    @Override
    public double[] saturation(TimeLevel moment) {
        if (!upwinds(moment)) {
            return drives.saturation(moment);
        }
        return moment.blend() < 0 ? moment.now().saturation() : moment.saturation();
    }

    @Override
    public double capillaryPressure(MaterialLaws materials, int cell, double saturation) {
        return drives.capillaryPressure(cell, saturation);
    }

    @Override
    public void assemble(EgSystem system) {
        system.expect(0, 1 + 2 * mesh.dimension(), 0);
        double[] old = coefficients.moment().filled().pressure().means();
        space.forCells(mesh.workers(), (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                int own = space.ofCell(cell);
                system.addRight(own, -supply.rate(cell) - coefficients.surplus[cell]);
                system.hold(own, coefficients.storage[cell], reference - old[cell]);
                for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                    if ((faces.sides()[k] & 1) == 0) {
                        addFace(faces.sides()[k] >> 1, own, system);
                    }
                }
            }
        });
    }

    private void addFace(int face, int own, EgSystem system) {
        if (face < faces.interior()) {
            int other = space.ofCell(faces.outer()[face]);
            system.link(own, other, conductance[face]);
            system.addRight(own, conductance[face] * drives.drop(face));
            system.addRight(other, -conductance[face] * drives.drop(face));
        } else if (supply.holds(face)) {
            system.hold(own, conductance[face], outside(face) + drives.drop(face));
        } else {
            system.addRight(own, -supply.inflow(face));
        }
    }

    /** Returns what the unknown of a cell beyond a held face would be. */
    private double outside(int face) {
        return reference - supply.heldPressure(face);
    }

    @Override
    public double[] fluxes(double[] unknowns) {
        double[] flux = new double[faces.count()];
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        mesh.workers().split(flux.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                if (outer[face] < 0 && !supply.holds(face)) {
                    flux[face] = -supply.inflow(face);
                } else {
                    double beyond = outer[face] < 0 ? outside(face) : unknowns[space.ofCell(outer[face])];
                    flux[face] = conductance[face] * (beyond - unknowns[space.ofCell(inner[face])] + drives.drop(face));
                }
            }
        });
        return flux;
    }

    /** Adds to each mean the Green–Gauss gradient of the pressures on the faces, unless cells may be degenerate. */
    @Override
    public CellPolynomials function(double[] unknowns) {
        double[] means = means(unknowns);
        double[] slopes = new double[mesh.regular() ? 3 * means.length : 0];
        if (mesh.regular()) {
            mesh.workers().split(mesh.cells(), 2048, (from, to, worker) -> {
                for (int cell = from; cell < to; cell++) {
                    findSlope(cell, means, slopes);
                }
            });
            mesh.halo().share(slopes, 3);
        }
        return CellPolynomials.linear(mesh, means, slopes);
    }

    private void findSlope(int cell, double[] means, double[] slopes) {
        double[] normals = faces.directions();
        double perVolume = 1 / mesh.volumes()[cell];
        for (int k = faces.start()[cell], end = faces.start()[cell + 1]; k < end; k++) {
            int side = faces.sides()[k];
            int face = side >> 1;
            int normal = faces.direction(face);
            double part = (1 - 2 * (side & 1)) * perVolume * faces.areas()[face] * riseToFace(side, cell, means);
            slopes[3 * cell] += part * normals[normal];
            slopes[3 * cell + 1] += part * normals[normal + 1];
            slopes[3 * cell + 2] += part * normals[normal + 2];
        }
    }

    /** Returns the pressure on a side of a cell, less its mean. */
    private double riseToFace(int side, int cell, double[] means) {
        int face = side >> 1;
        double near = halves.resistance(side) / coefficients.mobility[cell];
        if (near == Double.POSITIVE_INFINITY) {
            return 0;
        }
        if (face >= faces.interior()) {
            return supply.holds(face) ? -outside(face) - means[cell] : drives.drop(face) + supply.inflow(face) * near;
        }
        int other = faces.inner()[face] + faces.outer()[face] - cell;
        return (means[other] - means[cell])
                * near
                / (near + halves.resistance(side ^ 1) / coefficients.mobility[other]);
    }

    @Override
    public double[] means(double[] unknowns, CellPolynomials function) {
        return means(unknowns);
    }

    private double[] means(double[] unknowns) {
        double[] means = new double[mesh.cellsWithGhosts()];
        Arrays.setAll(means, cell -> -unknowns[space.ofCell(cell)]);
        return means;
    }

    @Override
    public double[] unknowns(CellPolynomials function) {
        double[] means = function.means();
        double[] unknowns = new double[space.size()];
        for (int cell = 0; cell < means.length; cell++) {
            unknowns[space.ofCell(cell)] = -means[cell];
        }
        return unknowns;
    }

    @Override
    public double cellRise() {
        return -1;
    }

    /** Where capillarity is stiff, an implicit step must get the very flux that Newton's method solved for. */
    private boolean upwinds(TimeLevel moment) {
        return alwaysUpwind || moment.implicit() && drives.stiff();
    }
}
