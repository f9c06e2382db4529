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
import org.imbibe.physics.twophase.model.MobilityTable;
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

    /** The wetting rate that the total flux carries out of the cell on each side. */
    final double[] carried;

    /**
     * How much the carried rate rises from the middle of a substep to its end, on sides toward faster cells. They would
     * otherwise see a staircase in time, and lose an order.
     */
    final double[] tilt;

    /** The length of a substep of each rank. */
    final double[] substepLength;

    /** The mobility of the phase that buoyancy drives out of the cell on each side. */
    final double[] leavingMobility;

    /** The wetting amount that has crossed each face, as the pair (a, b) of a + b t. */
    private final double[] crossed;

    /** The integral of the fractional flow that each cell's resident source terms take, likewise. */
    private final double[] withdrawn;

    private final ProcessFaces cuts;
    private final RankOrder cells;
    private final RankOrder nodes;
    private final RankOrder buoyantFaces;

    private final Workers.Range settle = (from, to, worker) -> settle(from, to);
    private final Workers.Range project = (from, to, worker) -> project(from, to);
    private final Workers.Range renew;
    private final Workers.Range segregate = (from, to, worker) -> segregate(from, to);

    /** For each rank, the amount that a unit tilt has added so far in the present substep. */
    private final double[] tiltAmount;

    private double elapsed;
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
        this.cuts = cuts;
        saturation = new double[mesh.cellsWithGhosts()];
        lastRate = new double[mesh.cells()];
        resting = new double[mesh.cells()];
        Arrays.fill(resting, Double.NaN);
        forecast = new double[2 * mesh.cellsWithGhosts()];
        nodal = new double[recovery.nodes().free()];
        constant = new double[mesh.cells()];
        lastConstant = new double[mesh.cellsWithGhosts()];
        carried = new double[2 * mesh.faces().count()];
        tilt = new double[stepping.top() > 0 ? carried.length : 0];
        substepLength = new double[stepping.top() + 1];
        Arrays.setAll(substepLength, rank -> drive.step / stepping.substeps(rank));
        tiltAmount = new double[substepLength.length];

        leavingMobility = new double[2 * drive.buoyancy.length];
        crossed = new double[2 * mesh.faces().count()];
        withdrawn = new double[2 * mesh.cells()];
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
            elapsed = drive.step * substep / count;
            for (int rank = 0; rank < stepping.top(); rank++) {
                double phase =
                        Math.scalb((double) (substep & ((1 << (stepping.top() - rank)) - 1)), rank - stepping.top());
                tiltAmount[rank] = substepLength[rank] * phase * (phase - 1);
            }
            sweep(stepping.due(substep));
        }
        if (stepping.ranges != null) {
            elapsed = drive.step;
            Arrays.fill(tiltAmount, 0);
            drive.mesh.workers().split(cells.select(0), 2 * GRAIN, settle);
        }
        double[] faces = new double[crossed.length / 2];
        drive.mesh.workers().split(faces.length, 64 * GRAIN, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                faces[face] = crossed[2 * face] + crossed[2 * face + 1] * drive.step;
            }
        });
        SourceTerms terms = drive.flow.terms();
        double[] injected = new double[terms.count()];
        for (int term = 0; term < injected.length; term++) {
            int cell = terms.cell(term);
            injected[term] = terms.resident(term)
                    ? terms.rate(term) * (withdrawn[2 * cell] + withdrawn[2 * cell + 1] * drive.step)
                    : terms.wettingRate(term) * drive.step;
        }
        return new WettingTransfer(faces, injected);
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
        cuts.share(carried);
        if (tilt.length > 0) {
            cuts.share(tilt);
        }
        if (leavingMobility.length > 0) {
            cuts.share(leavingMobility);
            workers.split(buoyantFaces.select(rank), 4 * GRAIN, segregate);
        }
        for (int side : cuts.ghostSides()) {
            commit(side >> 1);
        }
    }

    /** Brings cells up to the present time. */
    private void settle(int from, int to) {
        double[] initial = drive.start.wetting();
        int[] start = stencil.start;
        int[] sides = stencil.sides;
        for (int k = from; k < to; k++) {
            int cell = cells.items[k];
            double offset = drive.sourceResident[cell] * withdrawn[2 * cell];
            double rate = drive.sourceResident[cell] * withdrawn[2 * cell + 1] + drive.sourceWetting[cell];
            for (int i = start[cell]; i < start[cell + 1]; i++) {
                int side = sides[i];
                double sign = 1 - 2 * (side & 1);
                offset -= sign * crossed[side & ~1];
                rate -= sign * crossed[side | 1];
                if (tilt.length > 0 && tilt[side ^ 1] != 0) {
                    offset += tilt[side ^ 1] * tiltAmount[stepping.ranks()[stencil.neighbour[i]]];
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
                sum += forecast[2 * around[i]] + forecast[2 * around[i] + 1] * elapsed;
            }
            nodal[node] = sum / (start[node + 1] - start[node]);
        }
    }

    private void renew(int from, int to, MusclReconstruction own) {
        for (int k = from; k < to; k++) {
            own.renew(cells.items[k], elapsed, viscous);
        }
    }

    private void segregate(int from, int to) {
        for (int k = from; k < to; k++) {
            commit(buoyantFaces.items[k]);
        }
    }

    /** Sets the wetting rate that the total flux carries out of a cell through one side. */
    void carry(int side, double rate) {
        carried[side] = rate;
        if (leavingMobility.length == 0 || drive.buoyancy[side >> 1] == 0) {
            hold(crossed, side & ~1, (side & 1) == 0 ? rate : -rate);
        }
    }

    /** Sets the fractional flow that a cell's resident source terms take. */
    void term(int cell, double fraction) {
        hold(withdrawn, 2 * cell, fraction);
    }

    /** Hybrid upwinding: the total flux carries the upwind fractional flow, and buoyancy each phase from where it leaves. */
    private void commit(int face) {
        double rate = carried[2 * face] - carried[2 * face + 1];
        if (leavingMobility.length > 0) {
            rate += drive.buoyancy[face]
                    * MobilityTable.series(leavingMobility[2 * face], leavingMobility[2 * face + 1]);
        }
        hold(crossed, 2 * face, rate);
    }

    /** Changes the slope of a line a + b t without moving its value at the present time. */
    private void hold(double[] lines, int at, double slope) {
        lines[at] += (lines[at + 1] - slope) * elapsed;
        lines[at + 1] = slope;
    }
}
