package org.imbibe.scheme.bounded.pressure;

import jakarta.inject.Provider;
import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Tensors;
import org.imbibe.scheme.bounded.capillary.CapillaryDrive;
import org.jspecify.annotations.Nullable;

/**
 * What moves the total flow besides the wetting pressure, from cell means: a <em>drop</em> on each face, which adds to the
 * fall of pressure from its inner cell, and in each cell the <em>drive</em>, the pressure gradient at which nothing flows.
 */
final class DrivingForces {
    /** How weakly a fitted drive is held to the weight of the fluid, for directions in which no face tells of it. */
    private static final double WEAKLY = 1e-10;

    private final MaterialLaws materials;
    private final Fluids fluids;
    private final @Nullable CapillaryDrive capillaryDrive;
    private final Mesh mesh;
    private final Faces faces;
    private final HalfTransmissibilities halves;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final double[] vectors;
    private final double[] resistances;
    private final boolean still;

    /** Empty while there is neither gravity nor capillarity, until a form asks for {@link #drops()}. */
    private double[] drops;

    DrivingForces(
            Mesh mesh,
            MaterialLaws materials,
            Fluids fluids,
            HalfTransmissibilities halves,
            Provider<CapillaryDrive> capillaryDrive,
            PressureCoefficients coefficients,
            PrescribedFlow supply) {
        this.mesh = mesh;
        this.materials = materials;
        this.fluids = fluids;
        this.halves = halves;
        // All processes build it together, so it cannot wait for its first use.
        this.capillaryDrive = materials.capillary() ? capillaryDrive.get() : null;
        this.coefficients = coefficients;
        this.supply = supply;
        faces = mesh.faces();
        still = fluids.weightless() && !materials.capillary();
        vectors = new double[still ? 0 : 3 * mesh.cellsWithGhosts()];
        drops = new double[still ? 0 : faces.count()];
        resistances = new double[materials.capillary() ? faces.count() : 0];
    }

    /** Returns whether there is neither gravity nor capillarity. */
    boolean still() {
        return still;
    }

    /** Writes a cell's permeability times its drive. */
    void drivenFlux(double[] permeability, int cell, double[] flux) {
        if (still) {
            Arrays.fill(flux, 0, 3, 0);
        } else {
            Tensors.apply(permeability, cell, vectors, 3 * cell, flux);
        }
    }

    /** Returns what a change of rock adds to a face's resistance. */
    double resistance(int face) {
        return resistances.length == 0 ? 0 : resistances[face];
    }

    /** Returns the part of an interior face's drop that is not the weight of the fluid. */
    double capillaryDrop(int face) {
        double[] gravity = fluids.gravity();
        int inner = faces.inner()[face];
        int outer = faces.outer()[face];
        return drop(face)
                - coefficients.density[inner] * halves.along(face, inner, gravity, 0)
                + coefficients.density[outer] * halves.along(face, outer, gravity, 0);
    }

    /** Returns a face's drop + [skew · drive]. */
    double across(int face) {
        if (still) {
            return 0;
        }
        int outer = faces.outer()[face];
        double beyond = outer < 0 ? 0 : halves.skew(2 * face + 1, vectors, 3 * outer);
        return drops[face] + halves.skew(2 * face, vectors, 3 * faces.inner()[face]) - beyond;
    }

    /** Returns what adds to the fall of pressure across a face. */
    double drop(int face) {
        return drops.length == 0 ? 0 : drops[face];
    }

    /** Returns the drops of all faces, for a form that has a rule of its own for some. */
    double[] drops() {
        if (drops.length == 0) {
            drops = new double[faces.count()];
        }
        return drops;
    }

    /** Follows the coefficients in the drops and the resistances. */
    void updateDrops() {
        updateWeights();
        if (capillaryDrive != null) {
            TimeLevel moment = coefficients.moment();
            capillaryDrive.add(saturation(moment), moment, drops, resistances);
        }
    }

