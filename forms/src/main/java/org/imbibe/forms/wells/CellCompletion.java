package org.imbibe.forms.wells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.Notes;
import org.imbibe.discretization.AllGather;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockFactors;
import org.imbibe.physics.twophase.wells.Well;
import org.imbibe.physics.twophase.wells.WellConnection;

/** Finds the connections of a well that names its cells. In a refined cell they are the parts beside the bore. */
final class CellCompletion {
    /** What every process learns of a connection: its number in the case, its index, and x, y and z. */
    private static final int NUMBERS = 5;

    private final PorousMedium medium;
    private final RockFactors factors;
    private final Mesh mesh;
    private final Well well;
    private final String key;
    private final Notes notes;
    private final LogicalGrid grid;
    private final List<String> names;
    private final List<WellConnection> given;

    /** The logical index of each given connection's cell. */
    private final int[] places;

    CellCompletion(PorousMedium medium, RockFactors factors, String name, Well well, Notes notes) {
        this.factors = factors;
        this.medium = medium;
        this.well = well;
        this.notes = notes;
        mesh = medium.mesh();
        key = "well." + name + ".connection.";
        names = List.copyOf(well.connections().keySet());
        given = List.copyOf(well.connections().values());
        grid = mesh.logicalGrid()
                .orElseThrow(() -> new InputException(
                        key(0, "cell"), "this mesh does not number its cells by i, j and k; give the well a position"));
        places = IntStream.range(0, given.size()).map(this::place).toArray();
    }

    private String key(int number, String parameter) {
        return key + names.get(number) + "." + parameter;
    }

    private int place(int number) {
        WellConnection connection = given.get(number);
        int[] at = Arrays.copyOf(connection.cell, 3);
        at[2] = connection.cell.length == 2 && mesh.dimension() == 2 ? 1 : at[2];
        if (IntStream.range(0, 3).anyMatch(axis -> at[axis] < 1 || at[axis] > grid.cells(axis))) {
            throw new InputException(
                    key(number, "cell"),
                    "expected i, j and k within the grid of " + grid.cells(0) + " x " + grid.cells(1) + " x "
                            + grid.cells(2) + " cells");
        }
        if (mesh.dimension() == 2 && connection.direction != WellConnection.Direction.Z) {
            throw new InputException(key(number, "direction"), "in 2D a bore crosses the thickness, along z");
        }
        return grid.index(at[0] - 1, at[1] - 1, at[2] - 1);
    }

    /** All processes call this together. */
    Completion find(EquivalentRadius radius) {
        List<Integer> cells = new ArrayList<>();
        DoubleStream.Builder own = DoubleStream.builder();
        int[] sorted = IntStream.of(places).sorted().toArray();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int place = mesh.logicalIndex(cell);
            for (int number = Arrays.binarySearch(sorted, place) >= 0 ? 0 : places.length;
                    number < places.length;
                    number++) {
                if (places[number] == place && measure(cell, number, radius, own)) {
                    cells.add(cell);
                }
            }
        }
        AllGather gathered =
                AllGather.of(mesh.halo().communicator(), own.build().toArray());
        double[] all = gathered.values();
        int layer = grid.cells(0) * grid.cells(1);
        boolean vertical = IntStream.of(places).allMatch(place -> place % layer == places[0] % layer);
        List<Integer> order = IntStream.range(0, all.length / NUMBERS)
                .mapToObj(k -> NUMBERS * k)
                .sorted(Comparator.<Integer>comparingDouble(at -> vertical ? 0 : all[at])
                        .thenComparingDouble(at -> -all[at + 4]))
                .toList();
        noteIdle(order.stream().map(at -> (int) all[at]).toList());
        List<Completion.Connection> connections = order.stream()
                .map(at -> new Completion.Connection(
                        gathered.own(at) ? cells.get((at - gathered.from()) / NUMBERS) : -1,
                        all[at + 1],
                        Arrays.copyOfRange(all, at + 2, at + NUMBERS),
                        given.get((int) all[at]).multiplier))
                .toList();
        return new Completion(connections, order.isEmpty() ? new double[3] : centre((int) all[order.get(0)]));
    }

    private double[] centre(int number) {
        return Arrays.copyOf(grid.centre(places[number]).orElseThrow(), 3);
    }

    /** Adds the numbers of a connection to a cell, if the bore draws on it. */
    private boolean measure(int cell, int number, EquivalentRadius radius, DoubleStream.Builder numbers) {
        PeacemanIndex peaceman =
                new PeacemanIndex(medium, factors, cell, well, given.get(number), centre(number), radius);
        if (!(peaceman.index() > 0)) {
            return false;
        }
        if (peaceman.tooWide()) {
            notes.add(
                    key(number, "cell"),
                    "the bore, with its skin, is as wide as the cell, so ln(r_eq / r_w) + skin is raised to "
                            + Completion.LEAST_RESISTANCE);
        }
        numbers.add(number).add(peaceman.index());
        DoubleStream.of(peaceman.point()).forEach(numbers);
        return true;
    }

    private void noteIdle(List<Integer> found) {
        int[] idle =
                IntStream.range(0, given.size()).filter(k -> !found.contains(k)).toArray();
        if (idle.length > 0) {
            notes.add(
                    key(idle[0], "cell"),
                    (idle.length == 1
                                    ? "this connection is"
                                    : "this connection and " + (idle.length - 1) + " more of the well are")
                            + " left out: the cell is inactive, or the well index is zero"
                            + (found.isEmpty() ? ". The well has no other, and never flows" : ""));
        }
    }
}
