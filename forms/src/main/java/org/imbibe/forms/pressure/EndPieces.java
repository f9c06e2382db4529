package org.imbibe.forms.pressure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.Tensors;

/**
 * Shares the rate of a boundary among its faces, as one pressure behind it does. The faces are held at that pressure,
 * which Broyden's method (Math. Comp. 19, 1965) adjusts until they take the rate; for one boundary that is the secant
 * method on a straight line. A face that would flow backward is closed. All processes make these calls together.
 */
final class EndPieces {
    /** The share of a rate that may be missing before the fluxes are scaled to it. */
    private static final double TOLERANCE = 1e-4;

    private static final int MOST_ADJUSTMENTS = 30;

    /** After this many rounds no face opens again, so that the rounds end. */
    private static final int REOPENING_ROUNDS = 4;

    private static final int INTERVALS = 32;

    private final Mesh mesh;
    private final Communicator communicator;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final PressureDiscretization discretization;
    private final int count;
    private final int[] faces;

    /** For each face: its boundary's number, and by how much its wetting pressure exceeds that boundary's pressure. */
    private final int[] piece;

    private final double[] offset;
    private final double[] density;
    private final boolean[] closed;
    private final double[] rates;
    private final double[] pressures;

    /** The change of each pressure for a unit change of each rate. */
    private final double[][] resistances;

    private double[] lastMissing = new double[0];
    private double[] lastChange = new double[0];
    private int adjustments;
    private int round;

    EndPieces(
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            HalfTransmissibilities halves,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            PressureDiscretization discretization) {
        mesh = materials.medium().mesh();
        communicator = mesh.halo().communicator();
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
        this.coefficients = coefficients;
        this.supply = supply;
        this.discretization = discretization;
        List<Boundary> shared =
                boundaries.named().stream().filter(boundaries::sharesRate).toList();
        count = shared.size();
        faces = Arrays.stream(boundaries.open())
                .filter(face -> shared.contains(boundaries.of(face)))
                .toArray();
        piece = Arrays.stream(faces)
                .map(face -> shared.indexOf(boundaries.of(face)))
                .toArray();
        offset = new double[faces.length];
        density = new double[faces.length];
        closed = new boolean[faces.length];
        rates = new double[count];
        pressures = new double[count];
        resistances = new double[count][count];
    }

    /** Reads the rates from the supply, once closed regions have had their say, and holds the faces. */
    void begin() {
        if (count == 0) {
            return;
        }
        round = 0;
        adjustments = 0;
        double[] before = rates.clone();
        System.arraycopy(sums(k -> supply.givenInflow(faces[k])), 0, rates, 0, count);
        double[] saturation = discretization.saturation(coefficients.moment());
        for (int k = 0; k < faces.length; k++) {
            findOffset(k, saturation[cell(k)]);
            closed[k] = idle(k) || closed[k] && rates[piece[k]] == before[piece[k]];
        }
        double[] open = sums(k -> closed[k] ? 0 : 1);
        for (int k = 0; k < faces.length; k++) {
            closed[k] = open[piece[k]] > 0 ? closed[k] : idle(k);
        }
        double[] conductances = sums(this::conductance);
        double[] inside = sums(k -> conductance(k) * (atFace(k, coefficients.pressure(cell(k))) - offset[k]));

        for (int a = 0; a < count; a++) {
            if (conductances[a] > 0 && !(Math.abs(rates[a] - before[a]) < Math.abs(rates[a]) / 2)) {
                pressures[a] = (inside[a] + rates[a]) / conductances[a];
                resistances[a][a] = Math.max(resistances[a][a], 1 / conductances[a]);
            }
        }
        impose();
    }

    /** Moves the pressures toward those at which a solution would have the rates, and tells whether to solve again. */
    boolean adjust(double[] flux) {
        if (count == 0) {
            return false;
        }
        double[] missing = sums(k -> flux[faces[k]]);
        Arrays.setAll(missing, a -> missing[a] + rates[a]);
        if (IntStream.range(0, count).allMatch(a -> Math.abs(missing[a]) <= TOLERANCE * Math.abs(rates[a]))
                || adjustments == MOST_ADJUSTMENTS) {
            adjustments = 0;
            return false;
        }
        if (adjustments++ > 0) {
            learn(missing);
        }
        lastMissing = missing;
        lastChange = times(missing);
        Arrays.setAll(pressures, a -> pressures[a] + lastChange[a]);
        impose();
        return true;
    }

