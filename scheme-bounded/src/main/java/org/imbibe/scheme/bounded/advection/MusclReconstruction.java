package org.imbibe.scheme.bounded.advection;

import static org.imbibe.scheme.bounded.advection.LocalBounds.greater;
import static org.imbibe.scheme.bounded.advection.LocalBounds.lesser;

import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.MobilityPoint;
import org.imbibe.physics.twophase.model.MobilityTable;

/**
 * Works out what leaves one cell during its next substep, for one thread.
 *
 * <p>The trace on a side is the enriched Galerkin function there, half a substep ahead. Its deviation from the mean is
 * limited three times: to the range of the neighbours, by the stabilizer's viscosity, and so that the fluxes cannot take
 * the mean out of that range. The first-order fluxes cannot, at a Courant number up to 1.
 */
final class MusclReconstruction {
    /** Saturations closer than this are level: rounding noise has no slope. */
    private static final double LEVEL = 1e-13;

    private static final int MOST_SIDES = 24;

    private final Subcycling run;
    private final StepFluxes drive;
    private final FaceRates rates;
    private final CellStencil stencil;
    private final LocalBounds bounds;
    private final MobilityPoint mean;
    private final SlopeViscosity viscosity;
    private final double[] flux;
    private final int[] cellNodes;
    private final int corners;
    private final int freeNodes;
    private final float[] weights;
    private final int[] weightStart;
    private final boolean buoyant;
    private final byte[] ranks;

    /** For each side: the total flux out, and the wetting flux out that buoyancy drives for a unit mobility. */
    private final double[] leaving = new double[MOST_SIDES];

    private final double[] buoyancy = new double[MOST_SIDES];

    /** For each side: the trace less the mean, and the changes that this makes to the fraction and the mobility. */
    private final double[] deviation = new double[MOST_SIDES];

    private final double[] fractionChange = new double[MOST_SIDES];
    private final double[] mobilityChange = new double[MOST_SIDES];

    private int cell;
    private int source;
    private int first;
    private int sideCount;
    private double lower;
    private double upper;
    private double largestDeviation;

    /** The sums over the sides of total flux, and of buoyancy, times the deviation: V u · ∇s and its like. */
    private double advected;

    private double buoyed;

    /** The buoyancy of the sides through which the wetting phase leaves, and of those through which the other does. */
    private double sinking;

    private double rising;

    /** How much the fraction rises in half a substep, and the change to the fraction that sinks take. */
    private double fractionRise;

    private double sinkChange;

    MusclReconstruction(Subcycling run, Stabilizer stabilizer, double entropyRange) {
        this.run = run;
        drive = run.drive;
        rates = run.rates;
        stencil = run.stencil;
        bounds = new LocalBounds(drive, drive.materials.mobilities());
        mean = bounds.mean;
        viscosity = new SlopeViscosity(drive, bounds, stabilizer, run.seen, entropyRange);
        flux = drive.flow.flux();
        cellNodes = run.recovery.nodes().ofCells();
        corners = run.recovery.nodes().stride();
        freeNodes = run.recovery.nodes().free();
        weights = run.recovery.weights();
        weightStart = run.recovery.weightStart();
        buoyant = drive.buoyancy.length > 0;
        ranks = run.stepping.ranks();
    }

    void renew(int number, double elapsed, boolean viscous) {
        cell = number;
        first = stencil.start[cell];
        sideCount = stencil.start[cell + 1] - first;
        double s = run.saturation[cell];
        readRange(s);
        boolean level = upper - lower <= LEVEL;
        if (level && Math.abs(s - run.resting[cell]) <= LEVEL) {
            return;
        }
        run.resting[cell] = level ? s : Double.NaN;
        source = drive.source[cell];
        bounds.centre(cell, s);
        readSides();
        double length = run.substepLength[ranks[cell]];
        double weight = 0;
        if (!level && s > bounds.laws.low() + LEVEL && s < bounds.laws.high() - LEVEL) {
            findDeviations(s);
            widenAtSmoothExtremum(s);
            double room = bounds.open(lower, upper);
            if (room > LEVEL) {
                advance(room, elapsed, length, viscous);
                weight = boundedShare(drive.amount(cell, elapsed) / length);
            }
        } else {
            run.constant[cell] = 0;
        }
        emit(weight, drive.start.time() + elapsed + length / 2);
    }

    private void readRange(double s) {
        double least = s;
        double most = s;
        for (int k = 0; k < sideCount; k++) {
            int neighbour = stencil.neighbour[first + k];
            double other = neighbour < 0 ? s : run.saturation[neighbour];
            least = lesser(least, other);
            most = greater(most, other);
        }
        lower = least;
        upper = most;
    }

