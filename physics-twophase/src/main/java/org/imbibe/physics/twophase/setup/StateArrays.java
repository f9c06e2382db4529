package org.imbibe.physics.twophase.setup;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.imbibe.api.engine.SavedState;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.State;

/** Takes a situation apart into named arrays over cells, for checkpoints and for moving cells between processes. */
public final class StateArrays {
    private static final String PREVIOUS = "previous.";

    private final Map<String, Double> scalars;
    private final Map<String, double[]> arrays = new TreeMap<>();
    private final Map<String, Integer> widths = new TreeMap<>();

    private StateArrays(Map<String, Double> scalars) {
        this.scalars = new TreeMap<>(scalars);
    }

    private StateArrays(MeshState situation, Map<String, Double> scalars) {
        this(scalars);
        PorousMedium medium = situation.model().medium();
        put("material", Arrays.stream(medium.material()).asDoubleStream().toArray(), 1);
        put("porosity", medium.porosity(), 1);
        put("pore-volume", medium.poreVolume(), 1);
        put("permeability", medium.permeability(), PorousMedium.ENTRIES);
        put("history", medium.history(), situation.model().materials().historySize());
        put("", situation.state());
    }

    /** Returns what a checkpoint holds of this process's cells, with the given numbers besides. */
    public static SavedState save(MeshState situation, Map<String, Double> scalars) {
        StateArrays archive = new StateArrays(situation, scalars);
        Mesh mesh = situation.model().mesh();
        archive.arrays.replaceAll((name, values) -> {
            int length = SavedValues.get(archive.widths, name) * mesh.cells();
            return values.length == length ? values : Arrays.copyOf(values, length);
        });
        return new SavedState(archive.scalars, mesh.leaves(), archive.arrays);
    }

    /** Rebuilds a saved situation on the mesh of its leaves. */
    public static MeshState restore(Problem problem, Mesh mesh, SavedState saved) {
        StateArrays archive = new StateArrays(saved.scalars());
        new TreeMap<>(saved.cellData()).forEach((name, values) -> {
            int width =
                    (int) mesh.halo().communicator().max(mesh.cells() == 0 ? 0 : (double) values.length / mesh.cells());
            double[] withGhosts = Arrays.copyOf(values, width * mesh.cellsWithGhosts());
            mesh.halo().share(withGhosts, width);
            archive.put(name, withGhosts, width);
        });
        return archive.situation(problem, mesh);
    }

    /** Deals the cells out evenly among the processes. */
    public static MeshState rebalance(MeshState situation) {
        Mesh.Migration migration = situation.model().mesh().rebalance();
        if (migration.mesh().equals(situation.model().mesh())) {
            return situation;
        }
        StateArrays archive = new StateArrays(situation, Map.of());
        archive.arrays.replaceAll((name, values) -> migration.move(values, SavedValues.get(archive.widths, name)));
        return archive.situation(situation.model().problem(), migration.mesh());
    }

    private void put(String name, double[] values, int width) {
        if (width > 0) {
            arrays.put(name, values);
            widths.put(name, width);
        }
    }

    private void put(String name, CellPolynomials function) {
        put(name, function.valuesOnce(), function.stride());
        scalars.put(name + ".degree", (double) function.degree());
    }

    private void put(String prefix, State state) {
        scalars.put(prefix + "time", state.time());
        put(prefix + "wetting", state.wetting(), 1);
        put(prefix + "nonwetting", state.nonwetting(), 1);
        put(prefix + "saturation", state.saturation(), 1);
        put(prefix + "pressure", state.pressure().means(), 1);
        put(prefix + "velocity", state.pressure().velocity(), 3);
        put(prefix + "pressure-function", state.pressure().function());
        if (state.function() != null) {
            put(prefix + "saturation-function", state.function());
        }
        if (state.previous() != null) {
            put(PREVIOUS, state.previous());
        }
    }

    private MeshState situation(Problem problem, Mesh mesh) {
        PorousMedium medium = new PorousMedium(
                mesh,
                Arrays.stream(array("material"))
                        .mapToInt(material -> (int) material)
                        .toArray(),
                array("porosity"),
                array("pore-volume"),
                array("permeability"),
                arrays.getOrDefault("history", new double[0]));
        State previous = scalars.containsKey(PREVIOUS + "time") ? state(PREVIOUS, mesh) : null;
        return new MeshState(problem.on(medium), state("", mesh).after(previous));
    }

    private State state(String prefix, Mesh mesh) {
        return new State(
                SavedValues.get(scalars, prefix + "time"),
                array(prefix + "wetting"),
                array(prefix + "nonwetting"),
                array(prefix + "saturation"),
                arrays.containsKey(prefix + "saturation-function")
                        ? function(prefix + "saturation-function", mesh)
                        : null,
                new PressureField(
                        function(prefix + "pressure-function", mesh),
                        array(prefix + "pressure"),
                        array(prefix + "velocity")),
                null);
    }

    private CellPolynomials function(String name, Mesh mesh) {
        return new CellPolynomials(
                mesh, SavedValues.get(scalars, name + ".degree").intValue(), array(name));
    }

    private double[] array(String name) {
        return SavedValues.get(arrays, name);
    }
}
