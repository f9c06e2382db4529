package org.imbibe.mesh.gmsh;

import java.util.List;
import org.imbibe.api.output.Shape;

/**
 * A cell, or a face that carries names.
 *
 * @param tag its number in the file
 * @param line where it stands in a text file, or 0
 * @param entity the surface or volume of the geometry that it is part of
 * @param vertices in the order of a {@link Shape}
 * @param groups the names of its physical groups
 */
public record Element(long tag, int line, int entity, int[] vertices, List<String> groups) {}
