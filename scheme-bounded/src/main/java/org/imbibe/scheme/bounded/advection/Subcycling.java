package org.imbibe.scheme.bounded.advection;

import java.util.Arrays;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.Loops;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.saturation.CellMeanSensors;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.SourceTerms;

/**
 * One step in progress. Each face carries a wetting rate that holds until its upwind cell renews it, and a cell's content
 * at any time is its first content less the integrals of those rates. Cells can therefore take substeps of their own
 * without losing anything between them.
 */
final class Subcycling {
    private static final int GRAIN = 256;

    final StepFluxes drive;
    final CellStencil stencil;
    final StabilizerInputs seen;
    final GradientRecovery recovery;
    final LocalTimeStepping stepping;

    /** Each cell's saturation at the start of its substep, and the rate at which its faces last changed that. */
    final double[] saturation;

    final double[] lastRate;

    /** Each cell's saturation during its substep, as the pair (a, b) of a + b t. */
    final double[] forecast;

    /** The saturation at which each cell last published rates that need no renewal while all around it is level, or NaN. */
    final double[] resting;

    /** The continuous part at the free nodes. */
    final double[] nodal;

    /** Each cell's constant: its mean less that of the continuous part. Neighbours read the copy from a substep ago. */
    final double[] constant;

    final double[] lastConstant;

    final FaceRates rates;

    /** The length of a substep of each rank. */
    final double[] substepLength;

    /** The integral of the fractional flow that each {@link StepFluxes#source} takes, as the pair (a, b) of a + b t. */
    private final double[] withdrawn;

    private final RankOrder cells;
    private final RankOrder nodes;
    private final RankOrder buoyantFaces;

    private final Workers.Range settle = (from, to, worker) -> settle(from, to);
    private final Workers.Range project = (from, to, worker) -> project(from, to);
    private final Workers.Range renew;
    private final Workers.Range segregate = (from, to, worker) -> segregate(from, to);

    /** For each rank, the amount that a unit tilt has added so far in the present substep. */
    private final double[] tiltAmount;

    private boolean viscous;

    Subcycling(
            StepFluxes drive,
            LocalTimeStepping stepping,
            GradientRecovery recovery,
            ProcessFaces cuts,
            Stabilizer stabilizer,
            StabilizerInputs seen) {
        this.seen = seen;
        this.drive = drive;
        this.stepping = stepping;
        Mesh mesh = drive.mesh;
        stencil = drive.stencil;
        this.recovery = recovery;
        saturation = new double[mesh.cellsWithGhosts()];
        lastRate = new double[mesh.cells()];
        resting = new double[mesh.cells()];
        Arrays.fill(resting, Double.NaN);
        forecast = new double[2 * mesh.cellsWithGhosts()];
        nodal = new double[recovery.nodes().free()];
        constant = new double[mesh.cells()];
        lastConstant = new double[mesh.cellsWithGhosts()];
        rates = new FaceRates(drive, cuts, stepping.top() > 0);
        substepLength = new double[stepping.top() + 1];
        Arrays.setAll(substepLength, rank -> drive.step / stepping.substeps(rank));
        tiltAmount = new double[substepLength.length];

        withdrawn = new double[2 * drive.sourceResident.length];
        cells = new RankOrder(stepping.ranks(), mesh.cells(), stepping.top());
        nodes = nodeOrder();
        buoyantFaces = buoyantFaceOrder();

        double entropyRange = CellMeanSensors.entropyRange(
                drive.materials, drive.start, stabilizer.entropy().orElse(null));
        seen.setRange(entropyRange);
        renew = Loops.withScratch(
                mesh.workers(), () -> new MusclReconstruction(this, stabilizer, entropyRange), this::renew);
    }

    /** A node is renewed with the fastest cell around it. */
    private RankOrder nodeOrder() {
        int[] start = recovery.aroundStart();
        int[] around = recovery.around();
        byte[] ranks = new byte[start.length - 1];
        drive.mesh.workers().split(ranks.length, 16 * GRAIN, (from, to, worker) -> {
            for (int node = from; node < to; node++) {
                for (int i = start[node]; i < start[node + 1]; i++) {
                    ranks[node] = (byte) Math.max(ranks[node], stepping.ranks()[around[i]]);
                }
            }
        });
        return new RankOrder(ranks, ranks.length, stepping.top());
    }

    /** Buoyancy depends on both cells, so it is renewed with the faster. */
    private RankOrder buoyantFaceOrder() {
        Faces faces = drive.mesh.faces();
        byte[] ranks = new byte[drive.buoyancy.length];
        for (int face = 0; face < ranks.length; face++) {
            int other = face < faces.interior() ? stepping.ranks()[faces.outer()[face]] : 0;
            ranks[face] =
                    (byte) (drive.buoyancy[face] == 0 ? -1 : Math.max(stepping.ranks()[faces.inner()[face]], other));
        }
        return new RankOrder(ranks, ranks.length, stepping.top());
    }

