package org.imbibe.mesh.coarse;

import java.util.List;

/**
 * A cell, or a face that carries names.
 *
 * @param tag its number in the file, or in the order in which it was listed
 * @param line where it stands in a text file, or 0
 * @param vertices in the order of a {@link org.imbibe.api.output.Shape}
 * @param groups the names of its groups
 */
public record MeshElement(long tag, int line, int[] vertices, List<String> groups) {}
