package org.imbibe.physics.twophase.transport;

import org.imbibe.api.SimulationException;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.physics.twophase.model.Boundaries;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.Places;
import org.jspecify.annotations.Nullable;

/**
 * Works out what leaves one cell during its next substep, for one thread.
 *
 * <p>The trace on a side is the enriched Galerkin function there, half a substep ahead. Its deviation from the mean is
 * limited three times: to the range of the neighbours, by the stabilizer's viscosity, and so that the fluxes cannot take
 * the mean out of that range. The first-order fluxes cannot, at a Courant number up to 1.
 */
final class Traces implements CellState {
    /** Saturations closer than this are level: rounding noise has no slope. */
    private static final double LEVEL = 1e-13;

    /** Waves that part at this share of their speed get the gentlest limiter. */
    private static final double PARTING = 0.05;

    private static final int MOST_SIDES = 24;

    private final Substeps run;
    private final Drive drive;
    private final Stencil stencil;
    private final Mobilities laws;
    private final Stabilizer stabilizer;
    private final @Nullable Entropy entropy;
    private final double entropyRange;
    private final double[] flux;
    private final double[] volumes;
    private final int[] cellNodes;
    private final int corners;
    private final int freeNodes;
    private final float[] weights;
    private final boolean buoyant;
    private final byte[] ranks;

    /** For each side: the trace less the mean, and the changes that this makes to the fraction and the mobility. */
    private final double[] deviation = new double[MOST_SIDES];

    private final double[] fractionChange = new double[MOST_SIDES];
    private final double[] mobilityChange = new double[MOST_SIDES];

    private int cell;
    private int first;
    private int sideCount;
    private double s;
    private double ratio;
    private double fraction;
    private double wetting;
    private double nonwetting;
    private double lower;
    private double upper;
    private double largestDeviation;

    /** The sums over the sides of total flux, and of buoyancy, times the deviation: V u · ∇s and its like. */
    private double advected;

    private double buoyed;

    /** The buoyancy of the sides through which the wetting phase leaves, and of those through which the other does. */
    private double sinking;

    private double rising;
    private double tapChange;
    private double lowerFraction;
    private double upperFraction;

    /** How much the fraction rises in half a substep. */
    private double fractionRise;

    private double size;
    private double waveSpeed;
    private double entropyResidual;

    Traces(Substeps run, Mobilities laws, double entropyRange) {
        this.run = run;
        this.laws = laws;
        this.entropyRange = entropyRange;
        drive = run.drive;
        stencil = run.stencil;
        stabilizer = drive.model.problem().keys().stabilizer;
        entropy = stabilizer.entropy().orElse(null);
        flux = drive.flow.flux();
        volumes = drive.model.mesh().volumes();
        cellNodes = run.recovery.nodes().ofCells();
        corners = run.recovery.nodes().stride();
        freeNodes = run.recovery.nodes().free();
        weights = run.recovery.weights();
        buoyant = drive.buoyancy.length > 0;
        ranks = run.pace.ranks();
    }

    void renew(int number, double elapsed, boolean viscous) {
        cell = number;
        first = stencil.start[cell];
        sideCount = stencil.start[cell + 1] - first;
        s = run.saturation[cell];
        ratio = drive.ratio(cell);
        fraction = fraction(laws.at(cell), s);
        if (buoyant) {
            wetting = laws.wetting(s);
            nonwetting = laws.nonwetting(s);
        }
        double length = run.substepLength[ranks[cell]];
        double weight = 0;
        findRange();
        if (upper - lower > LEVEL || drive.tapResident[cell] != 0) {
            findDeviations();
            weight = advance(elapsed, length, viscous);
        } else {
            run.constant[cell] = 0;
        }
        emit(weight, drive.start.time() + elapsed + length / 2);
    }

    private double fraction(Mobilities of, double saturation) {
        return Fluids.share(of.fraction(saturation), ratio);
    }

    private void findRange() {
        double least = s;
        double most = s;
        for (int i = first; i < first + sideCount; i++) {
            int neighbour = stencil.neighbour[i];
            double other = neighbour < 0 ? s : run.saturation[neighbour];
            least = other < least ? other : least;
            most = other > most ? other : most;
        }
        lower = least;
        upper = most;
    }

