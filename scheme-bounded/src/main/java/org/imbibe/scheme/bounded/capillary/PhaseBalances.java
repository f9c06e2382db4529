package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import org.imbibe.api.solver.SparseMatrix;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.scheme.bounded.advection.CellMatrix;

/**
 * The backward Euler balances of both phases, with each phase's mobility taken upstream of its own potential (Aziz and
 * Settari, 1979), linearized about given pressures and saturations. The slopes are those of the laws' tables.
 *
 * <p>Wells, boundaries and storage are linearized about a known flow. A well on a rate keeps the rate of each connection.
 */
public final class PhaseBalances {
    /** Ties each pressure to its present value, since a closed domain leaves their level open. */
    private static final double TIE = 1e-10;

    /** The share of a cell's mobility with which a face that neither phase can cross still links the pressures. */
    private static final double LEAST_OPENING = 1e-4;

    /** A face has the rates of both phases together and of the wetting one, each with three slopes. */
    private static final int RATES = 8;

    /** What each cell lacks of its two balances, in a second. */
    public final double[] residual;

    /** Four values for each entry of the {@link #pattern}, row by row. */
    public final double[] blocks;

    public final SparseMatrix pattern;

    private final TwoPointNetwork network;
    private final Buoyancy gravity;
    private final EntryBarriers barriers;
    private final SiteProperties sites;
    private final CellMatrix entries;
    private final FaceFlux boundaryFlux;
    private final double[] rates;
    private final double meanPores;

    @Inject
    PhaseBalances(TwoPointNetwork network, Buoyancy gravity, EntryBarriers barriers) {
        this.barriers = barriers;
        this.network = network;
        this.gravity = gravity;
        sites = new SiteProperties(network);
        entries = new CellMatrix(network.mesh);
        pattern = entries.matrix;
        boundaryFlux = new FaceFlux(network, sites);
        rates = new double[RATES * network.faces.count()];
        blocks = new double[4 * pattern.value().length];
        residual = new double[2 * network.mesh.cellsWithGhosts()];
        double[] sums = {
            Arrays.stream(network.medium.poreVolume(), 0, network.cells).sum(), network.cells
        };
        network.mesh.halo().communicator().sum(sums);
        meanPores = sums[0] / sums[1];
    }

    /** Returns whether rocks of different capillarity meet. */
    public boolean mixed() {
        return network.mixed;
    }

    /** Begins a step, given the flow of its first saturations. */
    public Step begin(State now, Flow flow, double length) {
        return new Step(now, flow, length);
    }

    /** The balances of one step. */
    public final class Step {
        private final ImplicitSubstep substep;
        private final FaceRegimes regimes;
        private final double[] firstPressure;
        private final double[] firstMobility = new double[network.cells];

        /** The amount that each cell stores for a pascal. */
        private final double[] capacity = new double[network.cells];

        /** For each interior face, what each phase weighs between its cells. */
        private final double[] weights = new double[2 * network.faces.interior()];

        private Step(State now, Flow flow, double length) {
            regimes = FaceRegimes.atStart(network, sites, gravity, now, flow);
            substep = new ImplicitSubstep(regimes, sites, now, length, false);
            firstPressure = flow.pressure().means();
            Fluids fluids = network.fluids;
            for (int cell = 0; cell < network.cells; cell++) {
                double s = now.saturation()[cell];
                double p = firstPressure[cell];
                firstMobility[cell] = sites.wetting[cell] + sites.nonwetting[cell];
                capacity[cell] = network.medium.poreVolume()[cell]
                        * Math.max(
                                0,
                                s * fluids.packingSlope(fluids.wetting(), p)
                                        + (1 - s) * fluids.packingSlope(fluids.nonwetting(), p)
                                        + network.medium.compaction().slope(cell, p));
            }
            for (int face = 0; face < network.faces.interior(); face++) {
                int i = network.inner[face];
                int j = network.outer[face];
                double p = (firstPressure[i] + firstPressure[j]) / 2;
                double descent = network.descent[2 * face] + network.descent[2 * face + 1];
                weights[2 * face] = descent * fluids.density(fluids.wetting(), p);
                weights[2 * face + 1] =
                        descent * fluids.density(fluids.nonwetting(), p + (sites.pressure[i] + sites.pressure[j]) / 2);
            }
            sites.changeFrom(now.saturation(), length);
        }