    private void readSides() {
        for (int k = 0; k < sideCount; k++) {
            int side = stencil.sides[first + k];
            double sign = 1 - 2 * (side & 1);
            leaving[k] = sign * flux[side >> 1];
            if (buoyant) {
                buoyancy[k] = sign * drive.buoyancy[side >> 1];
            }
        }
    }

    /** Evaluates the continuous part's gradient, and from it the deviation from the mean on each side. */
    private void findDeviations(double s) {
        int dimension = stencil.dimension;
        double x = 0;
        double y = 0;
        double z = 0;
        double sum = 0;
        int count = 0;
        int at = weightStart[cell];
        for (int i = corners * cell; count < corners && cellNodes[i] >= 0; i++, count++) {
            int node = cellNodes[i];
            double value = (node < freeNodes ? run.nodal[node] : run.recovery.hanging(node, run.nodal, 1, 0)) - s;
            sum += value;
            x += weights[at] * value;
            y += weights[at + 1] * value;
            z += dimension == 3 ? weights[at + 2] * value : 0;
            at += dimension;
        }
        run.constant[cell] = -sum / count;
        spread(s, x, y, z);
    }

    private void spread(double s, double x, double y, double z) {
        int dimension = stencil.dimension;
        float[] offset = stencil.offset;
        double byFlux = 0;
        double byBuoyancy = 0;
        double net = 0;
        double gross = 0;
        double largest = 0;
        for (int k = 0, at = stencil.offsetStart[cell]; k < sideCount; k++, at += dimension) {
            double d = x * offset[at] + y * offset[at + 1] + (dimension == 3 ? z * offset[at + 2] : 0);
            deviation[k] = d;
            largest = greater(largest, Math.abs(d));
            byFlux += leaving[k] * d;
            byBuoyancy += buoyancy[k] * d;
            net += buoyancy[k];
            gross += Math.abs(buoyancy[k]);
            if (stencil.neighbour[first + k] < 0) {
                // The boundary stands in for a neighbour that continues the slope.
                lower = Math.min(lower, s + 2 * d);
                upper = Math.max(upper, s + 2 * d);
            }
        }
        advected = byFlux;
        buoyed = byBuoyancy;
        sinking = (gross + net) / 2;
        rising = (gross - net) / 2;
        largestDeviation = largest;
    }

    /**
     * A cell's constant is about −h² Δs / 4. Where it has one sign in a cell and all its neighbours, an extremum there is
     * smooth, and may pass the neighbours by about as much.
     */
    private void widenAtSmoothExtremum(double s) {
        if (largestDeviation > upper - s || largestDeviation > s - lower) {
            double sign = run.constant[cell] > 0 ? 1 : -1;
            double agreed = sign * run.constant[cell];
            for (int i = first; i < first + sideCount && agreed > 0; i++) {
                int neighbour = stencil.neighbour[i];
                agreed = neighbour < 0 ? agreed : lesser(agreed, sign * run.lastConstant[neighbour]);
            }
            if (agreed > 0) {
                lower -= 2 * agreed;
                upper += 2 * agreed;
            }
        }
    }

    /** Limits the deviations, and moves them half a substep ahead. */
    private void advance(double room, double elapsed, double length, boolean viscous) {
        double amount = drive.amount(cell, elapsed);
        double transport = bounds.transport(advected, buoyed);
        double supply = drive.sourceWetting[source]
                - mean.fraction * drive.sourceTotal[source]
                - mean.counterflow * (sinking - rising);
        double headroom = room / largestDeviation;
        double steep = lesser(1, headroom);
        double factor = steep + (lesser(1, headroom / 2) - steep) * bounds.spreading(advected, buoyed);
        double kept = viscous
                ? viscosity.kept(cell, greater(sinking, rising), run.lastRate[cell] * amount + transport - supply)
                : 1;
        double ahead = clamp(room, (supply - factor * transport) * length / (2 * amount));
        run.forecast[2 * cell + 1] = 2 * ahead / length;
        run.forecast[2 * cell] = mean.saturation - run.forecast[2 * cell + 1] * elapsed;
        for (int k = 0; k < sideCount; k++) {
            deviation[k] = kept * clamp(room, factor * deviation[k] + ahead);
        }
        fractionRise = mean.fractionSlope * kept * ahead;
        sinkChange =
                drive.sourceResident[source] < 0 ? bounds.fraction(mean.saturation + kept * ahead) - mean.fraction : 0;
    }

