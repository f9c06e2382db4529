package org.imbibe.forms.saturation;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.imbibe.api.Components;
import org.imbibe.api.SimulationException;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellSizes;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.DiffusionForm;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.ElementMatrices;
import org.imbibe.discretization.InteriorPenalty;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.SideValues;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.SensorReadings;

/**
 * The implicit part of a saturation step. It finds the enriched Galerkin function s with
 *
 * <pre>(c s, ψ) + (μ ∇s, ∇ψ) − ⟨{μ ∇s}, [ψ]⟩ + ⟨σ [s], [ψ]⟩ = load(ψ)</pre>
 *
 * for all ψ. The caller fills the arrays. A face whose σ is zero is sealed. On the boundary only σ acts, and [s] is the
 * excess over the saturation that is held there.
 */
public final class ViscousStep implements AutoCloseable {
    /** The solver's tolerance is relative to the step's own change of saturation, but to no less than this. */
    private static final double LEAST_CHANGE = 1e-6;

    /** c in each of this process's cells. */
    public final double[] storage;
    /** The load on each Lagrange function of each of this process's cells, laid out as a {@link CellPolynomials}. */
    public final double[] load;
    /** μ in each cell and ghost. */
    public final double[] diffusivity;
    /** σ on each face. */
    public final double[] penalty;

    private final BoundaryConditions boundaries;
    private final ManufacturedSolution exact;
    private final Mesh mesh;
    private final int stride;
    private final CellSizes sizes;
    private final CellValues cells;
    private final SideValues sides;
    private final EgSpace space;
    private final EgSystem system;
    private final InteriorPenalty assembler;
    private final LinearSolver.Session session;
    private final SaturationGuess guesses = new SaturationGuess();

    /** All processes call this together. */
    public static ViscousStep open(Components components, int degree) {
        return components.get(ViscousStep.class, degree);
    }

    @Inject
    ViscousStep(
            int degree,
            Mesh mesh,
            BoundaryConditions boundaries,
            ManufacturedSolution exact,
            LinearSolver solver,
            CellSizes sizes) {
        this.sizes = sizes;
        this.mesh = mesh;
        this.boundaries = boundaries;
        this.exact = exact;
        stride = CellPolynomials.stride(mesh, degree);
        storage = new double[mesh.cells()];
        diffusivity = new double[mesh.cellsWithGhosts()];
        penalty = new double[mesh.faces().count()];
        space = new EgSpace(mesh, degree, 0);
        system = new EgSystem(space);
        assembler = new InteriorPenalty(space, 2 * degree + 1, mesh.workers());
        load = assembler.elements().load();
        cells = new CellValues(mesh, degree, 2 * degree + 1);
        sides = new SideValues(mesh, degree, 2 * degree + 1);
        session = solver.open();
    }

    /** Sets μ to a stabilizer's viscosity, and σ to α_T {μ} / h_e between cells and zero on the boundary. */
    public void stabilize(Stabilizer stabilizer, SensorReadings readings) {
        double[] viscosity = readings.map(stabilizer::viscosity);
        for (int cell = 0; cell < viscosity.length; cell++) {
            if (!(viscosity[cell] >= 0 && Double.isFinite(viscosity[cell]))) {
                throw new SimulationException("the stabilizer gave " + viscosity[cell] + " in the cell at "
                        + Positions.of(mesh, cell) + ". A viscosity must be finite and not negative.");
            }
            diffusivity[cell] = viscosity[cell];
        }
        mesh.halo().share(diffusivity);
        Faces faces = mesh.faces();
        Arrays.fill(penalty, 0);
        for (int face = 0; face < faces.interior(); face++) {
            double mean = (diffusivity[faces.inner()[face]] + diffusivity[faces.outer()[face]]) / 2;
            penalty[face] = stabilizer.penalty() * mean / sizes.ofFace(face);
        }
    }