        /** Returns the saturation nearest to the given one that a cell or ghost can have at the end. */
        public double admissible(int cell, double saturation) {
            return Math.max(substep.lower[cell], Math.min(substep.upper[cell], saturation));
        }

        /** Returns whether the non-wetting phase has first passed a barrier on the way to the given saturations. */
        public boolean breached(double[] saturation) {
            return barriers.breached(sites.entry, substep.start.saturation(), saturation);
        }

        /** Finds the residual and the blocks, for the values of cells and ghosts. */
        public void linearize(double[] pressure, double[] saturation) {
            sites.evaluate(saturation, substep.end());
            network.mesh.workers().split(network.faces.interior(), 2048, (from, to, worker) -> {
                for (int face = from; face < to; face++) {
                    cross(face, pressure);
                }
            });
            for (int face : network.boundaries.open()) {
                leave(face, pressure);
            }
            network.mesh.workers().split(network.cells, 2048, (from, to, worker) -> {
                for (int cell = from; cell < to; cell++) {
                    gatherFaces(cell);
                    gatherSources(cell, pressure[cell] - firstPressure[cell]);
                    store(cell, pressure[cell] - firstPressure[cell], saturation[cell]);
                }
            });
        }

        /** Scales and combines the rows as the linear solver needs them. */
        public void precondition() {
            network.mesh.workers().split(network.cells, 2048, (from, to, worker) -> {
                for (int cell = from; cell < to; cell++) {
                    scale(cell);
                }
            });
        }

        private void cross(int face, double[] pressure) {
            int i = network.inner[face];
            int j = network.outer[face];
            double t = network.transmissibility[face] * regimes.packing[face];
            double wettingFall = pressure[i] - pressure[j] + weights[2 * face];
            double nonwettingFall =
                    pressure[i] - pressure[j] + weights[2 * face + 1] + sites.pressure[i] - sites.pressure[j];
            int w = wettingFall >= 0 ? i : j;
            int n = nonwettingFall >= 0 ? i : j;
            double wetting = t * sites.wetting[w];
            double nonwetting = t * sites.nonwetting[n];
            double byWetting = t * sites.wettingSlope[w] * wettingFall;
            double byNonwetting = t * sites.nonwettingSlope[n] * nonwettingFall;
            int at = RATES * face;
            rates[at + 4] = wetting * wettingFall;
            rates[at + 5] = wetting;
            rates[at + 6] = w == i ? byWetting : 0;
            rates[at + 7] = w == i ? 0 : byWetting;
            rates[at] = rates[at + 4] + nonwetting * nonwettingFall;
            rates[at + 1] =
                    Math.max(wetting + nonwetting, LEAST_OPENING * t * (sites.wetting[i] + sites.nonwetting[i]));
            rates[at + 2] = rates[at + 6] + (n == i ? byNonwetting : 0) + nonwetting * sites.pressureSlope[i];
            rates[at + 3] = rates[at + 7] + (n == i ? 0 : byNonwetting) - nonwetting * sites.pressureSlope[j];
        }

        private void leave(int face, double[] pressure) {
            int cell = network.inner[face];
            Boundary boundary = Objects.requireNonNull(network.boundaries.of(face));
            double conductance = boundary.heldPressure() == null
                    ? 0
                    : network.transmissibility[face] * regimes.packing[face] * firstMobility[cell];
            double unchanged = regimes.flow.flux()[face] + conductance * (pressure[cell] - firstPressure[cell]);
            double gain = conductance > 0 ? mobilityGain(cell) : 1;
            int at = RATES * face;
            rates[at] = gain * unchanged;
            rates[at + 1] = gain * conductance;
            rates[at + 2] = conductance > 0 ? unchanged * mobilityGainSlope(cell) : 0;
            DualNumber wetting = boundaryFlux
                    .at(face, rates[at], regimes.buoyancy[face], regimes.packing[face])
                    .flux(false);
            if (boundary.inflow() != null && rates[at] < 0) {
                double injected = network.boundaries.injectedFraction(face, substep.start.time() + substep.length / 2);
                wetting.set(rates[at] * Fluids.share(injected, sites.ratio[cell]));
            }
            double fraction = sites.fraction(rates[at] > 0 ? cell : network.outer[face]);
            rates[at + 4] = wetting.value;
            rates[at + 5] = fraction * rates[at + 1];
            rates[at + 6] =
                    fraction * rates[at + 2] + wetting.inner + (boundary.saturation() == null ? wetting.outer : 0);
        }

