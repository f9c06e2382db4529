package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;

/**
 * Runs of consecutive cells, grouped so that the runs of a group share no node and no neighbour. The groups do not
 * depend on the number of threads, so neither does the order in which anything is summed.
 */
final class Colouring {
    private static final int RUN = 1024;
    /** Runs that find no free colour get this one, and take turns. */
    private static final int CROWDED = Long.SIZE;

    private final Mesh mesh;
    private final Nodes nodes;
    private final int[][] groups;

    Colouring(Mesh mesh, Nodes nodes) {
        this.mesh = mesh;
        this.nodes = nodes;
        int[] colour = new int[(mesh.cells() + RUN - 1) / RUN];
        long[] taken = new long[nodes.free() + mesh.cellsWithGhosts()];
        int[] counts = new int[CROWDED + 1];
        for (int run = 0; run < colour.length; run++) {
            colour[run] = Long.numberOfTrailingZeros(~mark(run, taken, 0));
            if (colour[run] < CROWDED) {
                mark(run, taken, 1L << colour[run]);
            }
            counts[colour[run]]++;
        }
        groups = new int[counts.length][];
        Arrays.setAll(groups, c -> new int[counts[c]]);
        for (int run = colour.length - 1; run >= 0; run--) {
            groups[colour[run]][--counts[colour[run]]] = run;
        }
    }

    void run(Workers workers, Workers.Range body) {
        for (int colour = 0; colour < groups.length; colour++) {
            int[] runs = groups[colour];
            if (runs.length > 0) {
                (colour == CROWDED ? Workers.SERIAL : workers).split(runs.length, 1, (from, to, worker) -> {
                    for (int k = from; k < to; k++) {
                        body.run(RUN * runs[k], Math.min(mesh.cells(), RUN * (runs[k] + 1)), worker);
                    }
                });
            }
        }
    }

    /** Adds a colour to all that a run touches, and returns the colours found there. */
    private long mark(int run, long[] taken, long colour) {
        Faces faces = mesh.faces();
        int[] sides = faces.sides();
        int[] outer = faces.outer();
        int[] ofCells = nodes.ofCells();
        int free = nodes.free();
        int from = RUN * run;
        int to = Math.min(mesh.cells(), from + RUN);
        long found = 0;
        for (int k = nodes.stride() * from; k < nodes.stride() * to; k++) {
            int node = ofCells[k];
            if (node >= free) {
                for (int p = nodes.parentStart()[node - free]; p < nodes.parentStart()[node - free + 1]; p++) {
                    found |= touch(taken, nodes.parents()[p], colour);
                }
            } else if (node >= 0) {
                found |= touch(taken, node, colour);
            }
        }
        for (int cell = from; cell < to; cell++) {
            found |= touch(taken, free + cell, colour);
        }
        for (int k = faces.start()[from], end = faces.start()[to]; k < end; k++) {
            if (outer[sides[k] >> 1] >= 0) {
                found |= touch(taken, free + outer[sides[k] >> 1], colour);
            }
        }
        return found;
    }

    private static long touch(long[] taken, int item, long colour) {
        taken[item] |= colour;
        return taken[item];
    }
}
