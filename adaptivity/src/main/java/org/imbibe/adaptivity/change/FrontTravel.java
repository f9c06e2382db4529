package org.imbibe.adaptivity.change;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.imbibe.adaptivity.levels.LevelPlanner;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockType;
import org.imbibe.physics.twophase.model.State;

/** Finds the cells that a front can enter within some time, by following the flow from the cells that it is in. */
final class FrontTravel implements LevelPlanner.Travel {
    private static final int CHORDS = 12;

    /** The fronts that buoyancy drives are shocks, which are slower than its fastest wave. */
    private static final double SHOCK_SHARE = 0.8;

    private static final double UNREACHED = Double.NEGATIVE_INFINITY;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;
    private final ProcessFaces cuts;
    private final double[] velocity;
    private final int[] typeIndex;
    private final double[] saturation;
    private final List<RockType> types;
    private final double[] steepestCounterflow;

    /** The time that is left when the front passes each cell's centre. */
    private final double[] left;

    private final int[] queue;
    private final boolean[] queued;
    private double lastSaturation = Double.NaN;
    private int lastType;
    private double lastSpeed;

    @Inject
    FrontTravel(
            State state,
            PorousMedium medium,
            MaterialLaws materials,
            Fluids fluids,
            HalfTransmissibilities halves,
            ProcessFaces cuts) {
        mesh = medium.mesh();
        this.medium = medium;
        this.fluids = fluids;
        this.halves = halves;
        this.cuts = cuts;
        velocity = state.pressure().velocity();
        typeIndex = materials.typeIndex();
        types = materials.types();
        saturation = state.saturation();
        double excess =
                Math.abs(fluids.wetting().density() - fluids.nonwetting().density());
        steepestCounterflow = types.stream()
                .mapToDouble(
                        type -> !fluids.buoyant() ? 0 : excess * type.table().steepestCounterflow())
                .toArray();
        left = new double[mesh.cellsWithGhosts()];
        queue = new int[left.length + 1];
        queued = new boolean[left.length];
    }

    @Override
    public boolean[] from(IntPredicate front, double time) {
        Arrays.setAll(left, cell -> cell < mesh.cells() && front.test(cell) ? time : UNREACHED);
        boolean alone = mesh.halo().communicator().size() == 1;
        boolean changed;
        do {
            mesh.halo().share(left);
            changed = spread();
        } while (!alone && mesh.halo().communicator().max(changed ? 1 : 0) > 0);
        boolean[] reached = new boolean[left.length];
        for (int cell = 0; cell < reached.length; cell++) {
            reached[cell] = left[cell] > UNREACHED;
        }
        return reached;
    }

    /** Relaxes this process's cells until none can be reached sooner, and returns whether any was. */
    private boolean spread() {
        Faces faces = mesh.faces();
        int cells = mesh.cells();
        boolean changed = false;
        for (int side : cuts.ghostSides()) {
            changed |= cross(side) >= 0;
        }
        int head = 0;
        int tail = 0;
        for (int cell = 0; cell < cells; cell++) {
            queued[cell] = left[cell] > 0;
            if (queued[cell]) {
                queue[tail++] = cell;
            }
        }
        while (head != tail) {
            int cell = queue[head];
            head = (head + 1) % queue.length;
            queued[cell] = false;
            for (int i = faces.start()[cell]; i < faces.start()[cell + 1]; i++) {
                int entered = cross(faces.sides()[i]);
                changed |= entered >= 0;
                if (entered >= 0 && left[entered] > 0 && !queued[entered]) {
                    queued[entered] = true;
                    queue[tail] = entered;
                    tail = (tail + 1) % queue.length;
                }
            }
        }
        return changed;
    }

    /** Lets the front leave through a side. Returns the own cell that it thereby reaches sooner, or -1. */
    private int cross(int side) {
        Faces faces = mesh.faces();
        int face = side >> 1;
        if (face >= faces.interior()) {
            return -1;
        }
        int from = (side & 1) == 0 ? faces.inner()[face] : faces.outer()[face];
        int to = faces.inner()[face] + faces.outer()[face] - from;
        if (to >= mesh.cells() || left[to] >= left[from]) {
            return -1;
        }
        double sign = 1 - 2 * (side & 1);
        double atFace = left[from] - halfCrossing(from, face, sign);
        double atCentre = Math.max(atFace - halfCrossing(to, face, sign), -Double.MAX_VALUE);
        if (!(atFace > 0) || atCentre <= left[to]) {
            return -1;
        }
        left[to] = atCentre;
        return to;
    }

    /** Returns how long a front takes between a cell's centre and a face, in the direction of the signed normal. */
    private double halfCrossing(int cell, int face, double sign) {
        double[] normals = mesh.faces().directions();
        int normal = mesh.faces().direction(face);
        double along = 0;
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            squared += velocity[3 * cell + axis] * velocity[3 * cell + axis];
            along += sign * normals[normal + axis] * velocity[3 * cell + axis];
        }
        double distance = halves.along(face, cell, normals, normal);
        int type = typeIndex[cell];
        double sinking =
                fluids.gravityScale(mesh, cell) * medium.permeability(cell, normals, normal, fluids.gravity(), 0);
        // A front that lies across an oblique flow sweeps along the normal faster than the flow's own component.
        double sweep = along > 0 ? Math.min(squared / along, mesh.dimension() * along) : 0;
        double speed = leadingWave(cell) * sweep + SHOCK_SHARE * steepestCounterflow[type] * Math.abs(sinking);
        return medium.porosity()[cell] * Math.abs(distance) / speed;
    }

    /** Returns the speed, in a unit flow, of the fastest shock or wave into a cell: the steepest chord of the fraction. */
    private double leadingWave(int cell) {
        // Rounded, so that a level region takes one search.
        double s = Math.rint(saturation[cell] * 4096) / 4096;
        if (s != lastSaturation || typeIndex[cell] != lastType) {
            lastSaturation = s;
            lastType = typeIndex[cell];
            MobilityTable table = types.get(lastType).table();
            double resident = table.fraction(s);
            lastSpeed = table.fractionSlope(s);
            for (int i = 0; i <= CHORDS; i++) {
                double other = table.low() + (table.high() - table.low()) * i / CHORDS;
                if (Math.abs(other - s) > 1e-6) {
                    lastSpeed = Math.max(lastSpeed, (table.fraction(other) - resident) / (other - s));
                }
            }
        }
        return lastSpeed;
    }
}
