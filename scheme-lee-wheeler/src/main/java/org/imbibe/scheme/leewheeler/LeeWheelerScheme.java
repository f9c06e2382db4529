package org.imbibe.scheme.leewheeler;

import java.util.Map;
import org.imbibe.api.Plugin;
import org.imbibe.api.Scheme;

/** The published method, with the constants of its example 3. */
@Plugin(
        name = "lee-wheeler",
        description = "The method of Lee and Wheeler as published: central, with entropy viscosity.")
public final class LeeWheelerScheme implements Scheme {
    @Override
    public Map<String, String> defaults() {
        return Map.of(
                "pressure",
                "iipg",
                "saturation",
                "central",
                "coupling",
                "sequential",
                "coupling.extrapolate",
                "true",
                "stabilizer",
                "entropy-viscosity",
                "stabilizer.linear",
                "1",
                "stabilizer.entropic",
                "0.1",
                "stabilizer.penalty",
                "100",
                "adapt.saturation-contrast",
                "1e4");
    }
}
