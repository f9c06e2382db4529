package org.imbibe.mesh.forest;

import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.mesh.coarse.CoarseMesh;

/**
 * This process's leaves and their ghosts.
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

    /** Builds the forest. All processes call this together. */
    Forest(CoarseMesh coarse, Leaves own, Communicator communicator) {
        this.coarse = coarse;
        this.communicator = communicator;
        this.own = own;
        ghosts = communicator.size() == 1 ? GhostLayer.none() : GhostSearch.run(coarse, own, communicator);
        halo = new Halo(communicator, own.count(), ghosts.ranks(), ghosts.indices());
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

    /** Returns the forest in which this process has other leaves. */
    Forest with(Leaves leaves) {
        return new Forest(coarse, leaves, communicator);
    }
}
