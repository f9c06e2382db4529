package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.imbibe.api.Field;
import org.imbibe.api.Notes;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.SideValues;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.exact.ManufacturedSources;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.jspecify.annotations.Nullable;

/** What the case prescribes at one moment: the rates of sources and inflow boundaries, and the pressures that are held. */
public final class PrescribedFlow {
    private final Mesh mesh;
    private final MaterialLaws materials;
    private final Accounts accounts;
    private final ManufacturedSolution exact;
    private final Faces faces;
    private final BoundaryConditions boundaries;
    private final PressureCoefficients coefficients;
    private final List<IntegratedSource> sources = new ArrayList<>();
    /** For each boundary face: the amount that enters, or the wetting pressure that is held. */
    private final double[] atFace;

    /** What {@link #hold} says of each boundary face, and which are {@link #close closed}. Empty if nothing calls those. */
    private final double[] imposed;

    private final double[] weights;
    private final double[] resistances;
    private final BitSet closed = new BitSet();
    private final double[] gravity;
    private final boolean adjustable;
    private final IntegratedInflows inflows;
    private final double[] rates;
    private final int exactness;
    private final Notes notes;

    /** The level of {@link AdaptiveQuadrature.Effort}. */
    private int effort;

    private SourceTerms terms = new SourceTerms();
    private @Nullable ManufacturedSources manufactured;

    @Inject
    PrescribedFlow(
            PressureCoefficients coefficients,
            int degree,
            Mesh mesh,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            ManufacturedSolution exact,
            Notes notes) {
        this.notes = notes;
        exactness = 2 * degree + 1;
        this.mesh = mesh;
        this.materials = materials;
        this.boundaries = boundaries;
        this.accounts = accounts;
        this.exact = exact;
        this.coefficients = coefficients;
        faces = mesh.faces();
        atFace = new double[faces.count() - faces.interior()];
        adjustable = boundaries.hasOutlet() || boundaries.named().stream().anyMatch(boundaries::sharesRate);
        imposed = new double[adjustable ? atFace.length : 0];
        weights = new double[imposed.length];
        resistances = new double[imposed.length];
        gravity = fluids.gravity();
        rates = new double[mesh.cells()];
        inflows = new IntegratedInflows(mesh, boundaries);
        accounts.sources().forEach(source -> sources.add(new IntegratedSource(mesh, fluids, source)));
    }

    /** Reads everything at the moment of the coefficients. */
    void update() {
        double time = coefficients.moment().time();
        terms = new SourceTerms();
        for (int number = 0; number < sources.size(); number++) {
            sources.get(number).integrate(time, effort);
            sources.get(number).addTerms(accounts.wells() + number, time, coefficients, terms);
        }
        if (exact.given()) {
            manufactured = exact.sources(time, exactness);
            manufactured.addTo(terms, accounts.boundary());
        }
        sumTerms();
        inflows.integrate(time, effort);
        Arrays.fill(imposed, Double.NaN);
        closed.clear();

        for (int face : boundaries.open()) {
            Field inflow = Objects.requireNonNull(boundaries.of(face)).inflow();
            if (inflow == null) {
                atFace[face - faces.interior()] =
                        heldPressure(face, faces.centre(face, 0), faces.centre(face, 1), faces.centre(face, 2));
            } else {
                atFace[face - faces.interior()] = inflow(face, inflows.volume(face));
            }
        }
    }

    /** Integrates sources and inflows more closely from now on, and returns false if that cannot be done. */
    boolean integrateCloser() {
        boolean varies = inflows.varies()
                || accounts.sources().stream().anyMatch(source -> !AdaptiveQuadrature.uniform(source.rate()));
        if (!varies || effort + 1 == AdaptiveQuadrature.Effort.LEVELS) {
            return false;
        }
        effort++;
        update();
        return true;
    }

    /** Notes the sources that act nowhere. All processes call this together, after an update. */
    void noteIdleSources() {
        for (int number = 0; number < sources.size(); number++) {
            if (sources.get(number).idle()) {
                notes.add(
                        "source." + accounts.names().get(accounts.wells() + number) + ".rate",
                        "has no effect: it is zero wherever it was sampled. Positions are in metres, and a source far"
                                + " smaller than a cell needs a finer mesh or a well.");
            }
        }
    }

    /** Returns the sources' source terms, to which the caller may add. */
    public SourceTerms terms() {
        return terms;
    }

    /** Returns what all sources add to a cell. */
    public double rate(int cell) {
        return rates[cell];
    }

    /** Gives by how much the density of the sources exceeds its mean in a cell, at each point of a cursor. */
    public void variation(CellValues at, double[] variation) {
        if (manufactured != null) {
            double mean = 0;
            for (int q = 0; q < at.points(); q++) {
                mean += at.weight(q) * manufactured.total(at.cell(), q) / mesh.volumes()[at.cell()];
            }
            for (int q = 0; q < at.points(); q++) {
                variation[q] = manufactured.total(at.cell(), q) - mean;
            }
        }
    }

    /** Gives the density of the inflow at each point of a boundary face, shifted so that it sums to the face's. */
    public void inflow(SideValues at, double[] density) {
        Boundary boundary = boundaries.of(at.face());
        Arrays.fill(density, 0);
        if (boundary != null && boundary.inflow() != null) {
            double[] x = new double[3];
            double sum = 0;
            double area = 0;
            for (int q = 0; q < at.points(); q++) {
                at.position(q, x);
                density[q] = boundary.inflow()
                        .at(x[0], x[1], x[2], coefficients.moment().time());
                sum += at.weight(q) * density[q];
                area += at.weight(q);
            }
            for (int q = 0; q < at.points(); q++) {
                density[q] += (inflow(at.face()) - sum) / area;
            }
        }
    }