    /** Evaluates the continuous part's deviation from its mean on each side. */
    private void findDeviations() {
        int dimension = stencil.dimension;
        double x = 0;
        double y = 0;
        double z = 0;
        double sum = 0;
        int count = 0;
        for (int i = corners * cell; count < corners && cellNodes[i] >= 0; i++, count++) {
            int node = cellNodes[i];
            double value = (node < freeNodes ? run.nodal[node] : run.recovery.hanging(node, run.nodal, 1, 0)) - s;
            sum += value;
            x += weights[dimension * i] * value;
            y += weights[dimension * i + 1] * value;
            z += dimension == 3 ? weights[dimension * i + 2] * value : 0;
        }
        run.constant[cell] = -sum / count;
        advected = 0;
        buoyed = 0;
        sinking = 0;
        rising = 0;
        largestDeviation = 0;
        for (int k = 0; k < sideCount; k++) {
            int at = dimension * (first + k);
            double d = x * stencil.offset[at]
                    + y * stencil.offset[at + 1]
                    + (dimension == 3 ? z * stencil.offset[at + 2] : 0);
            int side = stencil.sides[first + k];
            double sign = 1 - 2 * (side & 1);
            deviation[k] = d;
            largestDeviation = Math.abs(d) > largestDeviation ? Math.abs(d) : largestDeviation;
            advected += sign * flux[side >> 1] * d;
            if (buoyant) {
                double buoyancy = sign * drive.buoyancy[side >> 1];
                buoyed += buoyancy * d;
                sinking += buoyancy > 0 ? buoyancy : 0;
                rising -= buoyancy < 0 ? buoyancy : 0;
            }
            if (stencil.neighbour[first + k] < 0) {
                // The boundary stands in for a neighbour that continues the slope.
                lower = Math.min(lower, s + 2 * d);
                upper = Math.max(upper, s + 2 * d);
            }
        }
    }

    /** Limits the deviations and moves them half a substep ahead. Returns the share of their fluxes that may be used. */
    private double advance(double elapsed, double length, boolean viscous) {
        widenAtSmoothExtremum();
        lower = greater(lower, greater(drive.least, laws.low()));
        upper = lesser(upper, lesser(drive.most, laws.high()));
        if (!laws.tabulated()) {
            lower = laws.lastMoving(s, lower);
            upper = laws.lastMoving(s, upper);
        }
        double room = lesser(upper - s, s - lower);
        if (!(room > LEVEL)) {
            return 0;
        }
        double amount = drive.amount(cell, elapsed);
        double slope = laws.fractionSlope(s);
        double transport = slope * advected + (buoyant ? laws.counterflowSlope(s) * buoyed : 0);
        double source = drive.tapWetting[cell] - fraction * drive.tapTotal[cell];
        if (buoyant) {
            source -= MobilityTable.series(wetting, nonwetting) * (sinking - rising);
        }
        lowerFraction = fraction(laws, lower);
        upperFraction = fraction(laws, upper);
        double steep = largestDeviation > room ? room / largestDeviation : 1;
        double gentle = 2 * largestDeviation > room ? room / (2 * largestDeviation) : 1;
        double factor = steep + (gentle - steep) * spreading(transport);

        double kept = viscous
                ? keptByViscosity(
                        greater(slope, (upperFraction - lowerFraction) / (upper - lower)),
                        run.lastRate[cell] * amount + transport - source)
                : 1;
        double rate = (source - factor * transport) / amount;
        double ahead = clamp(room, rate * length / 2);
        run.forecast[2 * cell + 1] = 2 * ahead / length;
        run.forecast[2 * cell] = s - run.forecast[2 * cell + 1] * elapsed;
        for (int k = 0; k < sideCount; k++) {
            deviation[k] = kept * clamp(room, factor * deviation[k] + ahead);
        }
        tapChange = drive.tapResident[cell] < 0 ? fraction(laws, s + kept * ahead) - fraction : 0;
        fractionRise = slope * kept * ahead;
        return boundedShare(amount / length);
    }

