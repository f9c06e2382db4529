package org.imbibe.physics.twophase.input;

import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.jspecify.annotations.Nullable;

/** A part of the domain with keys of its own. */
public final class Region {
    @Parameter("A condition at cell centres. Without it, the region's name is a physical name of the mesh.")
    public @Nullable Field where;

    @Parameter("The rock.type of the region's cells, in place of a condition or besides it.")
    public @Nullable Integer number;

    @Parameter(value = "What differs in the region.", key = Parameter.INLINE)
    public Material material;
}
