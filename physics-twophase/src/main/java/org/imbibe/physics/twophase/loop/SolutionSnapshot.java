package org.imbibe.physics.twophase.loop;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.sensor.Sensor;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.physics.twophase.input.Material;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.RockSampler;

/** The present state as outputs see it. Each field is worked out when it is asked for. */
final class SolutionSnapshot implements Snapshot {
    private final MeshModel model;
    private final State state;
    private final PressureField pressure;
    private final Map<String, Supplier<double[]>> fields = new LinkedHashMap<>();
    private final Map<Sensor, SensorReadings> readings = new HashMap<>();

    SolutionSnapshot(Stages stages, PressureField pressure) {
        this.pressure = pressure;
        model = stages.model();
        state = stages.state();
        fields.put("saturation", () -> own(state.saturation(), 1));
        fields.put("pressure", () -> own(pressure.means(), 1));
        fields.put(
                "capillary_pressure",
                () -> IntStream.range(0, grid().cells())
                        .mapToDouble(cell ->
                                model.materials().evaluator().at(cell).capillaryPressure(state.saturation()[cell]))
                        .toArray());
        fields.put("velocity", () -> own(pressure.velocity(), 3));
        fields.put("permeability", this::permeability);
        fields.put("porosity", () -> own(rock().porosity(), 1));
        for (Sensor sensor : stages.sensors()) {
            new TreeMap<>(sensor.published())
                    .forEach((name, field) -> fields.putIfAbsent(
                            name,
                            () -> readings.computeIfAbsent(sensor, stages::read).map(field)));
        }
    }

    private double[] own(double[] values, int width) {
        return Arrays.copyOf(values, width * grid().cells());
    }

    /** Returns a scalar if the case gives nothing but scalars. */
    private PorousMedium rock() {
        return new RockSampler(model.problem().keys(), model.mesh()).unscaled(model.medium());
    }

    private double[] permeability() {
        double[] tensors = rock().permeability();
        boolean isotropic = model.problem().keys().materials().stream().allMatch(Material::isotropic);
        return isotropic
                ? IntStream.range(0, grid().cells())
                        .mapToDouble(cell -> tensors[PorousMedium.ENTRIES * cell])
                        .toArray()
                : own(tensors, PorousMedium.ENTRIES);
    }

    @Override
    public double time() {
        return state.time();
    }

    @Override
    public Grid grid() {
        return model.mesh();
    }

    @Override
    public List<String> names() {
        return List.copyOf(fields.keySet());
    }

    @Override
    public double[] field(String name) {
        Supplier<double[]> field = fields.get(name);
        if (field == null) {
            throw new IllegalArgumentException("no field '" + name + "'; there are " + fields.keySet());
        }
        return field.get();
    }

    @Override
    public double[] sample(double[] points) {
        CellPolynomials[] functions = {
            state.saturationFunction(model.components().get(GradientRecovery.class)), pressure.function()
        };
        int count = points.length / 3;
        double[] values = new double[2 * count];
        Communicator communicator = model.mesh().halo().communicator();
        int priority = communicator.size() - communicator.rank();
        double[] claims = new double[count];
        double[] reference = new double[3];
        for (int i = 0; i < count; i++) {
            int cell = model.mesh().locate(points[3 * i], points[3 * i + 1], points[3 * i + 2], reference);
            for (int k = 0; cell >= 0 && k < 2; k++) {
                values[2 * i + k] = functions[k].value(cell, reference);
                claims[i] = priority;
            }
        }
        // A point on a face belongs to the first cell along the curve, on any number of processes.
        communicator.max(claims);
        Arrays.setAll(values, i -> claims[i / 2] == priority ? values[i] : 0);
        communicator.sum(values);
        Arrays.setAll(values, i -> claims[i / 2] > 0 ? values[i] : Double.NaN);
        return values;
    }
}
