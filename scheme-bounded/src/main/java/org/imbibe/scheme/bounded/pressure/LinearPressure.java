package org.imbibe.scheme.bounded.pressure;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.forms.pressure.TimeLevel;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.Tensors;
import org.imbibe.scheme.bounded.capillary.CapillaryDrive;

/**
 * Degree 1 with coefficients that are constant in each cell. With c the continuous part, c̄ its mean and p₀ the constant,
 * a cell's unknown is −u, where u = c̄ + 2p₀. The flux −{λK(∇c − drive)}·n + 2T[p₀], with harmonic weights and the
 * two-point conductance T, is then
 *
 * <pre>T (u_inner − u_outer + drop − [skew · (∇c − drive)]),</pre>
 *
 * and at a held pressure g it is T (u + c − 2g + drop − skew · (∇c − drive)). Without skew the matrix is symmetric: the
 * Laplacian of the nodes and that of the cells, joined where the mean pressure (c̄ + u) / 2 matters.
 */
final class LinearPressure implements PressureDiscretization {
    /** Storage is weak if its mean ratio to the conductances around a cell is below this. */
    private static final double WEAK = 1e-5;

    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Mesh mesh;
    private final Faces faces;
    private final EgSpace space;
    private final HalfTransmissibilities halves;
    private final LinearStiffness corners;
    private final FaultCoupling faults;
    private final DrivingForces drives;
    private final BuoyancyDamping damping;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    /** For each face, T and the part of its flux over T that no unknown enters. */
    private final double[] conductance;

    private final double[] known;

    private double reference;
    private boolean weakStorage;

    @Inject
    LinearPressure(
            EgSpace space,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            HalfTransmissibilities halves,
            Provider<CapillaryDrive> capillaryDrive,
            BuoyancyDamping damping) {
        this.damping = damping;
        mesh = medium.mesh();
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
        this.space = space;
        this.coefficients = coefficients;
        this.supply = supply;
        faces = mesh.faces();
        corners = new LinearStiffness(medium);
        faults = new FaultCoupling(space, halves, corners);
        drives = new DrivingForces(mesh, materials, fluids, halves, capillaryDrive, coefficients, supply);
        conductance = new double[faces.count()];
        known = new double[faces.count()];
    }

