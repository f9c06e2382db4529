package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.imbibe.api.Notes;
import org.imbibe.discretization.Loops;
import org.jspecify.annotations.Nullable;

/** The closure laws of the cells of one mesh. */
public final class MaterialLaws {
    /** Cells are alike if the numbers of their laws differ by at most this share, and their residuals by at most this much. */
    private static final double ALIKE = 0.05;

    private static final double ALIKE_RESIDUALS = 0.01;

    private final PorousMedium medium;
    private final CellProperties cells;
    private final RockType[] types;
    private final int[] index;
    private final boolean uniform;
    private final boolean uniformMobility;
    private final List<double[]> numbers;
    private final Notes notes;
    private final @Nullable MobilityTable[] tables;
    private final MobilityBounds bounds;
    private final boolean localMobility;
    private final boolean capillary;
    private final boolean relaxation;
    private final boolean readsFlow;
    private final LawEvaluator evaluator;
    private @Nullable PressureField observed;

    /** The numbers of each type are its two residuals, and then those of its laws that are fields. */
    MaterialLaws(
            PorousMedium medium,
            CellProperties cells,
            List<RockType> types,
            int[] index,
            boolean oneType,
            List<double[]> numbers,
            Notes notes) {
        this.medium = medium;
        this.cells = cells;
        this.types = types.toArray(RockType[]::new);
        this.index = index;
        this.numbers = numbers;
        this.notes = notes;
        tables = types.stream()
                .map(type -> type.localMobility() ? null : type.table())
                .toArray(MobilityTable[]::new);
        double[] any = {
            types.stream().anyMatch(RockType::hasCapillarity) ? 1 : 0,
            types.stream().anyMatch(RockType::hasRelaxation) ? 1 : 0,
            types.stream().anyMatch(RockType::readsFlow) ? 1 : 0,
            types.stream().anyMatch(RockType::localMobility) ? 1 : 0,
            types.stream().anyMatch(RockType::localCapillarity) ? 1 : 0
        };
        medium.mesh().halo().communicator().max(any);
        capillary = any[0] > 0;
        relaxation = any[1] > 0;
        readsFlow = any[2] > 0;
        uniformMobility = oneType && any[3] == 0;
        uniform = uniformMobility && any[4] == 0;
        localMobility = any[3] > 0;
        bounds = new MobilityBounds(localMobility ? index.length : 0);
        evaluator = newEvaluator();
    }

    /** Returns the rock that the laws belong to. */
    public PorousMedium medium() {
        return medium;
    }

    /** Returns the distinct types of this process's cells and ghosts: none if it has none, and up to one for each. */
    public List<RockType> types() {
        return Collections.unmodifiableList(Arrays.asList(types));
    }

    /** Returns the place of each cell's and ghost's type among the {@link #types}. */
    public int[] typeIndex() {
        return index;
    }

    /** Returns the laws of a cell or ghost. */
    public RockType type(int cell) {
        return types[index[cell]];
    }

    /** Returns whether all cells of all processes have the same mobilities, which never change. */
    public boolean uniformMobility() {
        return uniformMobility;
    }

    /** Returns whether they also have the same capillary curve before scaling, which never changes. */
    public boolean uniform() {
        return uniform;
    }

    /** Returns whether any rock, in any process, has a capillary pressure. */
    public boolean capillary() {
        return capillary;
    }

    /** Returns whether any rock, in any process, has a dynamic capillary pressure. */
    public boolean relaxation() {
        return relaxation;
    }

    /** Returns how many numbers of history each cell keeps. */
    public int historySize() {
        return cells.historySize;
    }

    /** Returns the {@code rock.type} of a cell, or 0 if the case has none. */
    public int typeNumber(int cell) {
        double[] column = cells.columns[CellProperties.TYPE];
        return column.length == 0 ? 0 : (int) column[cell];
    }

    /** Returns whether two cells of one material have laws so alike that one cell could stand for both. */
    public boolean alike(int a, int b) {
        boolean alike = typeNumber(a) == typeNumber(b);
        double[] first = numbers.get(index[a]);
        double[] second = numbers.get(index[b]);
        for (int i = 0; alike && i < first.length; i++) {
            alike = i < 2 ? Math.abs(first[i] - second[i]) <= ALIKE_RESIDUALS : close(first[i], second[i]);
        }
        for (int column = CellProperties.NAMED; alike && column < cells.columns.length; column++) {
            alike = close(cells.columns[column][a], cells.columns[column][b]);
        }
        return alike;
    }

