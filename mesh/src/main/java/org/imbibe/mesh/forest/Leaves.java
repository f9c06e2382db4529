package org.imbibe.mesh.forest;

import java.util.Arrays;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.coarse.CoarseMesh;

/**
 * Leaves in the order of the curve. Each is a tree and a code. From bit 61 down, a code has three bits for the child
 * taken at each level; its five lowest bits are the level. Codes thus sort along the curve. Checkpoints store them.
 */
record Leaves(int[] trees, long[] codes) {
    private static final int LEVEL_BITS = 5;

    Leaves(int count) {
        this(new int[count], new long[count]);
    }

    /** Returns a stretch of the leaves of a forest whose trees are all refined to one level. */
    static Leaves uniform(int splitAxes, int level, long from, long to) {
        Leaves leaves = new Leaves((int) (to - from));
        for (int leaf = 0; leaf < leaves.count(); leaf++) {
            long index = from + leaf;
            long code = level;
            for (int depth = level; depth > 0; depth--, index >>= splitAxes) {
                code |= (index & (1 << splitAxes) - 1) << shift(depth);
            }
            leaves.set(leaf, (int) index, code);
        }
        return leaves;
    }

    /** Unpacks pairs of a tree and a code. */
    static Leaves of(long[] pairs) {
        Leaves leaves = new Leaves(pairs.length / 2);
        for (int leaf = 0; leaf < leaves.count(); leaf++) {
            leaves.set(leaf, (int) pairs[2 * leaf], pairs[2 * leaf + 1]);
        }
        return leaves;
    }

    /** Unpacks saved pairs, and refuses on all processes any that are not leaves of this forest in order. */
    static Leaves read(long[] pairs, CoarseMesh coarse, Communicator communicator) {
        Leaves leaves = of(pairs);
        boolean sound = pairs.length % 2 == 0 && leaves.count() <= Mesh.MOST_CELLS;
        for (int leaf = 0; sound && leaf < leaves.count(); leaf++) {
            sound = pairs[2 * leaf] >= 0
                    && pairs[2 * leaf] < coarse.trees()
                    && wellFormed(leaves.codes[leaf], coarse.reference().splitAxes)
                    && (leaf == 0 || leaves.precedes(leaf - 1, leaves, leaf));
        }
        long[][] last = new long[communicator.size()][];
        Arrays.fill(last, Arrays.copyOfRange(pairs, Math.max(0, pairs.length - 2), pairs.length));
        last = RankMessages.trade(communicator, last);
        for (int rank = 0; sound && leaves.count() > 0 && rank < communicator.rank(); rank++) {
            sound = last[rank].length < 2 || of(last[rank]).precedes(0, leaves, 0);
        }
        if (communicator.max(sound ? 0 : 1) > 0) {
            throw new InputException("the saved cells are not cells of this mesh, in its order");
        }
        return leaves;
    }

    static int level(long code) {
        return (int) code & (1 << LEVEL_BITS) - 1;
    }

    /** Returns which child of its parent a cell's ancestor at a level is. */
    static int digit(long code, int level) {
        return (int) (code >> shift(level)) & 7;
    }

    static long child(long code, int child) {
        return code + 1 | (long) child << shift(level(code) + 1);
    }

    static long ancestor(long code, int level) {
        return code & -1L << shift(level) | level;
    }

    int count() {
        return trees.length;
    }

    void set(int leaf, int tree, long code) {
        trees[leaf] = tree;
        codes[leaf] = code;
    }

    long[] pairs() {
        long[] pairs = new long[2 * count()];
        for (int leaf = 0; leaf < count(); leaf++) {
            pairs[2 * leaf] = trees[leaf];
            pairs[2 * leaf + 1] = codes[leaf];
        }
        return pairs;
    }

    /** Returns the leaves that are not flagged. */
    Leaves without(boolean[] removed) {
        Leaves kept = new Leaves(count());
        int count = 0;
        for (int leaf = 0; leaf < count(); leaf++) {
            if (!removed[leaf]) {
                kept.set(count++, trees[leaf], codes[leaf]);
            }
        }
        return new Leaves(Arrays.copyOf(kept.trees, count), Arrays.copyOf(kept.codes, count));
    }

    /** Returns these leaves with others put in before the given one. */
    Leaves around(Leaves middle, int at) {
        Leaves all = new Leaves(count() + middle.count());
        copy(0, all, 0, at);
        middle.copy(0, all, at, middle.count());
        copy(at, all, at + middle.count(), count() - at);
        return all;
    }

    /** Returns the level of the deepest ancestor that a leaf shares with the one before it, or -1. */
    int sharedLevel(int leaf) {
        if (leaf == 0 || trees[leaf] != trees[leaf - 1]) {
            return -1;
        }
        return (Long.numberOfLeadingZeros(codes[leaf] ^ codes[leaf - 1]) - 2) / 3;
    }

    /** Returns whether a leaf is the very next child of the same parent as the one before it. */
    boolean followsSibling(int leaf) {
        return leaf > 0
                && trees[leaf] == trees[leaf - 1]
                && digit(codes[leaf], level(codes[leaf])) > 0
                && codes[leaf] - codes[leaf - 1] == 1L << shift(level(codes[leaf]));
    }

    /** Returns whether a leaf ends before a leaf of another list begins. */
    boolean precedes(int leaf, Leaves others, int other) {
        if (trees[leaf] != others.trees[other]) {
            return trees[leaf] < others.trees[other];
        }
        int shift = shift(Math.min(level(codes[leaf]), level(others.codes[other])));
        return codes[leaf] >> shift < others.codes[other] >> shift;
    }

    private void copy(int from, Leaves target, int to, int count) {
        System.arraycopy(trees, from, target.trees, to, count);
        System.arraycopy(codes, from, target.codes, to, count);
    }

    private static boolean wellFormed(long code, int splitAxes) {
        if (level(code) > Mesh.DEEPEST_LEVEL) {
            return false;
        }
        long rebuilt = 0;
        for (int level = 1; level <= level(code); level++) {
            rebuilt = child(rebuilt, digit(code, level) & (1 << splitAxes) - 1);
        }
        return rebuilt == code;
    }

    private static int shift(int level) {
        return LEVEL_BITS + 3 * (Mesh.DEEPEST_LEVEL - level);
    }
}
