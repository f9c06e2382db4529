package org.imbibe.physics.twophase.setup;

import java.util.Optional;
import org.imbibe.api.InputException;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Multipliers;

/** Refuses what cannot be done on a grid with faults, pinch-outs or multipliers. */
final class GridLimits {
    private GridLimits() {}

    static void require(Case keys, Mesh mesh, int level) {
        Optional<String> multiplier = keys.faceMultiplierKey();
        if (multiplier.isPresent() && mesh.logicalGrid().isEmpty()) {
            throw new InputException(
                    multiplier.get(),
                    "this needs cells that are numbered by i, j and k: a box, blocks or a corner-point grid");
        }
        for (int material = 0; mesh.dimension() == 2 && material <= keys.regions.size(); material++) {
            Multipliers factors = keys.materials().get(material).multipliers;
            if (factors.zPlus != null || factors.zMinus != null) {
                throw new InputException(
                        keys.prefix(material) + "rock.multiplier-z" + (factors.zPlus == null ? "-minus" : ""),
                        "a 2D mesh has no faces across z");
            }
            if (factors.netToGross != null && keys.gravity != null && keys.gravity[1] != 0) {
                keys.notes.add(
                        "rock.net-to-gross",
                        "in 2D this scales the permeability along y too, though y is vertical here");
            }
        }
        if (mesh.regular() && multiplier.isEmpty()) {
            return;
        }
        String cause = multiplier.orElse("faults, multipliers or pinch-outs");
        if (level > 0 || keys.refinement.adapts()) {
            throw new InputException(
                    level > 0 ? "mesh.level" : "refinement", "a mesh with " + cause + " cannot be refined");
        }
    }
}
