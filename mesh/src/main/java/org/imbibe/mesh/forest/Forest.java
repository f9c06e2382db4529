package org.imbibe.mesh.forest;

import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.geometry.IntList;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * The topology of this process's leaves and their ghosts.
 *
 * <p>No leaf that touches a split element is coarser than that element. This is 2:1 balance, and holds also where cells
 * have been removed, so the parents of a hanging node never hang.
 */
final class Forest {
    final CoarseMesh coarse;
    final Communicator communicator;
    final Leaves own;
    final GhostLayer ghosts;
    final Halo halo;
    final ElementHierarchy hierarchy;

    /** Where each cell's entries begin in {@link #hanging}, and lastly where they end. */
    final int[] hangingStart;

    /** The vertices in the middle of the edges and faces of each cell. */
    final int[] hanging;

    /** Builds the forest. All processes call this together. */
    Forest(CoarseMesh coarse, Leaves own, Communicator communicator) {
        this.coarse = coarse;
        this.communicator = communicator;
        this.own = own;
        ghosts = communicator.size() == 1 ? GhostLayer.none() : GhostSearch.run(coarse, own, communicator);
        halo = new Halo(communicator, own.count(), ghosts.ranks(), ghosts.indices());
        hierarchy = new ElementHierarchy(coarse, held(), ghosts.before(), own.count());
        hangingStart = new int[halo.size() + 1];
        IntList found = new IntList(own.count() / 2);
        for (int cell = 0; cell < halo.size(); cell++) {
            listHanging(cell, found);
            hangingStart[cell + 1] = found.size();
        }
        hanging = found.toArray();
    }

    /** Returns the own leaves and the ghosts together, in the order of the curve. */
    Leaves held() {
        return ghosts.leaves().count() == 0 ? own : ghosts.leaves().around(own, ghosts.before());
    }

    int tree(int cell) {
        return cell < own.count() ? own.trees()[cell] : ghosts.leaves().trees()[cell - own.count()];
    }

    int level(int cell) {
        return Leaves.level(
                cell < own.count() ? own.codes()[cell] : ghosts.leaves().codes()[cell - own.count()]);
    }

    /** Returns whether each vertex lies in the middle of an edge or a face of a cell or a ghost. */
    boolean[] hangingVertices() {
        boolean[] hangs = new boolean[hierarchy.vertices.count()];
        for (int vertex : hanging) {
            hangs[vertex] = true;
        }
        return hangs;
    }

    /** Returns the forest in which this process has other leaves. */
    Forest with(Leaves leaves) {
        return new Forest(coarse, leaves, communicator);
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
