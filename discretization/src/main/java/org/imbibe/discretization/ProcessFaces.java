package org.imbibe.discretization;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.imbibe.api.PerMesh;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** The faces between this process's cells and its ghosts, paired with the same faces in the neighbouring processes. */
@PerMesh
public final class ProcessFaces {
    private final Communicator communicator;
    private final int[] partners;
    private final int[][] ownSides;
    private final double[][] outgoing;
    private final double[][] incoming;
    private final int[] ghostSides;

    /** All processes call this together. */
    @Inject
    public ProcessFaces(Mesh mesh) {
        communicator = mesh.halo().communicator();
        int[] inner = mesh.faces().inner();
        int[] outer = mesh.faces().outer();
        double[] origin = origins(mesh);
        Map<Integer, List<Integer>> byRank = new TreeMap<>();
        for (int face = 0; origin.length > 0 && face < mesh.faces().interior(); face++) {
            int ghost = Math.max(inner[face], outer[face]);
            if (ghost >= mesh.cells()) {
                byRank.computeIfAbsent((int) origin[2 * ghost], rank -> new ArrayList<>())
                        .add(2 * face + (ghost == inner[face] ? 1 : 0));
            }
        }
        Comparator<Integer> sharedOrder = Comparator.<Integer>comparingDouble(side -> origin[2 * inner[side / 2]])
                .thenComparingDouble(side -> origin[2 * inner[side / 2] + 1])
                .thenComparingDouble(side -> origin[2 * outer[side / 2] + 1]);
        partners = byRank.keySet().stream().mapToInt(Integer::intValue).toArray();
        ownSides = new int[partners.length][];
        outgoing = new double[partners.length][];
        incoming = new double[partners.length][];
        int i = 0;
        for (List<Integer> sides : byRank.values()) {
            ownSides[i] = sides.stream()
                    .sorted(sharedOrder)
                    .mapToInt(Integer::intValue)
                    .toArray();
            outgoing[i] = new double[sides.size()];
            incoming[i++] = new double[sides.size()];
        }
        ghostSides = Arrays.stream(ownSides)
                .flatMapToInt(Arrays::stream)
                .map(side -> side ^ 1)
                .toArray();
    }

    /** Returns the owner of each cell and its number there; nothing in a run of one process. */
    private static double[] origins(Mesh mesh) {
        Communicator communicator = mesh.halo().communicator();
        if (communicator.size() == 1) {
            return new double[0];
        }
        double[] origin = new double[2 * mesh.cellsWithGhosts()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            origin[2 * cell] = communicator.rank();
            origin[2 * cell + 1] = cell;
        }
        mesh.halo().share(origin, 2);
        return origin;
    }

    /** Returns the sides, numbered as in {@link Faces#sides}, that belong to ghosts. */
    public int[] ghostSides() {
        return ghostSides;
    }

    /** A value on each side, numbered as in {@link Faces#sides}. */
    public interface BySide {
        double get(int side);

        void set(int side, double value);
    }

    /** Overwrites the value on each ghost's side with what its owner holds there. */
    public void share(double[] bySide) {
        if (partners.length > 0) {
            share(new SideArray(bySide));
        }
    }

    /** Does the same for values that are not kept in an array by side. */
    public void share(BySide values) {
        if (partners.length == 0) {
            return;
        }
        for (int i = 0; i < partners.length; i++) {
            for (int k = 0; k < ownSides[i].length; k++) {
                outgoing[i][k] = values.get(ownSides[i][k]);
            }
        }
        communicator.exchange(partners, outgoing, incoming);
        for (int i = 0; i < partners.length; i++) {
            for (int k = 0; k < ownSides[i].length; k++) {
                values.set(ownSides[i][k] ^ 1, incoming[i][k]);
            }
        }
    }

    private record SideArray(double[] values) implements BySide {
        @Override
        public double get(int side) {
            return values[side];
        }

        @Override
        public void set(int side, double value) {
            values[side] = value;
        }
    }
}
