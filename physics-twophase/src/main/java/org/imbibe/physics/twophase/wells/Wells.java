package org.imbibe.physics.twophase.wells;

import java.util.Map;

/**
 * The wells of a case.
 *
 * @param byName in the order of their accounts
 */
public record Wells(Map<String, Well> byName) {
    /** Returns whether any well may be held at a pressure. */
    public boolean anyHeld() {
        return byName.values().stream()
                .anyMatch(well -> well.pressure != null || well.limit != null && well.limit.pressure != null);
    }
}
