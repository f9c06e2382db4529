package org.imbibe.mesh.forest;

import java.util.Arrays;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Mesh;

/** Deals the curve out among the processes in even stretches that cut no family. */
final class CurvePartition {
    /** A process may have this much more than its share before it is worth rebuilding the mesh. */
    private static final double TOLERANCE = 0.03;

    private final Forest forest;

    /** Where each process's stretch begins now, and lastly the number of cells. */
    private final long[] present;

    private final long[] planned;
    private final boolean moves;

    CurvePartition(Forest forest) {
        this.forest = forest;
        Communicator communicator = forest.communicator;
        int size = communicator.size();
        double[] counts = new double[size];
        counts[communicator.rank()] = forest.own.count();
        communicator.sum(counts);
        present = new long[size + 1];
        for (int rank = 0; rank < size; rank++) {
            present[rank + 1] = present[rank] + (long) counts[rank];
        }
        Leaves held = forest.held();
        planned = plan(held);
        boolean cutsFamily = forest.own.count() > 0 && held.followsSibling(forest.ghosts.before());
        boolean overloaded = forest.own.count() > (1 + TOLERANCE) * present[size] / size;
        moves = communicator.max(cutsFamily || overloaded ? 1 : 0) > 0 && !Arrays.equals(present, planned);
    }

    /** Returns where a process's even share of some items begins. */
    static long evenCut(long items, int rank, int size) {
        return items / size * rank + items % size * rank / size;
    }

    /** Returns whether any cell changes its process. */
    boolean moves() {
        return moves;
    }

    /** Returns the leaves that this process gets. */
    Leaves leaves() {
        return Leaves.of(deal(forest.own.pairs(), 2));
    }

    /** Returns the way from the present cells to those of the mesh of the {@link #leaves}, if any move. */
    Mesh.Migration migration(Mesh target) {
        return new Mesh.Migration() {
            @Override
            public Mesh mesh() {
                return target;
            }

            @Override
            public double[] move(double[] values, int width) {
                double[] moved = Arrays.copyOf(values, width * target.cellsWithGhosts());
                if (moves) {
                    long[] bits = new long[width * forest.own.count()];
                    Arrays.setAll(bits, at -> Double.doubleToRawLongBits(values[at]));
                    long[] received = deal(bits, width);
                    for (int at = 0; at < received.length; at++) {
                        moved[at] = Double.longBitsToDouble(received[at]);
                    }
                }
                target.halo().share(moved, width);
                return moved;
            }
        };
    }

    /** Takes {@code width} values for each present cell, and returns them for each cell that this process gets. */
    private long[] deal(long[] values, int width) {
        long first = present[forest.communicator.rank()];
        long[][] outgoing = new long[forest.communicator.size()][];
        for (int rank = 0; rank < outgoing.length; rank++) {
            int from = (int) Math.max(0, Math.min(forest.own.count(), planned[rank] - first));
            int to = (int) Math.max(0, Math.min(forest.own.count(), planned[rank + 1] - first));
            outgoing[rank] = Arrays.copyOfRange(values, width * from, width * to);
        }
        return RankMessages.joined(RankMessages.trade(forest.communicator, outgoing));
    }

    /** The owner of the cell at each even cut moves the cut back to the first of its siblings, which it holds. */
    private long[] plan(Leaves held) {
        int size = forest.communicator.size();
        long first = present[forest.communicator.rank()];
        double[] cuts = new double[size];
        for (int rank = 1; rank < size; rank++) {
            long cut = evenCut(present[size], rank, size);
            if (cut >= first && cut < first + forest.own.count()) {
                for (int leaf = forest.ghosts.before() + (int) (cut - first); held.followsSibling(leaf); leaf--) {
                    cut--;
                }
                cuts[rank] = (double) cut;
            }
        }
        forest.communicator.sum(cuts);
        long[] plan = new long[size + 1];
        Arrays.setAll(plan, rank -> rank < size ? (long) cuts[rank] : present[size]);
        return plan;
    }
}
