package org.imbibe.api.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.imbibe.api.parallel.Communicator;

/** What an {@link OutputFormat} knows of a run before it starts. */
public interface Run {
    /** {@return the name of the case} */
    String name();

    /** {@return the folder for the results, which exists} */
    Path folder();

    /** {@return every key with its SI value, defaults included} */
    Map<String, String> settings();

    /** {@return the lines along which the solution is wanted} */
    List<Line> lines();

    /** {@return the closure laws of each region} */
    List<Curves> curves();

    /** {@return the times of all outputs, the first of which is 0} */
    double[] outputTimes();

    /** {@return the processes of the run} */
    Communicator communicator();

    /** {@return for a resumed run, the last step whose results stand; later ones must be dropped} */
    OptionalInt resumedStep();

    /** {@return how many outputs of a resumed run stand; 0 for a new run} */
    int resumedOutputs();

    /**
     * A straight line through the domain.
     *
     * @param name as in the case
     * @param from x, y and z of the first point
     * @param to x, y and z of the last point
     * @param points how many evenly spaced points
     */
    record Line(String name, double[] from, double[] to, int points) {}

    /**
     * The closure laws in a typical cell of a region.
     *
     * @param region its name
     * @param saturation ascending wetting saturations
     * @param wetting the wetting relative permeability at each
     * @param nonwetting the non-wetting relative permeability at each
     * @param capillary the capillary pressure at each
     */
    record Curves(String region, double[] saturation, double[] wetting, double[] nonwetting, double[] capillary) {}
}
