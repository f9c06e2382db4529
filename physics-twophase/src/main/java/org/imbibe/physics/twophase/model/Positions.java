package org.imbibe.physics.twophase.model;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.mesh.Mesh;

/** Puts positions into messages. */
public final class Positions {
    private Positions() {}

    /** Returns the centre of a cell, such as {@code (0.5000, 1.250)}. */
    public static String of(Mesh mesh, int cell) {
        return IntStream.range(0, mesh.dimension())
                .mapToObj(axis -> String.format(Locale.ROOT, "%.4g", mesh.centres()[3 * cell + axis]))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