    /**
     * Returns, from 0 to 1, how clearly the waves in the cell's range move apart. Steepening there would raise a shock above
     * its physical height on any mesh, and the entropy viscosity is too small on the shoulder of a shock to undo it.
     *
     * @param transport V w · ∇s at the cell's mean
     */
    private double spreading(double transport) {
        double below = advected * (fraction - lowerFraction);
        double above = advected * (upperFraction - fraction);
        if (buoyant) {
            double middle = MobilityTable.series(wetting, nonwetting);
            below += buoyed * (middle - laws.counterflow(lower));
            above += buoyed * (laws.counterflow(upper) - middle);
        }
        below /= s - lower;
        above /= upper - s;
        double parting = greater(above - transport, transport - below);
        double scale = PARTING * (Math.abs(below) + Math.abs(above));
        return parting <= 0 ? 0 : parting >= scale ? 1 : parting / scale;
    }

    /**
     * A cell's constant is about −h² Δs / 4. Where it has one sign in a cell and all its neighbours, an extremum there is
     * smooth, and may pass the neighbours by about as much.
     */
    private void widenAtSmoothExtremum() {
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

    /**
     * Upwinding adds a viscosity of h |w| / 2 along the flow, and the deviations take it away again. Returns the share of
     * them that leaves the stabilizer's viscosity in place.
     *
     * @param imbalance V (φ ∂s/∂t + w · ∇s − source), which E' turns into the entropy residual
     */
    private double keptByViscosity(double slope, double imbalance) {
        double[] velocity = drive.flow.pressure().velocity();
        double speed = Math.sqrt(velocity[3 * cell] * velocity[3 * cell]
                + velocity[3 * cell + 1] * velocity[3 * cell + 1]
                + velocity[3 * cell + 2] * velocity[3 * cell + 2]);
        double turnover = slope * drive.outflow[cell];
        waveSpeed = slope * speed;
        if (sinking + rising > 0) {
            double middle = laws.counterflow(s);
            double steepest = greater(
                    Math.abs(laws.counterflow(upper) - middle) / (upper - s),
                    Math.abs(middle - laws.counterflow(lower)) / (s - lower));
            turnover += steepest * greater(sinking, rising);
            waveSpeed += steepest * drive.settling[cell];
        }
        if (!(turnover > 0 && waveSpeed > 0)) {
            return 1;
        }
        size = waveSpeed * volumes[cell] / turnover;
        double span = laws.high() - laws.low();
        entropyResidual = entropy == null
                ? 0
                : Math.abs(entropy.slope((s - laws.low()) / span) * imbalance) / (span * volumes[cell]);
        double viscosity = stabilizer.viscosity(this);
        if (!(viscosity >= 0)) {
            throw new SimulationException(
                    "the stabilizer gave a viscosity of " + viscosity + " at saturation " + s + " in the cell at "
                            + Places.of(drive.model.mesh(), cell) + ". Correct the stabilizer or its parameters.");
        }
        return greater(0, 1 - 2 * viscosity / (size * waveSpeed));
    }

    /**
     * Returns the largest share of the second-order corrections with which the mean stays in its range, even if all that
     * flows in is at the end of that range.
     *
     * @param capacity the cell's amount over the length of the substep
     */
    private double boundedShare(double capacity) {
        double carriedLoss = -drive.tapResident[cell] * tapChange;
        double wettingLoss = 0;
        double nonwettingLoss = 0;
        for (int k = 0; k < sideCount; k++) {
            int side = stencil.sides[first + k];
            double sign = 1 - 2 * (side & 1);
            double leaving = sign * flux[side >> 1];
            if (leaving > 0) {
                fractionChange[k] = fraction(laws, s + deviation[k]) - fraction;
                carriedLoss += leaving * fractionChange[k];
            }
            double buoyancy = buoyant ? sign * drive.buoyancy[side >> 1] : 0;
            if (buoyancy > 0) {
                mobilityChange[k] = laws.wetting(s + deviation[k]) - wetting;
                wettingLoss += buoyancy * mobilityChange[k];
            } else if (buoyancy < 0) {
                mobilityChange[k] = laws.nonwetting(s + deviation[k]) - nonwetting;
                nonwettingLoss -= buoyancy * mobilityChange[k];
            }
        }
        double share = Fluids.share(s, ratio);
        double wettingRoom =
                capacity * (share - Fluids.share(lower, ratio)) - drive.outflow[cell] * (fraction - lowerFraction);
        double nonwettingRoom =
                capacity * (Fluids.share(upper, ratio) - share) - drive.outflow[cell] * (upperFraction - fraction);
        if (buoyant) {
            // The exchange is concave in each mobility, so its tangent bounds it, and greatest against the most mobile.
            wettingLoss *= tangent(wetting, drive.mostNonwetting);
            nonwettingLoss *= tangent(nonwetting, drive.mostWetting);
            wettingRoom -= sinking
                    * (MobilityTable.series(wetting, drive.mostNonwetting)
                            - MobilityTable.series(laws.wetting(lower), drive.mostNonwetting));
            nonwettingRoom -= rising
                    * (MobilityTable.series(nonwetting, drive.mostWetting)
                            - MobilityTable.series(laws.nonwetting(upper), drive.mostWetting));
        }
        return lesser(
                fitting(wettingRoom, wettingLoss + carriedLoss), fitting(nonwettingRoom, nonwettingLoss - carriedLoss));
    }

    private static double tangent(double mobility, double other) {
        double share = other / (mobility + other);
        return share * share;
    }

    private static double fitting(double room, double loss) {
        return loss <= 0 || loss <= room ? 1 : greater(0, room / loss);
    }

    /** Publishes the rates of the sides, with the given share of their second-order corrections. */
    private void emit(double weight, double time) {
        for (int k = 0; k < sideCount; k++) {
            int side = stencil.sides[first + k];
            double sign = 1 - 2 * (side & 1);
            double leaving = sign * flux[side >> 1];
            double buoyancy = buoyant ? sign * drive.buoyancy[side >> 1] : 0;
            if (leaving > 0) {
                double carried = weight == 0 ? fraction : fraction + weight * fractionChange[k];
                run.carry(side, leaving * carried);
                int neighbour = stencil.neighbour[first + k];
                if (neighbour >= 0 && ranks[neighbour] > ranks[cell]) {
                    run.tilt[side] = weight == 0
                            ? 0
                            : leaving
                                    * clamp(
                                            lesser(upperFraction - carried, carried - lowerFraction),
                                            weight * fractionRise);
                }
            }
            if (buoyancy != 0) {
                run.leavingMobility[side] =
                        (buoyancy > 0 ? wetting : nonwetting) + (weight == 0 ? 0 : weight * mobilityChange[k]);
            }
            if (stencil.neighbour[first + k] < 0 && (leaving < 0 || buoyancy != 0)) {
                admit(side, leaving, buoyancy, time);
            }
        }
        if (drive.tapResident[cell] != 0) {
            run.tap(cell, weight == 0 ? fraction : fraction + weight * tapChange);
        }
    }

    /** Publishes what comes in through a boundary face. */
    private void admit(int side, double leaving, double buoyancy, double time) {
        Boundaries boundaries = drive.model.boundaries();
        double held = boundaries.saturation(side >> 1, time);
        double outside = Double.isNaN(held) ? s : held;
        if (leaving < 0) {
            double injected = boundaries.injectedFraction(side >> 1, time);
            run.carry(
                    side, leaving * (Double.isNaN(injected) ? fraction(laws, outside) : Fluids.share(injected, ratio)));
        }
        if (buoyancy != 0) {
            run.leavingMobility[side + 1] = buoyancy > 0 ? laws.nonwetting(outside) : laws.wetting(outside);
        }
    }

    private static double clamp(double bound, double value) {
        return value > bound ? bound : value < -bound ? -bound : value;
    }

    /** Unlike {@link Math#min}, this spends no time on NaN and signed zeros. */
    private static double lesser(double a, double b) {
        return a < b ? a : b;
    }

    private static double greater(double a, double b) {
        return a > b ? a : b;
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public double centre(int axis) {
        return drive.model.mesh().centre(cell, axis);
    }

    @Override
    public double saturation() {
        return s;
    }

    @Override
    public double saturationJump() {
        return greater(upper - s, s - lower);
    }

    @Override
    public double waveSpeed() {
        return waveSpeed;
    }

    @Override
    public double entropyResidual() {
        return entropyResidual;
    }

    @Override
    public double entropyRange() {
        return entropyRange;
    }
}
