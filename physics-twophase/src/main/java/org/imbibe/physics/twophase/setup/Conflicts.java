package org.imbibe.physics.twophase.setup;

import java.util.List;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Material;

/** Refuses keys about the fluids and the start that contradict each other. */
public final class Conflicts {
    private Conflicts() {}

    public static void refuse(Case keys, GivenKeys given) {
        for (int material = 0; material <= keys.regions.size(); material++) {
            String initial = keys.prefix(material) + "initial.";
            for (String name : List.of("saturation", "pressure", "nonwetting-pressure")) {
                if (keys.start != null && given.has(initial + name)) {
                    throw new InputException(
                            initial + name,
                            "start gives the whole state. Change the keys under start, or replace a deck's EQUIL with both initial.saturation and initial.pressure");
                }
            }
            if (given.has(initial + "pressure") && keys.materials().get(material).nonwettingPressure != null) {
                throw new InputException(initial + "pressure", "give either this or initial.nonwetting-pressure");
            }
        }
        boolean linear = keys.wetting.linear()
                && keys.nonwetting.linear()
                && keys.materials().stream().noneMatch(Material::compacts);
        if (keys.exact != null && (keys.start != null || !linear)) {
            throw new InputException(
                    "exact.pressure", "a manufactured solution takes no start, pvt law or rock.compressibility");
        }
    }
}