    /** Whole numbers may name tables, of which none is near another. */
    private static boolean close(double a, double b) {
        return Double.compare(a, b) == 0
                || (a != Math.rint(a) || b != Math.rint(b))
                        && Math.abs(a - b) <= ALIKE * Math.max(Math.abs(a), Math.abs(b));
    }

    /** Returns the evaluator that belongs to the thread which drives the run. */
    public LawEvaluator evaluator() {
        return evaluator;
    }

    /** Returns another evaluator, for a loop on threads or a look at two cells at once. */
    public LawEvaluator newEvaluator() {
        return new LawEvaluator(cells, types, index);
    }

    /** Returns the laws of a copy of a cell that started full of the wetting phase, and was drained to a saturation. */
    public LawEvaluator drainedTo(int cell, double saturation) {
        LawEvaluator laws = new LawEvaluator(cells.copyOf(cell, cells.historySize), type(cell));
        laws.remember(1, true);
        laws.remember(saturation, false);
        return laws;
    }

    /** Returns the drainage laws of a copy of a cell, in fluid at rest at a pressure, before {@link #scaleCapillarity}. */
    public LawEvaluator atRest(int cell, double pressure) {
        CellProperties copy = cells.copyOf(cell, cells.historySize);
        copy.pressure = new double[] {pressure};
        copy.speed = new double[1];
        LawEvaluator laws = new LawEvaluator(copy, type(cell));
        laws.remember(1, true);
        return laws;
    }

    /** Multiplies each cell's capillary pressure by a factor, if there are any. Only the set-up of a model calls this. */
    public void scaleCapillarity(double[] factors) {
        cells.capillaryFactors = factors;
    }

    /** Returns a new evaluator of the mobilities, which is faster since it reads tables where it can. */
    public MobilityEvaluator mobilities() {
        return new MobilityEvaluator(index, tables, bounds, newEvaluator());
    }

    /** Shows the laws the flow of the last solve. Only the time loop calls this, in all processes together. */
    public void observe(PressureField flow) {
        if (!flow.equals(observed)) {
            show(flow);
            renewBounds(observed == null);
            observed = flow;
        }
    }

    /** Lets the laws start their history. Only the set-up of a run calls this, in all processes together. */
    public void start(double[] saturation, PressureField flow) {
        show(flow);
        remember(saturation, true);
        renewBounds(true);
        observed = flow;
    }

    /** Finds the bounds anew in the cells whose mobilities read the flow, or in all that have no table. */
    private void renewBounds(boolean all) {
        if (!(localMobility && (all || readsFlow))) {
            return;
        }
        Loops.split(medium.mesh().workers(), index.length, 512, this::newEvaluator, (from, to, laws) -> {
            for (int cell = from; cell < to; cell++) {
                if (type(cell).localMobility() && (all || type(cell).readsFlow())) {
                    bounds.renew(cell, laws.at(cell));
                }
            }
        });
    }

    private void show(PressureField flow) {
        if (!readsFlow) {
            return;
        }
        double[] u = flow.velocity();
        cells.pressure = flow.means();
        cells.speed = new double[index.length];
        double[] sums = new double[3];
        for (int cell = 0; cell < index.length; cell++) {
            cells.speed[cell] = Math.sqrt(
                    u[3 * cell] * u[3 * cell] + u[3 * cell + 1] * u[3 * cell + 1] + u[3 * cell + 2] * u[3 * cell + 2]);
            if (cell < medium.mesh().cells()) {
                sums[0] += medium.poreVolume()[cell];
                sums[1] += medium.poreVolume()[cell] * cells.pressure[cell];
                sums[2] += medium.poreVolume()[cell] * cells.speed[cell];
            }
        }
        // Processes must agree in their estimates, so the cell that stands for a type gets the mean flow.
        medium.mesh().halo().communicator().sum(sums);
        for (RockType type : types) {
            type.observe(sums[1] / sums[0], sums[2] / sums[0], notes);
        }
    }

    /** Lets the laws update their history after an accepted step. Only the time loop calls this. */
    public void remember(double[] saturation) {
        remember(saturation, false);
    }

    private void remember(double[] saturation, boolean start) {
        if (cells.historySize > 0) {
            Loops.split(
                    medium.mesh().workers(),
                    medium.mesh().cellsWithGhosts(),
                    512,
                    this::newEvaluator,
                    (from, to, laws) -> {
                        for (int cell = from; cell < to; cell++) {
                            if (laws.at(cell).remember(saturation[cell], start)
                                    && !start
                                    && type(cell).localMobility()) {
                                bounds.renew(cell, laws);
                            }
                        }
                    });
        }
    }
}
