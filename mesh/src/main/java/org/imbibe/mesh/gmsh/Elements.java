package org.imbibe.mesh.gmsh;

import java.util.List;

/**
 * What a mesh file holds.
 *
 * @param dimension that of the cells
 * @param coordinates x, y and z of each vertex
 * @param cells the elements of the highest dimension
 * @param facets those of one dimension less
 */
public record Elements(int dimension, double[] coordinates, List<Element> cells, List<Element> facets) {}
