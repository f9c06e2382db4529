package org.imbibe.physics.twophase.setup;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.scheme.Feature;

/** Refuses a case that asks for more than its scheme does. */
public final class FeatureCheck {
    private FeatureCheck() {}

    /** Throws {@link InputException} if a piece of the scheme does not list a feature of the model. */
    public static void require(SchemeSlots forms, MeshModel model) {
        require("pressure", forms.pressure(), forms.pressure().features(), model);
        require("saturation", forms.saturation(), forms.saturation().features(), model);
        require("coupling", forms.coupling(), forms.coupling().features(), model);
    }

    private static void require(String key, Object piece, Set<Feature> supported, MeshModel model) {
        String missing = Stream.of(Feature.values())
                .filter(feature -> !supported.contains(feature) && uses(model, feature))
                .map(Feature::toString)
                .collect(Collectors.joining(", nor "));
        if (!missing.isEmpty()) {
            Plugin plugin = piece.getClass().getAnnotation(Plugin.class);
            throw new InputException(
                    key,
                    (plugin == null ? "this plugin" : plugin.name()) + " does not support " + missing
                            + " with its present keys. Choose another " + key
                            + ", such as the default. A plugin's author declares support in its method features()");
        }
    }

    /** The answer is the same in every process. */
    private static boolean uses(MeshModel model, Feature feature) {
        Case keys = model.problem().keys();
        Fluids fluids = model.problem().fluids();
        return switch (feature) {
            case GRAVITY -> !fluids.weightless();
            case CAPILLARITY -> model.materials().capillary();
            case DYNAMIC_CAPILLARITY -> model.materials().relaxation();
            case COMPRESSIBILITY -> fluids.compressible();
            case PVT -> !fluids.linear();
            case WELLS -> !keys.wells.isEmpty();
            case SOURCES -> !keys.sources.isEmpty();
            case FAULTS -> !model.mesh().regular() || keys.faceMultiplierKey().isPresent();
            case MANUFACTURED_SOLUTION -> keys.exact != null;
            case SHARED_RATE -> model.boundaries().named().stream().anyMatch(model.boundaries()::sharesRate);
            case OUTLETS -> keys.centrifuge == null && model.boundaries().hasOutlet();
            case CENTRIFUGE -> keys.centrifuge != null;
            case SEVERAL_PROCESSES -> model.mesh().halo().communicator().size() > 1;
        };
    }
}