    /** Closes the faces that flow backward, opens others, and tells whether to solve again. */
    boolean reconsider(double[] flux, double[] cellPressures) {
        if (count == 0) {
            return false;
        }
        round++;
        boolean changed = false;
        for (int k = 0; k < faces.length; k++) {
            double sign = Math.signum(rates[piece[k]]);
            boolean close = closed[k]
                    ? idle(k)
                            || round > REOPENING_ROUNDS
                            || sign * (pressures[piece[k]] + offset[k] - atFace(k, cellPressures[cell(k)])) <= 0
                    : sign * flux[faces[k]] > 0;
            changed |= close != closed[k];
            closed[k] = close;
        }
        impose();
        return communicator.max(changed ? 1 : 0) > 0;
    }

    /** Scales the faces' fluxes to the very rates. */
    void finish(double[] flux) {
        if (count == 0) {
            return;
        }
        double[] taken = sums(k -> -flux[faces[k]]);
        for (int k = 0; k < faces.length; k++) {
            int a = piece[k];
            flux[faces[k]] =
                    taken[a] * rates[a] > 0 ? flux[faces[k]] * rates[a] / taken[a] : -supply.givenInflow(faces[k]);
        }
    }

    /** Broyden's update of the inverse Jacobian. */
    private void learn(double[] missing) {
        double[] gained = new double[count];
        Arrays.setAll(gained, a -> lastMissing[a] - missing[a]);
        double[] expected = times(gained);
        double[] row = new double[count];
        double product = 0;
        for (int a = 0; a < count; a++) {
            product += lastChange[a] * expected[a];
            for (int b = 0; b < count; b++) {
                row[b] += lastChange[a] * resistances[a][b];
            }
        }
        for (int a = 0; a < count && product > 0; a++) {
            for (int b = 0; b < count; b++) {
                resistances[a][b] += (lastChange[a] - expected[a]) * row[b] / product;
            }
        }
    }

    private double[] times(double[] changesOfRate) {
        double[] changes = new double[count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                changes[a] += resistances[a][b] * changesOfRate[b];
            }
        }
        return changes;
    }

    private void impose() {
        for (int k = 0; k < faces.length; k++) {
            if (closed[k]) {
                supply.close(faces[k]);
            } else {
                supply.hold(faces[k], pressures[piece[k]] + offset[k], density[k], 0);
            }
        }
    }

    /**
     * The fluid behind the boundary is hydrostatic. At the face, the rock has the saturation at which the injected
     * mixture flows, and from there the total flow feels ∫ f_n dp_c, as between cells. Holding one phase's pressure at
     * the cell's own saturation instead would make the shares oscillate from step to step.
     */
    private void findOffset(int k, double s) {
        int face = faces[k];
        int cell = cell(k);
        LawEvaluator laws = materials.evaluator().at(cell);
        boolean injects = rates[piece[k]] > 0;
        double fraction = injects
                ? boundaries.injectedFraction(face, coefficients.moment().time())
                : laws.fractionalFlow(s);
        double p = fluids.referencePressure();
        density[k] = fraction * fluids.density(fluids.wetting(), p)
                + (1 - fraction) * fluids.density(fluids.nonwetting(), p);
        offset[k] = density[k] * Tensors.dot(fluids.gravity(), 0, mesh.faces().centres(), 3 * face);
        if (materials.capillary()) {
            double from = injects ? materials.mobilities().at(cell).withFraction(fraction) : s;
            double last = discretization.capillaryPressure(materials, cell, from);
            offset[k] -= (1 - fraction) * last;
            for (int i = 0; i < INTERVALS && injects; i++) {
                double next =
                        discretization.capillaryPressure(materials, cell, from + (s - from) * (i + 1) / INTERVALS);
                offset[k] -=
                        (1 - materials.evaluator().at(cell).fractionalFlow(from + (s - from) * (i + 0.5) / INTERVALS))
                                * (next - last);
                last = next;
            }
        }
    }

    private boolean idle(int k) {
        return supply.givenInflow(faces[k]) == 0 || !(halves.transmissibility(faces[k]) > 0);
    }

    /** Carries a cell's pressure to its face by the weight of what flows there. */
    private double atFace(int k, double pressure) {
        return pressure + coefficients.density[cell(k)] * halves.along(faces[k], cell(k), fluids.gravity(), 0);
    }

    private double conductance(int k) {
        return closed[k] ? 0 : halves.transmissibility(faces[k]) * coefficients.mobility[cell(k)];
    }

    private int cell(int k) {
        return mesh.faces().inner()[faces[k]];
    }

    private double[] sums(IntToDoubleFunction ofFace) {
        double[] sums = new double[count];
        for (int k = 0; k < faces.length; k++) {
            sums[piece[k]] += ofFace.applyAsDouble(k);
        }
        communicator.sum(sums);
        return sums;
    }
}
