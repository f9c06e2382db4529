package org.imbibe.mesh.forest;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.imbibe.api.parallel.Communicator;

/** Lists of longs, one for each process, that are filled and then traded. */
final class RankMessages {
    private final Communicator communicator;
    private final LongStream.Builder[] outgoing;

    RankMessages(Communicator communicator) {
        this.communicator = communicator;
        outgoing = new LongStream.Builder[communicator.size()];
        Arrays.setAll(outgoing, rank -> LongStream.builder());
    }

    /** Sends one list to each process, and returns the one from each. */
    static long[][] trade(Communicator communicator, long[][] lists) {
        byte[][] packed = new byte[lists.length][];
        for (int rank = 0; rank < lists.length; rank++) {
            packed[rank] = new byte[Math.multiplyExact(Long.BYTES, lists[rank].length)];
            view(packed[rank]).put(lists[rank]);
        }
        packed = communicator.allToAll(packed);
        long[][] received = new long[lists.length][];
        for (int rank = 0; rank < lists.length; rank++) {
            received[rank] = new long[packed[rank].length / Long.BYTES];
            view(packed[rank]).get(received[rank]);
        }
        return received;
    }

    /** Returns the lists one after another. */
    static long[] joined(long[][] lists) {
        LongBuffer all = LongBuffer.allocate(
                Arrays.stream(lists).mapToInt(list -> list.length).sum());
        for (long[] list : lists) {
            all.put(list);
        }
        return all.array();
    }

    LongStream.Builder to(int rank) {
        return outgoing[rank];
    }

    /** Sends the lists, and returns the one from each process. */
    long[][] send() {
        return trade(
                communicator,
                Arrays.stream(outgoing).map(list -> list.build().toArray()).toArray(long[][]::new));
    }

    private static LongBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    }
}
