package org.imbibe.api.parallel;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A numbering in which a process's own items come first, followed by ghosts: copies of other processes' items. */
public final class Halo {
    private final Communicator communicator;
    private final int owned;
    private final int size;
    private final int[] partners;
    private final int[][] sent;
    private final int[][] received;
    private final Map<Integer, double[][][]> buffers = new HashMap<>();

    /**
     * Finds out what each process must send. All processes call this together.
     *
     * @param communicator the processes
     * @param owned how many items this process owns
     * @param ghostRank for each ghost, the process that owns it
     * @param ghostIndex for each ghost, its number in that process
     */
    public Halo(Communicator communicator, int owned, int[] ghostRank, int[] ghostIndex) {
        this.communicator = communicator;
        this.owned = owned;
        this.size = owned + ghostRank.length;
        int[][] ghosts = new int[communicator.size()][];
        byte[][] requests = new byte[ghosts.length][];
        for (int rank = 0; rank < ghosts.length; rank++) {
            int owner = rank;
            ghosts[rank] = IntStream.range(owned, size)
                    .filter(item -> ghostRank[item - owned] == owner)
                    .toArray();
            ByteBuffer request = ByteBuffer.allocate(Integer.BYTES * ghosts[rank].length);
            for (int item : ghosts[rank]) {
                request.putInt(ghostIndex[item - owned]);
            }
            requests[rank] = request.array();
        }
        byte[][] wanted = communicator.allToAll(requests);
        partners = IntStream.range(0, ghosts.length)
                .filter(rank -> ghosts[rank].length + wanted[rank].length > 0)
                .toArray();
        sent = new int[partners.length][];
        received = new int[partners.length][];
        for (int i = 0; i < partners.length; i++) {
            received[i] = ghosts[partners[i]];
            sent[i] = new int[wanted[partners[i]].length / Integer.BYTES];
            ByteBuffer.wrap(wanted[partners[i]]).asIntBuffer().get(sent[i]);
        }
    }

    /**
     * Makes the numbering of a run in one process.
     *
     * @param size the number of items
     * @return a numbering without ghosts
     */
    public static Halo alone(int size) {
        return new Halo(Communicator.ALONE, size, new int[0], new int[0]);
    }

    /** {@return the processes} */
    public Communicator communicator() {
        return communicator;
    }

    /** {@return how many items this process owns} */
    public int owned() {
        return owned;
    }

    /** {@return how many items it holds, ghosts included} */
    public int size() {
        return size;
    }

    /**
     * Overwrites each ghost's value with its owner's.
     *
     * @param values one for each item
     */
    public void share(double[] values) {
        share(values, 1);
    }

    /**
     * Overwrites each ghost's values with its owner's.
     *
     * @param values the values of item 0, then those of item 1, and so on
     * @param width how many each item has
     */
    public void share(double[] values, int width) {
        if (partners.length == 0) {
            return;
        }
        double[][][] pair = buffers.computeIfAbsent(width, w -> new double[][][] {room(sent, w), room(received, w)});
        for (int i = 0; i < partners.length; i++) {
            for (int k = 0; k < sent[i].length; k++) {
                System.arraycopy(values, width * sent[i][k], pair[0][i], width * k, width);
            }
        }
        communicator.exchange(partners, pair[0], pair[1]);
        for (int i = 0; i < partners.length; i++) {
            for (int k = 0; k < received[i].length; k++) {
                System.arraycopy(pair[1][i], width * k, values, width * received[i][k], width);
            }
        }
    }

    private static double[][] room(int[][] items, int width) {
        return Arrays.stream(items).map(list -> new double[width * list.length]).toArray(double[][]::new);
    }
}