    /**
     * Returns the largest share of the second-order corrections with which the mean stays in its range, even if all that
     * flows in is at the end of that range.
     *
     * @param capacity the cell's amount over the length of the substep
     */
    private double boundedShare(double capacity) {
        double carriedLoss = -drive.sourceResident[source] * sinkChange;
        double wettingLoss = 0;
        double nonwettingLoss = 0;
        for (int k = 0; k < sideCount; k++) {
            double trace = mean.saturation + deviation[k];
            if (leaving[k] > 0) {
                fractionChange[k] = bounds.fraction(trace) - mean.fraction;
                carriedLoss += leaving[k] * fractionChange[k];
            }
            if (buoyancy[k] > 0) {
                mobilityChange[k] = bounds.laws.wetting(trace) - mean.wetting;
                wettingLoss += buoyancy[k] * mobilityChange[k];
            } else if (buoyancy[k] < 0) {
                mobilityChange[k] = bounds.laws.nonwetting(trace) - mean.nonwetting;
                nonwettingLoss -= buoyancy[k] * mobilityChange[k];
            }
        }
        double share = bounds.share(mean.saturation);
        double wettingRoom = capacity * (share - bounds.share(bounds.lower.saturation))
                - drive.outflow[cell] * (mean.fraction - bounds.lower.fraction);
        double nonwettingRoom = capacity * (bounds.share(bounds.upper.saturation) - share)
                - drive.outflow[cell] * (bounds.upper.fraction - mean.fraction);
        if (buoyant) {
            // The exchange λ m / (λ + m) is greatest against the most mobile m, and concave, so its tangent bounds it.
            double wettingPart = drive.mostNonwetting / (mean.wetting + drive.mostNonwetting);
            double nonwettingPart = drive.mostWetting / (mean.nonwetting + drive.mostWetting);
            wettingLoss *= wettingPart * wettingPart;
            nonwettingLoss *= nonwettingPart * nonwettingPart;
            wettingRoom -= sinking
                    * (mean.wetting * wettingPart - MobilityTable.series(bounds.lower.wetting, drive.mostNonwetting));
            nonwettingRoom -= rising
                    * (mean.nonwetting * nonwettingPart
                            - MobilityTable.series(bounds.upper.nonwetting, drive.mostWetting));
        }
        return lesser(
                fitting(wettingRoom, wettingLoss + carriedLoss), fitting(nonwettingRoom, nonwettingLoss - carriedLoss));
    }

    private static double fitting(double room, double loss) {
        return loss <= greater(0, room) ? 1 : greater(0, room / loss);
    }

    /** Publishes the rates of the sides, with the given share of their second-order corrections. */
    private void emit(double weight, double time) {
        for (int k = 0; k < sideCount; k++) {
            int side = stencil.sides[first + k];
            int neighbour = stencil.neighbour[first + k];
            if (leaving[k] > 0) {
                double carried = mean.fraction + weight * fractionChange[k];
                rates.carry(side, leaving[k] * carried);
                if (neighbour >= 0 && ranks[neighbour] > ranks[cell]) {
                    double room = lesser(bounds.upper.fraction - carried, carried - bounds.lower.fraction);
                    rates.tilt[side >> 1] = weight == 0 ? 0 : leaving[k] * clamp(room, weight * fractionRise);
                }
            }
            if (buoyancy[k] != 0) {
                rates.leavingMobility[side] =
                        (buoyancy[k] > 0 ? mean.wetting : mean.nonwetting) + weight * mobilityChange[k];
            }
            if (neighbour < 0 && (leaving[k] < 0 || buoyancy[k] != 0)) {
                admit(k, side, time);
            }
        }
        if (drive.sourceResident[source] != 0) {
            run.term(source, mean.fraction + weight * sinkChange);
        }
    }

    /** Publishes what comes in through a boundary face. */
    private void admit(int k, int side, double time) {
        run.resting[cell] = Double.NaN;
        BoundaryConditions boundaries = drive.boundaries;
        double held = boundaries.saturation(side >> 1, time);
        double outside = Double.isNaN(held) ? mean.saturation : held;
        if (leaving[k] < 0) {
            double injected = boundaries.injectedFraction(side >> 1, time);
            rates.carry(
                    side, leaving[k] * (Double.isNaN(injected) ? bounds.fraction(outside) : bounds.share(injected)));
        }
        if (buoyancy[k] != 0) {
            rates.leavingMobility[side + 1] =
                    buoyancy[k] > 0 ? bounds.laws.nonwetting(outside) : bounds.laws.wetting(outside);
        }
    }

    private static double clamp(double bound, double value) {
        return value > bound ? bound : value < -bound ? -bound : value;
    }
}
