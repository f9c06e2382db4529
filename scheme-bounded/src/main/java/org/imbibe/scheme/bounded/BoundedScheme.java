package org.imbibe.scheme.bounded;

import java.util.Map;
import org.imbibe.api.Plugin;
import org.imbibe.api.Scheme;

/** The default scheme, whose slots are the defaults of the physics itself. */
@Plugin(name = "bounded", description = "Conservative in both phases, bounded, and free of tuning.")
public final class BoundedScheme implements Scheme {
    @Override
    public Map<String, String> defaults() {
        return Map.of();
    }
}
