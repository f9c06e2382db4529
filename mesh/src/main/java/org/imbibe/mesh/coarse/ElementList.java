package org.imbibe.mesh.coarse;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A mesh as it was listed, not yet checked.
 *
 * @param dimension that of the cells
 * @param coordinates x, y and z of each vertex
 * @param facets the named elements of one dimension less than the cells
 * @param unusableNames the names that no cell and no facet has, each with the reason
 * @param contacts their sides count the cells by their tags
 * @param numbering the i, j and k of the cells, if they have any
 */
public record ElementList(
        int dimension,
        double[] coordinates,
        List<MeshElement> cells,
        List<MeshElement> facets,
        Map<String, String> unusableNames,
        List<Contact> contacts,
        @Nullable CellNumbering numbering) {
    /**
     * The place of each cell in a logical grid.
     *
     * @param counts the cells along i, j and k
     * @param indices the index of each cell, by its tag
     */
    public record CellNumbering(int[] counts, int[] indices) {}
}
