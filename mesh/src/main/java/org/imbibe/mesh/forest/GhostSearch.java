package org.imbibe.mesh.forest;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.coarse.Contact;
import org.imbibe.mesh.geometry.IntList;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * Finds the ghosts. Two leaves are held together if they or their parents share a corner, or a contact. That includes all leaves that
 * touch, and all on which the shape function of a node of either is not zero.
 *
 * <p>Each process labels the vertices on the surface of its part by their descent from the coarse mesh, and sends each
 * label to the process that the label picks. That one replies with all who sent the same.
 */
final class GhostSearch {
    private final Communicator communicator;
    private final Leaves own;
    private final ElementHierarchy hierarchy;

    /** For each vertex, the other processes that have it, or null. */
    private final int[][] sharers;

    private GhostSearch(CoarseMesh coarse, Leaves own, Communicator communicator) {
        this.communicator = communicator;
        this.own = own;
        hierarchy = new ElementHierarchy(coarse, own, 0, own.count());
        sharers = new int[hierarchy.vertices.count()][];
    }

    static GhostLayer run(CoarseMesh coarse, Leaves own, Communicator communicator) {
        GhostSearch search = new GhostSearch(coarse, own, communicator);
        search.findSharers();
        return search.tradeLeaves(search.mirrors());
    }

    /** Returns a set that includes every vertex that another process has. */
    private BitSet exposed() {
        BitSet exposed = new BitSet(sharers.length);
        FaceNeighbours neighbours = new FaceNeighbours(hierarchy, Workers.SERIAL);
        byte[] children = new byte[hierarchy.elements];
        for (int element = hierarchy.elements - 1; element >= 0; element--) {
            ReferenceCell reference = hierarchy.reference(element);
            int span = hierarchy.cellOf[element] < 0 && children[element] < reference.children ? reference.whole() : 0;
            for (int face = 0; face < reference.faces; face++) {
                span |= neighbours.element(element, face) < 0 ? reference.faceSpans[face] : 0;
            }
            expose(element, span, exposed);
            if (hierarchy.parent[element] >= 0) {
                children[hierarchy.parent[element]]++;
            }
        }
        for (int end = 0; end < 2 && own.count() > 0; end++) {
            for (int at = hierarchy.elementOf[end * (own.count() - 1)]; at >= 0; at = hierarchy.parent[at]) {
                expose(at, hierarchy.reference(at).whole(), exposed);
            }
        }
        return exposed;
    }

    private void expose(int element, int span, BitSet exposed) {
        for (int rest = span; rest != 0; rest &= rest - 1) {
            exposed.set(hierarchy.corners[hierarchy.stride * element + Integer.numberOfTrailingZeros(rest)]);
        }
    }

    /** Labels each vertex alike on all processes. Should two labels collide, a few more cells are held. */
    private long[] labels() {
        long[] labels = new long[sharers.length];
        int[] rootCorners = new int[hierarchy.stride];
        for (int element = 0, nextCell = 0; element < hierarchy.elements; element++) {
            ReferenceCell reference = hierarchy.reference(element);
            int parent = hierarchy.parent[element];
            if (parent < 0) {
                hierarchy.coarse.corners(own.trees()[nextCell], rootCorners);
            }
            for (int corner = 0; corner < reference.corners; corner++) {
                int vertex = hierarchy.corners[hierarchy.stride * element + corner];
                if (labels[vertex] == 0) {
                    labels[vertex] =
                            scramble(parent < 0 ? rootCorners[corner] + 1L : sumOverSpan(labels, element, corner));
                }
            }
            nextCell += hierarchy.cellOf[element] < 0 ? 0 : 1;
        }
        return labels;
    }

    private long sumOverSpan(long[] labels, int element, int corner) {
        ReferenceCell reference = hierarchy.reference(element);
        long sum = 0;
        for (int end : reference.spanCorners[reference.childPoints[hierarchy.child[element]][corner]]) {
            sum += labels[hierarchy.corners[hierarchy.stride * hierarchy.parent[element] + end]];
        }
        return sum;
    }

    private static long scramble(long value) {
        long mixed = (value ^ value >>> 31) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 32;
    }

    /** Learns who else has each vertex, and at which levels it is a corner of their split elements. */
    private void findSharers() {
        long[] labels = labels();
        RankMessages claims = new RankMessages(communicator);
        exposed().stream()
                .forEach(vertex -> claims.to(Math.floorMod(labels[vertex], communicator.size()))
                        .add(labels[vertex])
                        .add((long) vertex << 32 | hierarchy.splitLevels[vertex]));
        LongBuffer replies = LongBuffer.wrap(RankMessages.joined(introduce(claims.send())));
        while (replies.hasRemaining()) {
            int vertex = (int) replies.get();
            long news = replies.get();
            int[] known = sharers[vertex];
            int[] ranks = known == null ? new int[1] : Arrays.copyOf(known, known.length + 1);
            ranks[ranks.length - 1] = (int) (news >> 32);
            sharers[vertex] = ranks;
            hierarchy.splitLevels[vertex] |= (int) news;
        }
    }