    /**
     * Raises σ between cells to a multiple of the greater wave speed, where it is less. A half gives the dissipation of
     * the local Lax–Friedrichs flux. It acts on jumps alone, and so costs no order. All processes call this together.
     */
    public void dampJumps(double factor, SensorReadings readings) {
        double[] speed = Arrays.copyOf(readings.map(CellState::waveSpeed), mesh.cellsWithGhosts());
        mesh.halo().share(speed);
        Faces faces = mesh.faces();
        for (int face = 0; face < faces.interior(); face++) {
            penalty[face] =
                    Math.max(penalty[face], Math.max(speed[faces.inner()[face]], speed[faces.outer()[face]]) * factor);
        }
    }

    /** Adds a density at a point of a cell to the load, given a cursor of this degree. */
    public void addLoad(CellValues at, int q, double density) {
        double amount = at.weight(q) * density;
        for (int i = 0; i < at.size(); i++) {
            load[stride * at.cell() + i] += amount * at.shape(q, i);
        }
    }

    /**
     * Solves for the saturation at a time. All processes call this together.
     *
     * @param estimate of the answer
     * @param before the mean saturations that the step starts from
     */
    public CellPolynomials solve(double time, CellPolynomials estimate, double[] before) {
        system.clear();
        assemble(time);
        double squares = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double total = 0;
            for (int i = stride * cell; i < stride * (cell + 1); i++) {
                total += load[i];
            }
            double capacity = storage[cell] * mesh.volumes()[cell];
            squares += Math.pow(Math.abs(total - capacity * before[cell]) + LEAST_CHANGE * capacity, 2);
        }
        system.finish(session);
        double[] unknowns = guesses.at(time, () -> space.approximate(estimate));
        double change = Math.sqrt(mesh.halo().communicator().sum(squares));
        system.solve(session, unknowns, exact.strictness() * change);
        guesses.keep(time, unknowns);
        return space.expand(unknowns);
    }

    private void assemble(double time) {
        ElementMatrices elements = assembler.elements();
        Loops.split(mesh.workers(), mesh.cells(), 512, cells::fork, (from, to, at) -> {
            for (int cell = from; cell < to; cell++) {
                at.at(cell);
                elements.setCell(at, storage[cell], diffusivity[cell]);
            }
        });
        Loops.split(mesh.workers(), mesh.faces().interior(), 1024, sides::fork, (from, to, at) -> {
            for (int face = from; face < to; face++) {
                for (int side = 2 * face; side < 2 * face + 2; side++) {
                    at.at(side);
                    elements.setSide(at, penalty[face] > 0 ? diffusivity[at.cell()] / 2 : 0);
                }
                elements.setFace(face, penalty[face] * at.measure(), 0);
            }
        });
        elements.addTo(system);
        int[] held = Arrays.stream(boundaries.open())
                .filter(face -> penalty[face] > 0)
                .toArray();
        assembler.addBoundary(new Form(time), held, system);
    }

    /** Returns what μ and σ drive through each face in a second. */
    public double[] fluxes(double time, CellPolynomials solution) {
        return assembler.fluxes(() -> new Form(time), solution);
    }

    @Override
    public void close() {
        session.close();
    }

    private final class Form implements DiffusionForm {
        private final double time;
        private final double[] x = new double[3];

        Form(double time) {
            this.time = time;
        }

        @Override
        public void cell(CellValues at, int q, CellTerms terms) {
            terms.storage = storage[at.cell()];
            for (int a = 0; a < 3; a++) {
                terms.tensor[4 * a] = diffusivity[at.cell()];
            }
        }

        @Override
        public void interior(SideValues inner, SideValues outer, int q, FaceTerms terms) {
            terms.penalty = penalty[inner.face()];
            for (int a = 0; a < 3 && terms.penalty > 0; a++) {
                terms.inner[a] = diffusivity[inner.cell()] * inner.normal(q, a) / 2;
                terms.outer[a] = diffusivity[outer.cell()] * inner.normal(q, a) / 2;
            }
        }

        @Override
        public void boundary(SideValues inner, int q, FaceTerms terms) {
            Boundary boundary = boundaries.of(inner.face());
            if (penalty[inner.face()] > 0 && boundary != null && boundary.saturation() != null) {
                inner.position(q, x);
                terms.penalty = penalty[inner.face()];
                terms.known = -terms.penalty * boundary.saturation().at(x[0], x[1], x[2], time);
            }
        }
    }
}
