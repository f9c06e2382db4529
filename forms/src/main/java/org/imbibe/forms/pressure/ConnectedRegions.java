package org.imbibe.forms.pressure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.discretization.DisjointSets;
import org.imbibe.forms.wells.Wellbore;
import org.imbibe.mesh.Mesh;

/**
 * The parts of the domain between which no fluid can pass, with the wells as they now stand. Part 0 holds all that is
 * connected to a held pressure, and may be empty. The others are closed.
 *
 * <p>A spanning tree of each part carries away what a linear solver leaves of the cells' imbalances. So fluxes balance
 * to rounding, whatever the solver's tolerance and the contrast of the rock.
 */
final class ConnectedRegions {
    /** The part that is connected to a held pressure. */
    static final int OPEN = 0;

    private final Mesh mesh;
    private final SpanningTreeFluxCorrection forest;
    private final List<Wellbore> wells;
    /** The part of each vertex of a graph: the pieces, then all held pressures, then the wells. */
    private final int[] part;
    /** The graph's spanning trees, from the roots outward. */
    private final List<Branch> branches = new ArrayList<>();

    private int count;

    /** All processes call this together. */
    ConnectedRegions(Mesh mesh, SpanningTreeFluxCorrection forest, List<Wellbore> wells) {
        this.wells = wells;
        this.mesh = mesh;
        this.forest = forest;
        part = new int[forest.pieces() + 1 + wells.size()];
        List<Link> links = new ArrayList<>();
        forest.bridges().forEach(b -> links.add(new Link(b.from(), b.to(), b.transmissibility(), -1, b.face())));
        for (int well = 0; well < wells.size(); well++) {
            addConnections(well, links);
        }
        links.sort(Comparator.comparingDouble(link -> -link.strength));
        DisjointSets trees = new DisjointSets(part.length);
        Map<Integer, List<Link>> around = new HashMap<>();
        for (Link link : links) {
            if (trees.join(link.from, link.to)) {
                around.computeIfAbsent(link.from, vertex -> new ArrayList<>()).add(link);
                around.computeIfAbsent(link.to, vertex -> new ArrayList<>()).add(link);
            }
        }
        Arrays.fill(part, -1);
        grow(forest.pieces(), around);
        for (int vertex = 0; vertex < part.length; vertex++) {
            if (part[vertex] < 0) {
                grow(vertex, around);
            }
        }
    }

    /** Returns the number of parts, some of which may have no cells. */
    int count() {
        return count;
    }

    /** Returns the part of a cell or ghost. */
    int ofCell(int cell) {
        return part[forest.piece(cell)];
    }

    /** Returns the part of a well whose rate is given. */
    int ofWell(int well) {
        return part[forest.pieces() + 1 + well];
    }

    /** Adds up a value of the cells in each part. All processes call this together. */
    double[] sums(IntToDoubleFunction value) {
        double[] sums = new double[count];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            sums[ofCell(cell)] += value.applyAsDouble(cell);
        }
        mesh.halo().communicator().sum(sums);
        return sums;
    }

    /** Returns what each part gains, from the excesses of its cells and the wells' departures from their given rates. */
    double[] gains(double[] excess) {
        double[] gains = sums(cell -> excess[cell]);
        for (int well = 0; well < wells.size(); well++) {
            gains[ofWell(well)] += shortfall(wells.get(well));
        }
        return gains;
    }

    /**
     * Changes the fluxes and the rates of connections so that no cell has an excess, and wells meet their given rates.
     * The {@link #gains} of closed parts must be zero. All processes call this together.
     *
     * @param excess what each cell gains beyond what it should; overwritten
     */
    void drain(double[] excess, double[] flux) {
        double[] load = new double[part.length];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            load[forest.piece(cell)] += excess[cell];
        }
        mesh.halo().communicator().sum(load);
        for (int well = 0; well < wells.size(); well++) {
            load[forest.pieces() + 1 + well] = shortfall(wells.get(well));
        }
        for (int k = branches.size() - 1; k >= 0; k--) {
            Link link = branches.get(k).link;
            int leaf = branches.get(k).leaf;
            load[link.from + link.to - leaf] += load[leaf];
            send(link, leaf == link.from ? load[leaf] : -load[leaf], excess, flux);
        }
        forest.drain(excess, flux);
    }

    private void send(Link link, double amount, double[] excess, double[] flux) {
        int from = -1;
        int to = -1;
        if (link.well >= 0) {
            wells.get(link.well).addRate(link.number, -amount);
            from = wells.get(link.well).cell(link.number);
        } else if (link.number >= 0) {
            flux[link.number] += amount;
            from = mesh.faces().inner()[link.number];
            to = mesh.faces().outer()[link.number];
        }
        if (from >= 0 && from < mesh.cells()) {
            excess[from] -= amount;
        }
        if (to >= 0 && to < mesh.cells()) {
            excess[to] += amount;
        }
    }

    private static double shortfall(Wellbore well) {
        return well.held()
                ? 0
                : well.control()
                        - IntStream.range(0, well.size())
                                .mapToDouble(well::rate)
                                .sum();
    }

    private void addConnections(int number, List<Link> links) {
        Wellbore well = wells.get(number);
        double[] pieces = new double[well.size()];
        Arrays.setAll(pieces, k -> well.cell(k) < 0 ? 0 : forest.piece(well.cell(k)));
        mesh.halo().communicator().sum(pieces);
        for (int k = 0; k < pieces.length; k++) {
            if (well.openIndex(k) > 0) {
                links.add(new Link(
                        (int) pieces[k],
                        forest.pieces() + (well.held() ? 0 : 1 + number),
                        well.openIndex(k),
                        number,
                        k));
            }
        }
    }

    private void grow(int root, Map<Integer, List<Link>> around) {
        part[root] = count++;
        ArrayDeque<Integer> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            int vertex = waiting.remove();
            for (Link link : around.getOrDefault(vertex, List.of())) {
                int leaf = link.from + link.to - vertex;
                if (part[leaf] < 0) {
                    part[leaf] = part[root];
                    branches.add(new Branch(link, leaf));
                    waiting.add(leaf);
                }
            }
        }
    }

    /** The numbered connection of a well, or else, if {@code well} is -1, the numbered face. */
    private record Link(int from, int to, double strength, int well, int number) {}

    private record Branch(Link link, int leaf) {}
}
