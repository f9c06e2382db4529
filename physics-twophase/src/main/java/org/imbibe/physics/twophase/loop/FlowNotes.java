package org.imbibe.physics.twophase.loop;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.imbibe.api.Notes;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.MassBalance;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.MeshState;

/** Notes what only a run shows. Its memory is among the counters that a checkpoint keeps. All processes call it together. */
record FlowNotes(Notes notes) {
    private static final String POSITIVE = "pressure_positive";
    private static final String LEAST = "pressure_least";
    private static final String LEAST_TIME = "pressure_least_time";

    /** The share of the pore volume that may enter by a boundary as rounding. */
    private static final double TRACE = 1e-6;

    /** Notes when compressible fluids that began at a positive pressure first fall below zero. */
    void watchPressure(MeshState situation, Flow flow, Map<String, Double> counters) {
        State state = situation.state();
        boolean start = state.previous() == null;
        if (!situation.model().problem().fluids().compressible()
                || !start && counters.getOrDefault(POSITIVE, 0.0) == 0) {
            return;
        }
        Mesh mesh = situation.model().mesh();
        double least = mesh.halo()
                .communicator()
                .min(Arrays.stream(state.pressure().means(), 0, mesh.cells())
                        .min()
                        .orElse(Double.MAX_VALUE));
        String place = "in the rock";
        for (int well = 0; !start && well < flow.bottomHole().length; well++) {
            if (flow.bottomHole()[well] < least) {
                least = flow.bottomHole()[well];
                place = "in the well "
                        + situation.model().problem().accounts().names().get(well);
            }
        }
        double before = counters.getOrDefault(LEAST, 0.0);
        double then = counters.getOrDefault(LEAST_TIME, state.time());
        counters.putAll(Map.of(
                POSITIVE, least > 0 || least == 0 && !start ? 1.0 : 0.0, LEAST, least, LEAST_TIME, state.time()));
        if (least < 0 && !start) {
            double crossing = then + (state.time() - then) * before / (before - least);
            notes.add(
                    "",
                    String.format(
                            Locale.ROOT,
                            "the pressure %s fell below zero at about t = %.4g s (day %.4g). If pressures are absolute, that is below"
                                    + " vacuum, and what follows is not physical. Withdraw less, or limit the pressure.",
                            place,
                            crossing,
                            crossing / 86400));
        }
    }

    /** Notes fluid that enters by a pressure boundary which does not say what is outside. */
    void watchInflow(MeshModel model, double[] volumes, double pores, Map<String, Double> counters) {
        Accounts accounts = model.problem().accounts();
        for (int i = 0; i < accounts.boundaries().size(); i++) {
            Boundary boundary = model.boundaries().named().get(i);
            int at = MassBalance.COLUMNS * accounts.boundary(i);
            double entered = volumes[at + MassBalance.WETTING_IN] + volumes[at + MassBalance.NONWETTING_IN];
            String key = "boundary." + accounts.boundaries().get(i);
            if (boundary.heldPressure() != null
                    && boundary.saturation() == null
                    && boundary.capillaryPressure() == null
                    && entered > 0
                    && counters.merge("entered." + key, entered, Double::sum) > TRACE * pores) {
                notes.add(
                        key,
                        "fluid enters here, and is taken to be the mixture that flows in the cell beside each face. Set "
                                + key + ".saturation to say what is outside.");
            }
        }
    }
}
