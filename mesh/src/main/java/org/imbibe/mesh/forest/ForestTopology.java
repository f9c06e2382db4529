package org.imbibe.mesh.forest;

import org.imbibe.mesh.geometry.IntList;
import org.imbibe.mesh.geometry.ReferenceCell;

/** How the leaves of a forest and their ghosts touch. It is needed to number a mesh and to adapt it, and not between. */
final class ForestTopology {
    final Forest forest;
    final ElementHierarchy hierarchy;

    /** Where each cell's entries begin in {@link #hanging}, and lastly where they end. */
    final int[] hangingStart;

    /** The vertices in the middle of the edges and faces of each cell. */
    final int[] hanging;

    ForestTopology(Forest forest) {
        this.forest = forest;
        hierarchy = new ElementHierarchy(forest.coarse, forest.held(), forest.ghosts.before(), forest.own.count());
        int cells = forest.halo.size();
        hangingStart = new int[cells + 1];
        IntList found = new IntList(0);
        for (int cell = 0; cell < cells && hierarchy.elements > cells; cell++) {
            listHanging(cell, found);
            hangingStart[cell + 1] = found.size();
        }
        hanging = found.toArray();
    }

    /** Returns whether each vertex lies in the middle of an edge or a face of a cell or a ghost. */
    boolean[] hangingVertices() {
        boolean[] hangs = new boolean[hierarchy.vertices.count()];
        for (int vertex : hanging) {
            hangs[vertex] = true;
        }
        return hangs;
    }

    private void listHanging(int cell, IntList found) {
        int element = hierarchy.elementOf[cell];
        int split = hierarchy.stamped(element, hierarchy.splitLevels, hierarchy.level[element]);
        if (Integer.bitCount(split) < 2) {
            return;
        }
        ReferenceCell reference = hierarchy.reference(element);
        for (int point = 0; point < reference.spans.length; point++) {
            int span = reference.spans[point];
            if ((span & ~split) == 0 && Integer.bitCount(span) > 1 && span != reference.whole()) {
                int vertex = hierarchy.find(element, point);
                if (vertex >= 0) {
                    found.add(vertex);
                }
            }
        }
    }
}
