package org.imbibe.physics.twophase.model;

import java.util.List;
import java.util.stream.IntStream;

/** Matches the names in a case with those in a mesh. */
public final class MeshNames {
    private MeshNames() {}

    /** Returns the index of a name, preferring the same letter case, or -1. */
    public static int find(List<String> known, String name) {
        int exact = known.indexOf(name);
        return exact >= 0
                ? exact
                : IntStream.range(0, known.size())
                        .filter(i -> known.get(i).equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(-1);
    }
}