    WettingTransfer run() {
        // A trial sweep supplies the rates and the constants that a substep takes from the one before it.
        sweep(0);
        viscous = true;
        int count = stepping.substeps(stepping.top());
        for (int substep = 0; substep < count; substep++) {
            rates.elapsed = drive.step * substep / count;
            for (int rank = 0; rank < stepping.top(); rank++) {
                double phase =
                        Math.scalb((double) (substep & ((1 << (stepping.top() - rank)) - 1)), rank - stepping.top());
                tiltAmount[rank] = substepLength[rank] * phase * (phase - 1);
            }
            sweep(stepping.due(substep));
        }
        if (stepping.ranges != null) {
            rates.elapsed = drive.step;
            Arrays.fill(tiltAmount, 0);
            drive.mesh.workers().split(cells.select(0), 2 * GRAIN, settle);
        }
        SourceTerms terms = drive.flow.terms();
        double[] injected = new double[terms.count()];
        for (int term = 0; term < injected.length; term++) {
            int source = drive.source[terms.cell(term)];
            injected[term] = terms.resident(term)
                    ? terms.rate(term) * (withdrawn[2 * source] + withdrawn[2 * source + 1] * drive.step)
                    : terms.wettingRate(term) * drive.step;
        }
        return new WettingTransfer(rates.finish(drive.mesh.workers(), drive.step), injected);
    }

    /** Starts a substep in every cell of the given rank or higher. */
    private void sweep(int rank) {
        Workers workers = drive.mesh.workers();
        Halo halo = drive.mesh.halo();
        workers.split(cells.select(rank), 2 * GRAIN, settle);
        halo.share(saturation);
        halo.share(lastConstant);
        halo.share(forecast, 2);
        workers.split(nodes.select(rank), 4 * GRAIN, project);
        recovery.nodes().halo().share(nodal);
        workers.split(cells.select(rank), GRAIN, renew);
        rates.share();
        workers.split(buoyantFaces.select(rank), 4 * GRAIN, segregate);
    }

    /** Brings cells up to the present time. */
    private void settle(int from, int to) {
        double[] initial = drive.start.wetting();
        int[] start = stencil.start;
        int[] sides = stencil.sides;
        byte[] ranks = stepping.ranks();
        double[] crossed = rates.crossed;
        double[] tilt = rates.tilt;
        double elapsed = rates.elapsed;
        for (int k = from; k < to; k++) {
            int cell = cells.items[k];
            int source = drive.source[cell];
            double offset = drive.sourceResident[source] * withdrawn[2 * source];
            double rate = drive.sourceResident[source] * withdrawn[2 * source + 1] + drive.sourceWetting[source];
            for (int i = start[cell]; i < start[cell + 1]; i++) {
                int side = sides[i];
                double sign = 1 - 2 * (side & 1);
                offset -= sign * crossed[side & ~1];
                rate -= sign * crossed[side | 1];
                if (tilt.length > 0 && tilt[side >> 1] != 0 && ranks[stencil.neighbour[i]] < ranks[cell]) {
                    offset += tilt[side >> 1] * tiltAmount[ranks[stencil.neighbour[i]]];
                }
            }
            double perAmount = 1 / drive.amount(cell, elapsed);
            double share = (initial[cell] + (offset + rate * elapsed)) * perAmount;
            double s = drive.ratio.length == 0 ? share : Fluids.share(share, 1 / drive.ratio[cell]);
            saturation[cell] = s;
            if (stepping.ranges != null) {
                stepping.ranges.observe(cell, s);
            }
            lastRate[cell] = (rate - share * drive.gain[cell]) * perAmount;
            lastConstant[cell] = constant[cell];
            forecast[2 * cell] = s;
            forecast[2 * cell + 1] = 0;
        }
    }

    /** Averages the cells' present saturations onto nodes. */
    private void project(int from, int to) {
        int[] start = recovery.aroundStart();
        int[] around = recovery.around();
        for (int k = from; k < to; k++) {
            int node = nodes.items[k];
            double sum = 0;
            for (int i = start[node]; i < start[node + 1]; i++) {
                sum += forecast[2 * around[i]] + forecast[2 * around[i] + 1] * rates.elapsed;
            }
            nodal[node] = sum / (start[node + 1] - start[node]);
        }
    }

    private void renew(int from, int to, MusclReconstruction own) {
        for (int k = from; k < to; k++) {
            own.renew(cells.items[k], rates.elapsed, viscous);
        }
    }

    private void segregate(int from, int to) {
        for (int k = from; k < to; k++) {
            rates.addBuoyancy(buoyantFaces.items[k]);
        }
    }

    /** Sets the fractional flow that the resident terms of a {@link StepFluxes#source} take. */
    void term(int source, double fraction) {
        rates.hold(withdrawn, 2 * source, fraction);
    }
}