    /** Tells each two processes that sent the same label of each other. */
    private long[][] introduce(long[][] claims) {
        long[] all = RankMessages.joined(claims);
        int[] sender = new int[all.length / 2];
        int[] next = new int[sender.length];
        int[] first = new int[sender.length];
        Arrays.fill(first, -1);
        RankMessages replies = new RankMessages(communicator);
        for (int rank = 0, claim = 0; rank < claims.length; rank++) {
            for (int end = claim + claims[rank].length / 2; claim < end; claim++) {
                int bucket = (int) (all[2 * claim] >>> 33) % first.length;
                for (int other = first[bucket]; other >= 0; other = next[other]) {
                    if (all[2 * other] == all[2 * claim] && sender[other] != rank) {
                        long mine = all[2 * claim + 1];
                        long theirs = all[2 * other + 1];
                        replies.to(rank).add(mine >> 32).add((long) sender[other] << 32 | (int) theirs);
                        replies.to(sender[other]).add(theirs >> 32).add((long) rank << 32 | (int) mine);
                    }
                }
                sender[claim] = rank;
                next[claim] = first[bucket];
                first[bucket] = claim;
            }
        }
        return replies.send();
    }

    private int[][] mirrors() {
        IntList[] mirrors = new IntList[communicator.size()];
        Arrays.setAll(mirrors, rank -> new IntList(0));
        Map<Integer, BitSet> acrossContacts = ranksAcrossContacts();
        for (int cell = 0; cell < own.count(); cell++) {
            BitSet ranks = acrossContacts.get(own.trees()[cell]);
            for (int rank = 0; ranks != null && (rank = ranks.nextSetBit(rank)) >= 0; rank++) {
                mirrors[rank].add(cell);
            }
            int element = hierarchy.elementOf[cell];
            mirror(cell, element, mirrors);
            if (hierarchy.parent[element] >= 0) {
                mirror(cell, hierarchy.parent[element], mirrors);
            }
        }
        return Arrays.stream(mirrors).map(IntList::toArray).toArray(int[][]::new);
    }

    /** Returns, for each own tree with a contact to another process's stretch of the curve, those processes. */
    private Map<Integer, BitSet> ranksAcrossContacts() {
        Map<Integer, BitSet> ranks = new HashMap<>();
        if (hierarchy.coarse.contacts().isEmpty()) {
            return ranks;
        }
        double[] firstTrees = new double[communicator.size()];
        firstTrees[communicator.rank()] = own.count() == 0 ? -1 : own.trees()[0];
        communicator.sum(firstTrees);
        TreeMap<Integer, Integer> owners = new TreeMap<>(Map.of(-1, communicator.rank()));
        for (int rank = 0; rank < firstTrees.length; rank++) {
            owners.putIfAbsent((int) firstTrees[rank], rank);
        }
        for (Contact contact : hierarchy.coarse.contacts()) {
            int[] trees = {contact.innerSide() >> 3, contact.outerSide() >> 3};
            for (int end = 0; end < 2; end++) {
                int owner = owners.floorEntry(trees[1 - end]).getValue();
                if (owner != communicator.rank() && Arrays.binarySearch(own.trees(), trees[end]) >= 0) {
                    ranks.computeIfAbsent(trees[end], unused -> new BitSet()).set(owner);
                }
            }
        }
        return ranks;
    }

    /** Lists a cell for every process that has a corner of an element. */
    private void mirror(int cell, int element, IntList[] mirrors) {
        for (int corner = 0, end = hierarchy.reference(element).corners; corner < end; corner++) {
            int[] ranks = sharers[hierarchy.corners[hierarchy.stride * element + corner]];
            for (int i = 0; ranks != null && i < ranks.length; i++) {
                IntList list = mirrors[ranks[i]];
                if (list.size() == 0 || list.get(list.size() - 1) != cell) {
                    list.add(cell);
                }
            }
        }
    }

    private GhostLayer tradeLeaves(int[][] mirrors) {
        RankMessages messages = new RankMessages(communicator);
        for (int rank = 0; rank < mirrors.length; rank++) {
            for (int cell : mirrors[rank]) {
                messages.to(rank).add((long) cell << 32 | own.trees()[cell]).add(own.codes()[cell]);
            }
        }
        long[][] received = messages.send();
        Leaves leaves = Leaves.of(RankMessages.joined(received));
        int[] ranks = new int[leaves.count()];
        int[] indices = new int[leaves.count()];
        int before = 0;
        for (int rank = 0, ghost = 0; rank < received.length; rank++) {
            before = rank == communicator.rank() ? ghost : before;
            for (int at = 0; at < received[rank].length; at += 2, ghost++) {
                ranks[ghost] = rank;
                indices[ghost] = (int) (received[rank][at] >> 32);
            }
        }
        BitSet pinned = new BitSet();
        for (int[] cells : mirrors) {
            for (int cell : cells) {
                int element = hierarchy.elementOf[cell];
                pinned.set(cell, hierarchy.stamped(element, hierarchy.splitLevels, hierarchy.level[element]) != 0);
            }
        }
        return new GhostLayer(leaves, ranks, indices, before, mirrors, pinned);
    }
}