    /** Follows them in the weight of the fluid alone. */
    void updateWeights() {
        if (still) {
            return;
        }
        if (fluids.weightless()) {
            Arrays.fill(vectors, 0);
            Arrays.fill(drops, 0);
            return;
        }
        double[] gravity = fluids.gravity();
        Workers workers = mesh.workers();
        workers.split(mesh.cellsWithGhosts(), 8192, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                for (int axis = 0; axis < 3; axis++) {
                    vectors[3 * cell + axis] =
                            coefficients.density[cell] * fluids.gravityScale(mesh, cell) * gravity[axis];
                }
            }
        });
        workers.split(drops.length, 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                drops[face] = dropOf(vectors, face);
            }
        });
    }

    /** Returns the capillary pressure that the drops take for a cell. */
    double capillaryPressure(int cell, double saturation) {
        return capillaryDrive != null ? capillaryDrive.pressure(cell, saturation) : 0;
    }

    /** Returns whether rocks of different capillarity meet. */
    boolean stiff() {
        return capillaryDrive != null && capillaryDrive.stiff();
    }

    /** Returns the saturations that the capillary drops take. */
    double[] saturation(TimeLevel moment) {
        return materials.capillary() && !(moment.blend() < 0 && stiff())
                ? moment.saturation()
                : moment.now().saturation();
    }

    /** Follows them in the drives too. */
    void update() {
        updateDrops();
        if (materials.capillary()) {
            Workers workers = mesh.workers();
            workers.split(mesh.cells(), 1024, (from, to, worker) -> fit(from, to));
            mesh.halo().share(vectors, 3);
            double[] fitted = vectors.clone();
            workers.split(mesh.cells(), 1024, (from, to, worker) -> complete(fitted, from, to));
            mesh.halo().share(vectors, 3);
        }
    }

    /** Fits each cell's drive to the drops around it by least squares, which is exact for a uniform drive on any mesh. */
    private void fit(int from, int to) {
        double[] normal = new double[PorousMedium.ENTRIES];
        double[] moment = new double[3];
        double[] span = new double[3];
        for (int cell = from; cell < to; cell++) {
            Arrays.fill(normal, 0);
            Arrays.fill(moment, 0);
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                int face = faces.sides()[k] >> 1;
                if (conducts(face)) {
                    span(face, span);
                    double weight = 1 / Tensors.dot(span, 0, span, 0);
                    double misfit = drops[face] - Tensors.dot(span, 0, vectors, 3 * cell);
                    for (int axis = 0; axis < 3; axis++) {
                        normal[axis] += weight * span[axis] * span[axis];
                        normal[3 + axis] += weight * span[axis] * span[(axis + 1) % 3];
                        moment[axis] += weight * span[axis] * misfit;
                    }
                }
            }
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] += WEAKLY;
            }
            Tensors.solve(normal, moment);
            for (int axis = 0; axis < 3; axis++) {
                vectors[3 * cell + axis] += moment[axis];
            }
        }
    }

    /**
     * Adds what the fit leaves of each drop to the cells on its two sides, in proportion to their resistances. Along a
     * row of cells the drives then sum to the drops, even if one drop is a jump.
     */
    private void complete(double[] fitted, int from, int to) {
        for (int cell = from; cell < to; cell++) {
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                int side = faces.sides()[k];
                int face = side >> 1;
                if (conducts(face)) {
                    int other = faces.inner()[face] + faces.outer()[face] - cell;
                    double own = halves.resistance(side) / coefficients.mobility[cell];
                    double share =
                            other < 0 ? 1 : own / (own + halves.resistance(side ^ 1) / coefficients.mobility[other]);
                    double part =
                            share * (drops[face] - dropOf(fitted, face)) * faces.areas()[face] / mesh.volumes()[cell];
                    for (int axis = 0; axis < 3; axis++) {
                        vectors[3 * cell + axis] += part * faces.normal(face, axis);
                    }
                }
            }
        }
    }

    private boolean conducts(int face) {
        return halves.transmissibility(face) > 0 && (face < faces.interior() || supply.holds(face));
    }

    /** Gives the vector from a face's inner centre to its outer centre, or to its own on the boundary. */
    private void span(int face, double[] span) {
        int outer = faces.outer()[face];
        for (int axis = 0; axis < 3; axis++) {
            double end = outer < 0 ? faces.centre(face, axis) : mesh.centres()[3 * outer + axis];
            span[axis] = end - mesh.centres()[3 * faces.inner()[face] + axis];
        }
    }

    /** Integrates the cells' drives from the inner centre through the face to the outer one. */
    private double dropOf(double[] drives, int face) {
        int inner = faces.inner()[face];
        int outer = faces.outer()[face];
        return halves.along(face, inner, drives, 3 * inner)
                - (outer < 0 ? 0 : halves.along(face, outer, drives, 3 * outer));
    }
}
