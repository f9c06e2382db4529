package org.imbibe.physics.twophase.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.output.Run;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.setup.MeshModel;

/** Samples the laws of each region for the report. */
final class LawCurves {
    private static final int POINTS = 101;

    private LawCurves() {}

    /** Returns the curves in the middle one of each material's cells, in the process that has most of them. */
    static List<Run.Curves> of(MeshModel model) {
        Case keys = model.problem().keys();
        Communicator communicator = model.mesh().halo().communicator();
        List<String> names =
                Stream.concat(Stream.of("rock"), keys.regions.keySet().stream()).toList();
        List<Run.Curves> curves = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            int material = i;
            int[] cells = IntStream.range(0, model.mesh().cells())
                    .filter(cell -> model.medium().material()[cell] == material)
                    .toArray();
            double claim = cells.length == 0 ? 0 : (double) cells.length * communicator.size() + communicator.rank();
            double best = communicator.max(claim);
            if (best > 0) {
                double[] values = claim == best
                        ? sample(model.materials().evaluator().at(cells[cells.length / 2]), keys)
                        : new double[4 * POINTS];
                communicator.sum(values);
                curves.add(new Run.Curves(
                        names.get(i), column(values, 0), column(values, 1), column(values, 2), column(values, 3)));
            }
        }
        return curves;
    }

    private static double[] sample(LawEvaluator laws, Case keys) {
        double[] values = new double[4 * POINTS];
        for (int i = 0; i < POINTS; i++) {
            double s = laws.type().residualWetting() + laws.type().mobileSpan() * i / (POINTS - 1);
            values[i] = s;
            values[POINTS + i] = laws.wettingMobility(s) * keys.wetting.viscosity();
            values[2 * POINTS + i] = laws.nonwettingMobility(s) * keys.nonwetting.viscosity();
            values[3 * POINTS + i] = laws.capillaryPressure(s);
        }
        return values;
    }

    private static double[] column(double[] values, int number) {
        return Arrays.copyOfRange(values, number * POINTS, (number + 1) * POINTS);
    }
}
