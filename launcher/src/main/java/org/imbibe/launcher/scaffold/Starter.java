package org.imbibe.launcher.scaffold;

import java.util.Arrays;
import java.util.List;
import org.imbibe.api.InputException;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.sensor.RefinementCriterion;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.text.Names;
import org.imbibe.mesh.MeshSource;

/** The slots that have a template. The template's file is named by the slot's key. */
enum Starter {
    RELPERM(RelativePermeability.class, "# relperm.exponent = 3"),
    CAPILLARY(CapillaryPressure.class, "# capillary.dry-pressure = 5 kPa"),
    STABILIZER(Stabilizer.class, "# stabilizer.full-jump = 0.5"),
    REFINEMENT(RefinementCriterion.class, "# refinement.floor = 0.01\nadapt.max-level = 2"),
    SOLVER(LinearSolver.class, "# solver.tolerance = 1e-8"),
    MESH(MeshSource.class, "# mesh.rings = 40");

    final Class<?> slot;

    /** Lines for the project's case. */
    final String keys;

    Starter(Class<?> slot, String keys) {
        this.slot = slot;
        this.keys = keys;
    }

    String key() {
        return Catalog.slot(slot).key();
    }

    static Starter of(String key) {
        List<String> keys = Arrays.stream(values()).map(Starter::key).toList();
        int index = keys.indexOf(Names.lower(key));
        if (index < 0) {
            throw new InputException("there is no template for the slot '" + key + "'" + Names.choices(key, keys));
        }
        return values()[index];
    }
}
