package org.imbibe.physics.twophase.loop;

import java.util.Arrays;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.imbibe.physics.twophase.setup.MeshModel;

/**
 * Judges the steps of a laboratory experiment by its instruments. The flow of a step is that of its middle, extrapolated.
 * Its difference from the mean of the flows at the step's ends is the error of the step in the volumes, and four times
 * that of a straight line between two rows of the history. All processes call this together.
 */
final class GaugeStepControl {
    /** The error that a step aims at, over the case's tolerance: in pore volumes, and as a share of the gauges' spread. */
    private static final double VOLUME = 0.01;

    private static final double PRESSURE = 0.5;
    private static final double REJECTION = 6;

    /** Over the tolerance, the shortest step that a gauge asks for, as a share of the run. A gauge may jump. */
    private static final double SHORTEST = 0.002;

    private GaugeStepControl() {}

    /** Returns the length with which steps start after a jump. */
    static double shortestStep(MeshModel model, double tolerance) {
        return SHORTEST * tolerance * model.problem().schedule().end();
    }

    /** Returns whether a case has rate boundaries or outlets. */
    static boolean applies(BoundaryConditions boundaries) {
        return boundaries.hasOutlet() || boundaries.named().stream().anyMatch(boundary -> boundary.rate() != null);
    }

    /**
     * Returns the length that would have suited a step.
     *
     * @throws StepTooLong if that is far less
     */
    static double suitedStep(MeshModel model, Flow start, Flow middle, Flow end, double step, double tolerance) {
        double[] sums = {
            0,
            Arrays.stream(model.medium().poreVolume(), 0, model.mesh().cells()).sum()
        };
        double[] errors = new double[model.boundaries().named().size()];
        for (int face : model.boundaries().open()) {
            errors[Math.max(0, model.boundaries().number(face))] +=
                    middle.flux()[face] - (start.flux()[face] + end.flux()[face]) / 2;
        }
        model.mesh().halo().communicator().sum(errors);
        model.mesh().halo().communicator().sum(sums);
        double volume = step * Arrays.stream(errors).map(Math::abs).max().orElse(0) / sums[1];
        double suited = step / Math.sqrt(volume / (VOLUME * tolerance));
        double run = model.problem().schedule().end();
        double pressure = bend(
                start.readings().gauges(),
                middle.readings().gauges(),
                end.readings().gauges());
        suited = Math.min(
                suited, Math.max(shortestStep(model, tolerance), step / Math.sqrt(pressure / (PRESSURE * tolerance))));
        if (suited * suited * REJECTION < step * step && step > 1e-7 * run) {
            throw new StepTooLong("the flow through the boundaries changes too fast", Math.max(0.1, suited / step));
        }
        return suited;
    }

    private static double bend(double[] start, double[] middle, double[] end) {
        double error = 0;
        double spread = 1e-9;
        for (int i = 0; i < end.length; i++) {
            error = Math.max(error, Math.abs(middle[i] - (start[i] + end[i]) / 2));
            spread = Math.max(
                    spread,
                    Math.max(Math.abs(end[i] - end[0]), Math.abs(start[i] - start[0])) + 1e-6 * Math.abs(end[i]));
        }
        return error / spread;
    }
}
