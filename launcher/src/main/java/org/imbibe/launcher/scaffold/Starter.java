package org.imbibe.launcher.scaffold;

import java.util.List;
import org.imbibe.api.InputException;
import org.imbibe.launcher.text.Names;

/**
 * The template of a slot, whose file is named by the slot's key.
 *
 * @param lines for the project's case; the first selects the plugin
 * @param replaces the key of the shared case that those lines stand in for, or empty
 * @param simulates whether the project needs the simulator's jars, to compile or to run its contract
 */
record Starter(String key, String lines, String replaces, boolean simulates) {
    private static final String PAPER = "\nscheme = lee-wheeler\ntime.step = 60 s";

    static final List<Starter> ALL = List.of(
            plain("relperm", "# relperm.exponent = 3"),
            plain("capillary", "# capillary.dry-pressure = 5 kPa"),
            new Starter(
                    "pvt",
                    "nonwetting.pvt = {{name}}\n# nonwetting.pvt.viscosity = 5 cP",
                    "nonwetting.viscosity",
                    false),
            new Starter(
                    "field", "rock.permeability = {{name}}\nrock.permeability.value = 1 D", "rock.permeability", false),
            new Starter("start", "start = {{name}}\nresidual.wetting = 0.2", "initial.", true),
            plain("mesh", "# mesh.rings = 40"),
            plain("scheme", "# saturation.courant = 0.5"),
            piece("pressure", "# gravity = 0, -9.81"),
            piece("saturation", "# saturation.courant = 0.5"),
            piece("saturation.integrator", "# saturation.integrator.share = 1" + PAPER),
            piece("saturation.reconstruction", PAPER.strip()),
            piece("coupling", "# coupling.corrections = 2"),
            piece("time.control", "# time.control.target = 5"),
            plain("stabilizer", "# stabilizer.full-jump = 0.5"),
            plain("stabilizer.entropy", "# stabilizer.entropy.rate = 4"),
            plain("refinement", "# refinement.floor = 0.01\nadapt.max-level = 2"),
            plain("adapt.marking", "# adapt.marking.share = 0.3\nrefinement = saturation-jump"),
            plain("solver", "# solver.tolerance = 1e-8"),
            plain("solver.preconditioner", "# solver.tolerance = 1e-8"),
            new Starter("output.formats", "output.formats = {{name}}, html", "", true));

    private static Starter plain(String key, String more) {
        return new Starter(key, key + " = {{name}}\n" + more, "", false);
    }

    private static Starter piece(String key, String more) {
        return new Starter(key, key + " = {{name}}\n" + more, "", true);
    }

    /** Returns the last word of the key, in the singular. */
    String word() {
        return key.substring(key.lastIndexOf('.') + 1).replace("formats", "format");
    }

    /** Finds a template by its slot's key, or by the last word of that. */
    static Starter of(String key) {
        return ALL.stream()
                .filter(starter -> List.of(starter.key, starter.word()).contains(Names.lower(key)))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no template for the slot '" + key + "'"
                        + Names.choices(key, ALL.stream().map(Starter::key).toList())));
    }
}
