package org.imbibe.adaptivity.change;

import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.MeshState;

/** Carries the fluids onto a changed mesh, keeping the amount of each phase. */
final class SolutionTransfer {
    private final MeshModel old;
    private final MeshModel model;
    private final Mesh.Change change;
    private final Mesh mesh;
    private final Fluids fluids;

    private SolutionTransfer(MeshModel old, Mesh.Change change) {
        this.old = old;
        this.change = change;
        mesh = change.mesh();
        fluids = old.problem().fluids();
        model = old.problem().on(RockTransfer.of(old, change));
    }

    static MeshState of(MeshState situation, Mesh.Change change) {
        SolutionTransfer transfer = new SolutionTransfer(situation.model(), change);
        State previous = situation.state().previous();
        State state = transfer.carry(situation.state()).after(previous == null ? null : transfer.carry(previous));
        return new MeshState(transfer.model, state);
    }

    /** Returns the end of the run of new cells that come from the same old one as {@code cell}. */
    static int familyEnd(Mesh.Change change, int cell) {
        int end = cell + 1;
        while (end < change.mesh().cells() && change.source(end) == change.source(cell)) {
            end++;
        }
        return end;
    }

    /** Copies {@code width} values into refined cells, and averages them with the given weights in merged ones. */
    static double[] average(Mesh.Change change, double[] values, int width, double[] weights) {
        double[] result = new double[width * change.mesh().cellsWithGhosts()];
        for (int cell = 0; cell < change.mesh().cells(); cell++) {
            int first = change.source(cell);
            int count = change.sources(cell);
            for (int k = 0; k < width; k++) {
                double base = values[width * first + k];
                double excess = 0;
                double total = weights[first];
                for (int member = first + 1; member < first + count; member++) {
                    excess += weights[member] * (values[width * member + k] - base);
                    total += weights[member];
                }
                result[width * cell + k] = count == 1 ? base : base + excess / total;
            }
        }
        change.mesh().halo().share(result, width);
        return result;
    }

    private State carry(State state) {
        PressureField pressure = new PressureField(
                state.pressure().function().transfer(change),
                average(change, state.pressure().velocity(), 3, old.mesh().volumes()));
        CellPolynomials function =
                state.function() == null ? null : state.function().transfer(change);
        double[] profile = function != null ? function.means() : linearProfile(state);
        double[] wetting = new double[mesh.cellsWithGhosts()];
        double[] nonwetting = new double[mesh.cellsWithGhosts()];
        MobilityEvaluator laws = old.materials().mobilities();
        for (int cell = 0; cell < mesh.cells(); cell = familyEnd(change, cell)) {
            int first = change.source(cell);
            for (int member = first; member < first + change.sources(cell); member++) {
                wetting[cell] += state.wetting()[member];
                nonwetting[cell] += state.nonwetting()[member];
            }
            if (familyEnd(change, cell) > cell + 1) {
                divide(state, laws.at(first), cell, profile, pressure.means(), wetting, nonwetting);
            }
        }
        mesh.halo().share(wetting);
        mesh.halo().share(nonwetting);
        State carried = State.ofAmounts(fluids, state.time(), wetting, nonwetting, function, pressure);
        if (function != null) {
            function.shiftTo(carried.saturation());
        }
        return carried;
    }

    /** Returns, in each new cell, the rise of the old gradient from the centre of its source. */
    private double[] linearProfile(State state) {
        double[] gradients = old.components().get(GradientRecovery.class).gradients(state.saturation());
        double[] profile = new double[mesh.cells()];
        for (int cell = 0; cell < profile.length; cell++) {
            int source = change.source(cell);
            for (int axis = 0; axis < 3; axis++) {
                profile[cell] += gradients[3 * source + axis]
                        * (mesh.centres()[3 * cell + axis] - old.mesh().centres()[3 * source + axis]);
            }
        }
        return profile;
    }

    /**
     * Divides the amounts of a refined cell, which its first child holds, among all its children. They follow the
     * profile as far as that keeps them within the range of the old neighbours.
     */
    private void divide(
            State state,
            MobilityEvaluator laws,
            int first,
            double[] profile,
            double[] pressure,
            double[] wetting,
            double[] nonwetting) {
        int parent = change.source(first);
        int end = familyEnd(change, first);
        double s = state.saturation()[parent];
        double total = wetting[first] + nonwetting[first];
        double share = wetting[first] / total;
        double room = 0;
        double level = 0;
        boolean oneRock = true;
        for (int child = first; child < end; child++) {
            room += room(child, s, pressure);
            level += room(child, s, pressure) * (profile[child] - profile[first]);
            oneRock &= model.materials().type(child).equals(old.materials().type(parent));
        }
        level = profile[first] + level / room;
        double ratio = fluids.packingRatio(state.pressure().means()[parent]);
        double fall = share - Fluids.share(Math.max(extreme(state, parent, -1), laws.low()), ratio);
        double rise = Fluids.share(Math.min(extreme(state, parent, 1), laws.high()), ratio) - share;
        double factor = oneRock && fall > 0 && rise > 0 ? 1 : 0;
        for (int child = first; child < end; child++) {
            double deviation = profile[child] - level;
            if (deviation != 0) {
                factor = Math.min(factor, Math.max(0, deviation > 0 ? rise / deviation : -fall / deviation));
            }
        }
        for (int child = first; child < end; child++) {
            double amount = total * room(child, s, pressure) / room;
            wetting[child] = amount * (share + factor * (profile[child] - level));
            nonwetting[child] = amount - wetting[child];
        }
    }

    /** Returns the amount that fills a new cell at a saturation. */
    private double room(int cell, double s, double[] pressure) {
        return model.medium().poreVolume(cell, pressure[cell])
                * (s * fluids.packing(fluids.wetting(), pressure[cell])
                        + (1 - s) * fluids.packing(fluids.nonwetting(), pressure[cell]));
    }

    /** Returns the greatest saturation of an old cell and its neighbours, or for a sign of -1 the least. */
    private double extreme(State state, int cell, int sign) {
        Faces faces = old.mesh().faces();
        double extreme = sign * state.saturation()[cell];
        for (int i = faces.start()[cell]; i < faces.start()[cell + 1]; i++) {
            int face = faces.sides()[i] >> 1;
            if (face < faces.interior()) {
                extreme =
                        Math.max(extreme, sign * state.saturation()[faces.inner()[face] + faces.outer()[face] - cell]);
            }
        }
        return sign * extreme;
    }
}
