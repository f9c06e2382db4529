package org.imbibe.scheme.bounded.advection;

import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.physics.twophase.model.MobilityTable;

/** The wetting rate of each face during a step, which holds until it is renewed, and its integral in time. */
final class FaceRates {
    /** The wetting amount that has crossed each face from its inner cell, as the pair (a, b) of a + b t. */
    final double[] crossed;

    /**
     * How much the carried rate rises from the middle of a substep to its end, on faces toward faster cells. They would
     * otherwise see a staircase in time, and lose an order. Empty if all cells take the same substeps.
     */
    final double[] tilt;

    /** The mobility of the phase that buoyancy drives out of the cell on each side. */
    final double[] leavingMobility;

    /** The part of each face's rate that the total flux carries; empty where there is no other part. */
    private final double[] carried;

    private final double[] flux;
    private final double[] buoyancy;
    private final ProcessFaces cuts;
    private final ProcessFaces.BySide sharedRates = new Carried();
    private final ProcessFaces.BySide sharedTilts = new Tilts();

    /** The time within the step at which rates now change. */
    double elapsed;

    FaceRates(StepFluxes drive, ProcessFaces cuts, boolean tilted) {
        this.cuts = cuts;
        flux = drive.flow.flux();
        buoyancy = drive.buoyancy;
        int faces = drive.mesh.faces().count();
        crossed = new double[2 * faces];
        tilt = new double[tilted ? faces : 0];
        leavingMobility = new double[2 * buoyancy.length];
        carried = new double[buoyancy.length];
    }

    /** Sets the wetting rate that the total flux carries out of a cell through one side. */
    void carry(int side, double rate) {
        int face = side >> 1;
        double signed = (side & 1) == 0 ? rate : -rate;
        if (buoyant(face)) {
            carried[face] = signed;
        } else {
            hold(crossed, 2 * face, signed);
        }
    }

    private boolean buoyant(int face) {
        return buoyancy.length > 0 && buoyancy[face] != 0;
    }

    /** Hybrid upwinding: the total flux carries the upwind fractional flow, and buoyancy each phase from where it leaves. */
    void addBuoyancy(int face) {
        double exchange = MobilityTable.series(leavingMobility[2 * face], leavingMobility[2 * face + 1]);
        hold(crossed, 2 * face, carried[face] + buoyancy[face] * exchange);
    }

    /** Changes the slope of a line a + b t without moving its value at the present time. */
    void hold(double[] lines, int at, double slope) {
        lines[at] += (lines[at + 1] - slope) * elapsed;
        lines[at + 1] = slope;
    }

    /** Takes over what the cells of other processes have renewed. All processes call this together. */
    void share() {
        cuts.share(sharedRates);
        if (tilt.length > 0) {
            cuts.share(sharedTilts);
        }
        if (buoyancy.length > 0) {
            cuts.share(leavingMobility);
            for (int side : cuts.ghostSides()) {
                if (buoyant(side >> 1)) {
                    addBuoyancy(side >> 1);
                }
            }
        }
    }

    /** Ends the step, and returns the amount that has crossed each face. These take the room of the tilts. */
    double[] finish(Workers workers, double step) {
        double[] amounts = tilt.length > 0 ? tilt : new double[crossed.length / 2];
        workers.split(amounts.length, 16_384, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                amounts[face] = crossed[2 * face] + crossed[2 * face + 1] * step;
            }
        });
        return amounts;
    }

    private boolean upwind(int side) {
        return (1 - 2 * (side & 1)) * flux[side >> 1] > 0;
    }

    private final class Carried implements ProcessFaces.BySide {
        @Override
        public double get(int side) {
            return (1 - 2 * (side & 1)) * (buoyant(side >> 1) ? carried[side >> 1] : crossed[side | 1]);
        }

        @Override
        public void set(int side, double rate) {
            if (upwind(side)) {
                carry(side, rate);
            }
        }
    }

    private final class Tilts implements ProcessFaces.BySide {
        @Override
        public double get(int side) {
            return tilt[side >> 1];
        }

        @Override
        public void set(int side, double value) {
            if (upwind(side)) {
                tilt[side >> 1] = value;
            }
        }
    }
}