    @Override
    public void prepare(double referencePressure) {
        reference = referencePressure;
        drives.update();
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        double[] mobility = coefficients.mobility;
        mesh.workers().split(faces.interior(), 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                // The continuous part does not feel the added resistance, so it counts twice here.
                conductance[face] = 1
                        / (halves.resistance(2 * face) / mobility[inner[face]]
                                + halves.resistance(2 * face + 1) / mobility[outer[face]]
                                + 2 * drives.resistance(face));
                known[face] = drives.across(face);
            }
        });
        for (int face : boundaries.open()) {
            if (supply.holds(face)) {
                conductance[face] =
                        1 / (halves.resistance(2 * face) / mobility[inner[face]] + 2 * supply.resistance(face));
                known[face] = drives.across(face) - 2 * (supply.heldPressure(face) - reference);
            }
        }
        damping.apply(coefficients, conductance, known);
        weakStorage = fluids.compressible() && storageIsWeak();
    }

    private boolean storageIsWeak() {
        int[] start = faces.start();
        int[] sides = faces.sides();
        double[] sums = {0, mesh.cells()};
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double around = Double.MIN_NORMAL;
            for (int k = start[cell]; k < start[cell + 1]; k++) {
                around += conductance[sides[k] >> 1];
            }
            sums[0] += coefficients.storage[cell] / around;
        }
        mesh.halo().communicator().sum(sums);
        return sums[0] < WEAK * sums[1];
    }

    @Override
    public double[] saturation(TimeLevel moment) {
        return drives.saturation(moment);
    }

    @Override
    public double capillaryPressure(MaterialLaws materials, int cell, double saturation) {
        return drives.capillaryPressure(cell, saturation);
    }

    @Override
    public void assemble(EgSystem system) {
        int stored = !fluids.compressible() ? 0 : weakStorage ? 2 : mesh.cornersPerCell();
        int star = 1 + 2 * mesh.dimension();
        system.expect((mesh.cartesian() ? star : (int) Math.pow(3, mesh.dimension())) + stored, star + stored, 0);
        Workers workers = mesh.workers();
        space.forCells(workers, Loops.withScratch(workers, () -> new SideValues(mesh, 1, 2), (from, to, cursor) -> {
            int[] unknowns = new int[mesh.cornersPerCell()];
            double[] scratch = new double[mesh.cornersPerCell()];
            for (int cell = from; cell < to; cell++) {
                int count = mesh.shape(cell).vertices();
                for (int i = 0; i < count; i++) {
                    unknowns[i] = space.ofNode(cell, i);
                }
                corners.link(cell, unknowns, count, coefficients.mobility[cell], system);
                addLoads(cell, unknowns, count, scratch, system);
                addFaces(cell, cursor, scratch, system);
            }
        }));
        faults.add(conductance, known, system);
    }

    /**
     * Storage is lumped at the corners, where it counts the deviation from the cell's mean by half. Weak storage goes to
     * one corner alone, which halves the matrix; the balancing of the fluxes makes good the difference.
     */
    private void addLoads(int cell, int[] unknowns, int count, double[] flux, EgSystem system) {
        drives.drivenFlux(corners.permeability(), cell, flux);
        double factor = coefficients.mobility[cell] * mesh.volumes()[cell];
        double storage = coefficients.storage[cell];
        PressureField old = coefficients.moment().filled().pressure();
        double load = supply.rate(cell) + coefficients.surplus[cell];
        int own = space.ofCell(cell);
        system.addRight(own, -load);
        for (int i = 0; i < count; i++) {
            double share = corners.mean(cell, i);
            double right =
                    share * load + factor * Tensors.dot(flux, 0, corners.gradients(), corners.gradientAt(cell, i));
            double stored = storage * (!weakStorage ? share : i == cell % count ? 1 : 0);
            if (stored > 0) {
                double deviation = old.function().values()[old.function().stride() * cell + i] - old.means()[cell];
                double start = stored * (old.means()[cell] - reference + deviation / 2);
                right += start;
                system.addRight(own, -start);
                system.link(unknowns[i], own, stored / 2);
            }
            system.addRight(unknowns[i], right);
        }
    }

    private void addFaces(int cell, SideValues cursor, double[] scratch, EgSystem system) {
        int[] sides = faces.sides();
        int own = space.ofCell(cell);
        for (int k = faces.start()[cell], end = faces.start()[cell + 1]; k < end; k++) {
            int face = sides[k] >> 1;
            if (face >= faces.interior()) {
                if (boundaries.of(face) != null) {
                    cursor.at(sides[k]);
                    addBoundary(cursor, scratch, system);
                }
            } else if ((sides[k] & 1) == 0 && conductance[face] > 0) {
                int neighbour = faces.outer()[face];
                int other = space.ofCell(neighbour);
                system.link(own, other, conductance[face]);
                system.addRight(own, conductance[face] * known[face]);
                system.addRight(other, -conductance[face] * known[face]);
                addSkew(2 * face, cell, own, other, conductance[face], system);
                addSkew(2 * face + 1, neighbour, own, other, -conductance[face], system);
            }
        }
    }

    /** Adds factor · skew · ∇c to one equation, and takes it from another. */
    private void addSkew(int side, int cell, int gaining, int losing, double factor, EgSystem system) {
        for (int j = 0; halves.skewed(side) && j < mesh.shape(cell).vertices(); j++) {
            double weight = factor * halves.skew(side, corners.gradients(), corners.gradientAt(cell, j));
            system.addRemainder(gaining, space.ofNode(cell, j), weight);
            system.addRemainder(losing, space.ofNode(cell, j), -weight);
        }
    }

    /** Each corner of the face takes its share of the flux, with c and g as they are at that corner. */
    private void addBoundary(SideValues at, double[] deviation, EgSystem system) {
        int face = at.face();
        int own = space.ofCell(at.cell());
        boolean held = supply.holds(face);
        if (held) {
            findDeviations(at, deviation);
        }
        for (int i = 0; i < at.size(); i++) {
            double share = at.means()[i];
            if (share > 1e-12) {
                int node = space.ofNode(at.cell(), i);
                double outflow =
                        share * (held ? conductance[face] * (known[face] - deviation[i]) : -supply.inflow(face));
                system.addRight(node, -outflow);
                system.addRight(own, outflow);
                if (held) {
                    system.link(node, own, share * conductance[face]);
                    addSkew(2 * face, at.cell(), own, node, share * conductance[face], system);
                }
            }
        }
    }

    /** Finds by how much the held pressure at each corner of a face exceeds the mean over the corners. */
    private void findDeviations(SideValues at, double[] deviation) {
        double[] x = mesh.coordinates();
        double centre = supply.heldPressure(at.face());
        double mean = 0;
        for (int i = 0; i < at.size(); i++) {
            int vertex = 3 * mesh.vertex(at.cell(), i);
            deviation[i] = at.means()[i] > 1e-12
                    ? supply.heldPressure(at.face(), x[vertex], x[vertex + 1], x[vertex + 2]) - centre
                    : 0;
            mean += at.means()[i] * deviation[i];
        }
        for (int i = 0; i < at.size(); i++) {
            deviation[i] -= mean;
        }
    }

    @Override
    public double[] fluxes(double[] unknowns) {
        double[] flux = new double[faces.count()];
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        mesh.workers().split(faces.interior(), 4096, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                double fall = unknowns[space.ofCell(outer[face])] - unknowns[space.ofCell(inner[face])];
                flux[face] = conductance[face]
                        * (fall
                                + known[face]
                                - skew(2 * face, inner[face], unknowns)
                                + skew(2 * face + 1, outer[face], unknowns));
            }
        });
        SideValues cursor = new SideValues(mesh, 1, 2);
        for (int face : boundaries.open()) {
            cursor.at(2 * face);
            double sum = known[face] - unknowns[space.ofCell(inner[face])] - skew(2 * face, inner[face], unknowns);
            for (int i = 0; i < cursor.size(); i++) {
                sum += cursor.means()[i] * space.value(unknowns, space.ofNode(inner[face], i));
            }
            flux[face] = supply.holds(face) ? conductance[face] * sum : -supply.inflow(face);
        }
        return flux;
    }

    private double skew(int side, int cell, double[] unknowns) {
        double sum = 0;
        for (int j = 0; halves.skewed(side) && j < mesh.shape(cell).vertices(); j++) {
            sum += halves.skew(side, corners.gradients(), corners.gradientAt(cell, j))
                    * space.value(unknowns, space.ofNode(cell, j));
        }
        return sum;
    }

    @Override
    public CellPolynomials function(double[] unknowns) {
        double[] continuous = space.atNodes(unknowns);
        int stride = space.nodes().stride();
        int[] ofCells = space.nodes().ofCells();
        double[] values = new double[stride * mesh.cellsWithGhosts()];
        mesh.workers().split(mesh.cellsWithGhosts(), 4096, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                double constant = -(unknowns[space.ofCell(cell)] + mean(cell, continuous)) / 2;
                for (int k = stride * cell; k < stride * (cell + 1) && ofCells[k] >= 0; k++) {
                    values[k] = continuous[ofCells[k]] + constant;
                }
            }
        });
        return new CellPolynomials(mesh, 1, values);
    }

    @Override
    public double[] unknowns(CellPolynomials function) {
        double[] unknowns = space.approximate(function);
        double[] continuous = space.atNodes(unknowns);
        for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
            unknowns[space.ofCell(cell)] = 2 * unknowns[space.ofCell(cell)] - mean(cell, continuous);
        }
        return unknowns;
    }

    @Override
    public double cellRise() {
        return -1;
    }

    private double mean(int cell, double[] atNodes) {
        int stride = space.nodes().stride();
        int[] ofCells = space.nodes().ofCells();
        double sum = 0;
        for (int i = 0; i < stride && ofCells[stride * cell + i] >= 0; i++) {
            sum += corners.mean(cell, i) * atNodes[ofCells[stride * cell + i]];
        }
        return sum;
    }
}
