package org.imbibe.mesh.forest;

import java.nio.LongBuffer;
import java.util.BitSet;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import org.imbibe.api.parallel.Communicator;

/**
 * The leaves of other processes that this one holds, in the order of the curve.
 *
 * @param ranks the owner of each
 * @param indices the number of each at its owner
 * @param before how many come before this process's own leaves
 * @param mirrors for each process, the own cells that are its ghosts
 * @param pinned the own cells that touch a split element of their level, be it on another process
 */
record GhostLayer(Leaves leaves, int[] ranks, int[] indices, int before, int[][] mirrors, BitSet pinned) {
    static GhostLayer none() {
        return new GhostLayer(new Leaves(0), new int[0], new int[0], 0, new int[1][0], new BitSet());
    }

    /** Lets each own cell write to its copies, and returns what was written to each ghost in turn. */
    LongBuffer hear(Communicator communicator, ObjIntConsumer<LongConsumer> writer) {
        RankMessages messages = new RankMessages(communicator);
        for (int rank = 0; rank < mirrors.length; rank++) {
            for (int cell : mirrors[rank]) {
                writer.accept(messages.to(rank), cell);
            }
        }
        return LongBuffer.wrap(RankMessages.joined(messages.send()));
    }
}