    /** Returns whether the pressure is given on a boundary face. */
    public boolean holds(int face) {
        Boundary boundary = boundaries.of(face);
        return boundary != null && !closed.get(face - faces.interior()) && (boundary.inflow() == null || imposed(face));
    }

    private boolean imposed(int face) {
        return imposed.length > 0 && !Double.isNaN(imposed[face - faces.interior()]);
    }

    /**
     * Holds a face at another wetting pressure until the next update.
     *
     * @param density of the fluid whose weight makes that pressure vary over the face
     */
    void hold(int face, double pressure, double density, double resistance) {
        int k = face - faces.interior();
        imposed[k] = pressure;
        weights[k] = density;
        resistances[k] = resistance;
        closed.clear(k);
    }

    /** Returns whether the case has outlets, or rates that faces share. */
    boolean adjustable() {
        return adjustable;
    }

    /** Returns whether any process has closed a face. All call this together. */
    boolean anyClosed() {
        return mesh.halo().communicator().max(closed.isEmpty() ? 0 : 1) > 0;
    }

    /** Closes a face until the next update. */
    void close(int face) {
        closed.set(face - faces.interior());
    }

    /** Returns what an outlet adds to the inverse of the conductance of a face that {@link #holds} a pressure. */
    public double resistance(int face) {
        return imposed(face) ? resistances[face - faces.interior()] : 0;
    }

    /** Returns the wetting pressure at the centre of a face that {@link #holds} it. */
    public double heldPressure(int face) {
        return (imposed(face) ? imposed : atFace)[face - faces.interior()];
    }

    /** Returns the wetting pressure at a point of such a face. Any thread may call this. */
    public double heldPressure(int face, double x, double y, double z) {
        Boundary boundary = Objects.requireNonNull(boundaries.of(face));
        double time = coefficients.moment().time();
        if (imposed(face)) {
            Field given = boundary.heldPressure();

            double descent = gravity[0] * (x - faces.centre(face, 0))
                    + gravity[1] * (y - faces.centre(face, 1))
                    + gravity[2] * (z - faces.centre(face, 2));
            return heldPressure(face)
                    + weights[face - faces.interior()] * descent
                    + (given == null ? 0 : given.at(x, y, z, time) - boundaries.at(given, face, time));
        }
        double pressure = Objects.requireNonNull(boundary.heldPressure()).at(x, y, z, time);
        if (boundary.nonwettingPressure() == null || !materials.capillary()) {
            return pressure;
        }
        int cell = faces.inner()[face];
        double s = boundary.saturation() != null
                ? boundary.saturation().at(x, y, z, time)
                : coefficients.moment().now().saturation()[cell];
        return pressure - materials.newEvaluator().at(cell).capillaryPressure(s);
    }

    /** Returns the amount that enters by an inflow boundary face, and zero for any other. */
    public double inflow(int face) {
        return holds(face) || closed.get(face - faces.interior()) ? 0 : givenInflow(face);
    }

    /** Returns what the case lets in by a face, with a boundary's rate spread evenly. */
    double givenInflow(int face) {
        Boundary boundary = boundaries.of(face);
        return boundary == null || boundary.inflow() == null ? 0 : atFace[face - faces.interior()];
    }

    /** Moves each boundary's rate away from the cells that can take none, if it has others. All processes call this together. */
    void divertRates(IntPredicate deadEnd) {
        for (Boundary boundary :
                boundaries.named().stream().filter(boundaries::sharesRate).toList()) {
            int[] own = Arrays.stream(boundaries.open())
                    .filter(face -> boundary.equals(boundaries.of(face)))
                    .toArray();
            double[] sums = new double[2];
            for (int face : own) {
                sums[deadEnd.test(faces.inner()[face]) ? 1 : 0] += givenInflow(face);
            }
            mesh.halo().communicator().sum(sums);
            for (int k = 0; k < own.length && sums[0] != 0; k++) {
                atFace[own[k] - faces.interior()] *= deadEnd.test(faces.inner()[own[k]]) ? 0 : 1 + sums[1] / sums[0];
            }
        }
    }

    /** Multiplies what is withdrawn by a factor that depends on the cell. */
    void scaleWithdrawals(IntToDoubleFunction factor) {
        for (int term = 0; term < terms.count(); term++) {
            if (terms.rate(term) < 0) {
                terms.scale(term, factor.applyAsDouble(terms.cell(term)));
            }
        }
        sumTerms();
        for (int face : boundaries.open()) {
            if (givenInflow(face) < 0) {
                atFace[face - faces.interior()] *= factor.applyAsDouble(faces.inner()[face]);
            }
        }
    }

    private double inflow(int face, double volume) {
        int cell = faces.inner()[face];
        return volume
                * (volume > 0
                        ? coefficients.packing(
                                boundaries.injectedFraction(
                                        face, coefficients.moment().time()),
                                coefficients.pressure(cell))
                        : coefficients.residentPacking(cell));
    }

    private void sumTerms() {
        Arrays.fill(rates, 0);
        for (int term = 0; term < terms.count(); term++) {
            rates[terms.cell(term)] += terms.rate(term);
        }
    }
}
