package org.imbibe.forms.saturation;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.imbibe.api.Components;
import org.imbibe.api.SimulationException;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.DiffusionForm;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.InteriorPenalty;
import org.imbibe.discretization.ReferenceElement;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.ManufacturedSolution;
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
    ViscousStep(int degree, Mesh mesh, BoundaryConditions boundaries, ManufacturedSolution exact, LinearSolver solver) {
        this.mesh = mesh;
        this.boundaries = boundaries;
        this.exact = exact;
        stride = CellPolynomials.stride(mesh, degree);
        storage = new double[mesh.cells()];
        load = new double[stride * mesh.cells()];
        diffusivity = new double[mesh.cellsWithGhosts()];
        penalty = new double[mesh.faces().count()];
        space = new EgSpace(mesh, degree, 0);
        system = new EgSystem(space);
        assembler = new InteriorPenalty(space, 2 * degree + 1, mesh.workers());
        session = solver.open();
    }

    /** Returns h_e, the smaller of the diameters of a face's cells. */
    public static double faceSize(Mesh mesh, int face) {
        int outer = mesh.faces().outer()[face];
        double inner = mesh.diameter(mesh.faces().inner()[face]);
        return outer < 0 ? inner : Math.min(inner, mesh.diameter(outer));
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
            penalty[face] = stabilizer.penalty() * mean / faceSize(mesh, face);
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
        assembler.assemble(() -> new Form(time), system);
        double squares = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double total = 0;
            for (int i = ReferenceElement.of(mesh.shape(cell), space.degree()).size() - 1; i >= 0; i--) {
                system.addRight(space.ofNode(cell, i), load[stride * cell + i]);
                total += load[stride * cell + i];
            }
            system.addRight(space.ofCell(cell), -total);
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
