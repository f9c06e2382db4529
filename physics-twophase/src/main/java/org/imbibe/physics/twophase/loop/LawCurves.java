package org.imbibe.physics.twophase.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.engine.LawFamily;
import org.imbibe.api.output.Run;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Material;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.setup.MeshModel;

/** Samples the laws of each region for the report. */
final class LawCurves {
    private static final int POINTS = 101;
    /** Rock types beyond these in a region would crowd the chart. */
    private static final int MOST_TYPES = 12;

    private final MaterialLaws materials;
    private final Communicator communicator;
    private final List<Run.Curves> curves = new ArrayList<>();

    private LawCurves(MeshModel model) {
        materials = model.materials();
        communicator = model.mesh().halo().communicator();
    }

    /** Returns the curves of each material, and of each rock.type in it where its laws vary. */
    static List<Run.Curves> of(MeshModel model) {
        Case keys = model.problem().keys();
        LawCurves sampled = new LawCurves(model);
        List<String> names =
                Stream.concat(Stream.of("rock"), keys.regions.keySet().stream()).toList();
        for (int i = 0; i < names.size(); i++) {
            int material = i;
            int[] cells = IntStream.range(0, model.mesh().cells())
                    .filter(cell -> model.medium().material()[cell] == material)
                    .toArray();
            Material laws = keys.materials().get(i);
            if (keys.rockType != null
                    && (laws.relperm instanceof LawFamily.Holder || laws.capillary instanceof LawFamily.Holder)) {
                sampled.addByType(names.get(i), cells);
            } else {
                sampled.add(names.get(i), cells);
            }
        }
        return sampled.curves;
    }

    private void addByType(String name, int[] cells) {
        int[] left = cells;
        for (int count = 0; count < MOST_TYPES; count++) {
            double next = communicator.min(
                    Arrays.stream(left).mapToDouble(materials::typeNumber).min().orElse(Double.MAX_VALUE));
            if (next == Double.MAX_VALUE) {
                return;
            }
            add(
                    name + ", type " + (int) next,
                    Arrays.stream(left)
                            .filter(cell -> materials.typeNumber(cell) == next)
                            .toArray());
            left = Arrays.stream(left)
                    .filter(cell -> materials.typeNumber(cell) != next)
                    .toArray();
        }
    }

    /** Adds the curves of the middle one of some cells, in the process that has most of them. */
    private void add(String name, int[] cells) {
        double claim = cells.length == 0 ? 0 : (double) cells.length * communicator.size() + communicator.rank();
        double best = communicator.max(claim);
        if (best == 0) {
            return;
        }
        int cell = claim == best ? cells[cells.length / 2] : -1;
        boolean remembers = communicator.max(cell >= 0 && materials.type(cell).hasHistory() ? 1 : 0) > 0;
        double[] drainage = sample(cell, 1, 0);
        add(remembers ? name + ", drainage" : name, drainage);
        // A table may hold the wetting phase fast well above the residual saturation.
        int driest = 0;
        while (driest < POINTS - 1 && drainage[POINTS + driest + 1] == 0) {
            driest++;
        }
        for (int quarters = 0; remembers && quarters < 4; quarters++) {
            double turning = drainage[driest + quarters * (POINTS - 1 - driest) / 4];
            add(
                    quarters == 0
                            ? name + ", imbibition"
                            : String.format(Locale.ROOT, "%s, scanning from s = %.2f", name, turning),
                    sample(cell, turning, turning));
        }
    }

    private void add(String name, double[] values) {
        curves.add(new Run.Curves(name, column(values, 0), column(values, 1), column(values, 2), column(values, 3)));
    }

    /** Gives every process the curves of a cell in one of them, from some saturation on, after drainage to another. */
    private double[] sample(int cell, double drained, double from) {
        double[] values = new double[4 * POINTS];
        if (cell >= 0) {
            LawEvaluator laws = materials.drainedTo(cell, drained);
            double low = Math.max(from, laws.type().residualWetting());
            double high = 1 - laws.type().residualNonwetting();
            for (int i = 0; i < POINTS; i++) {
                double s = low + (high - low) * i / (POINTS - 1);
                values[i] = s;
                values[POINTS + i] = laws.wettingRelperm(s);
                values[2 * POINTS + i] = laws.nonwettingRelperm(s);
                values[3 * POINTS + i] = laws.capillaryPressure(s);
            }
        }
        communicator.sum(values);
        return values;
    }

    private static double[] column(double[] values, int number) {
        return Arrays.copyOfRange(values, number * POINTS, (number + 1) * POINTS);
    }
}