        private double mobilityGain(int cell) {
            return (sites.wetting[cell] + sites.nonwetting[cell]) / firstMobility[cell];
        }

        private double mobilityGainSlope(int cell) {
            return (sites.wettingSlope[cell] + sites.nonwettingSlope[cell]) / firstMobility[cell];
        }

        private void gatherFaces(int cell) {
            Arrays.fill(blocks, 4 * pattern.start()[cell], 4 * pattern.start()[cell + 1], 0);
            int own = 4 * entries.diagonal[cell];
            int[] sides = network.faces.sides();
            residual[2 * cell] = 0;
            residual[2 * cell + 1] = 0;
            for (int k = network.faces.start()[cell], end = network.faces.start()[cell + 1]; k < end; k++) {
                int outer = sides[k] & 1;
                double sign = 1 - 2 * outer;
                int other = 4 * entries.across[k];
                for (int row = 0; row < 2; row++) {
                    int at = RATES * (sides[k] >> 1) + 4 * row;
                    residual[2 * cell + row] -= sign * rates[at];
                    blocks[own + 2 * row] += rates[at + 1];
                    blocks[own + 2 * row + 1] += sign * rates[at + 2 + outer];
                    if (other >= 0) {
                        blocks[other + 2 * row] -= rates[at + 1];
                        blocks[other + 2 * row + 1] += sign * rates[at + 3 - outer];
                    }
                }
            }
        }

        private void gatherSources(int cell, double rise) {
            int own = 4 * entries.diagonal[cell];
            SourceTerms terms = regimes.flow.terms();
            for (int term = regimes.firstTerm[cell]; term >= 0; term = regimes.nextTerm[term]) {
                double conductance = terms.conductance(term);
                double unchanged = terms.rate(term) - conductance * rise;
                double gain = conductance > 0 ? mobilityGain(cell) : 1;
                double slope = conductance > 0 ? unchanged * mobilityGainSlope(cell) : 0;
                residual[2 * cell] += gain * unchanged;
                blocks[own] += gain * conductance;
                blocks[own + 1] -= slope;
                if (terms.resident(term) || conductance > 0) {
                    double fraction =
                            terms.resident(term) ? sites.fraction(cell) : terms.wettingRate(term) / terms.rate(term);
                    residual[2 * cell + 1] += fraction * gain * unchanged;
                    blocks[own + 2] += fraction * gain * conductance;
                    blocks[own + 3] -= fraction * slope
                            + (terms.resident(term) ? sites.fractionSlope(cell) * gain * unchanged : 0);
                } else {
                    residual[2 * cell + 1] += terms.wettingRate(term);
                }
            }
        }

        private void store(int cell, double rise, double s) {
            int own = 4 * entries.diagonal[cell];
            double perSecond = 1 / substep.length;
            double amount = substep.amount[cell] + capacity[cell] * rise;
            double volumes = 1 + (sites.ratio[cell] - 1) * s;
            double share = sites.ratio[cell] * s / volumes;
            residual[2 * cell] -= regimes.gain[cell] + capacity[cell] * rise * perSecond;
            residual[2 * cell + 1] -= (amount * share - substep.start.wetting()[cell]) * perSecond;
            double diagonal = (1 + TIE) * blocks[own] + capacity[cell] * perSecond;
            blocks[own] = diagonal > 0 ? diagonal : 1;
            blocks[own + 2] += capacity[cell] * share * perSecond;
            blocks[own + 3] += amount * sites.ratio[cell] / (volumes * volumes) * perSecond;
        }

        /** Takes a cell's own pressure out of its second row. The first rows all get one factor, which keeps them symmetric. */
        private void scale(int cell) {
            double total = substep.length / meanPores;
            double wetting = substep.length / substep.amount[cell];
            int own = 4 * entries.diagonal[cell];
            double fraction = blocks[own + 2] / blocks[own];
            for (int at = 4 * pattern.start()[cell]; at < 4 * pattern.start()[cell + 1]; at += 4) {
                for (int column = at; column < at + 2; column++) {
                    blocks[column + 2] = wetting * (blocks[column + 2] - fraction * blocks[column]);
                    blocks[column] *= total;
                }
            }
            residual[2 * cell + 1] = wetting * (residual[2 * cell + 1] - fraction * residual[2 * cell]);
            residual[2 * cell] *= total;
        }
    }
}
