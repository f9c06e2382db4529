package org.imbibe.physics.twophase.model;

import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.mesh.Mesh;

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

    /** Refuses, under a key, a name that the mesh's file has but cannot offer, and says why. */
    public static void requireUsable(Mesh mesh, String key, String name) {
        List<String> unusable = List.copyOf(mesh.unusableNames().keySet());
        int index = find(unusable, name);
        if (index >= 0) {
            throw new InputException(key, String.valueOf(mesh.unusableNames().get(unusable.get(index))));
        }
    }
}
