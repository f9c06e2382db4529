package org.imbibe.physics.twophase.setup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.engine.MeshScopes;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Material;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.State;
import org.jspecify.annotations.Nullable;

/** Builds the mesh, the rock and the state that a case starts from. */
public final class InitialConditions {
    private final Case keys;
    private final SchemeSlots forms;
    private final MeshScopes scopes;
    private final Workers workers;
    private final Communicator communicator;

    public InitialConditions(
            Case keys, SchemeSlots forms, MeshScopes scopes, Workers workers, Communicator communicator) {
        this.scopes = scopes;
        this.keys = keys;
        this.forms = forms;
        this.workers = workers;
        this.communicator = communicator;
    }

    /** Returns the state at time zero, on the case's mesh refined some more times. */
    public MeshState initial(int halvings) {
        int level = keys.level + halvings;
        MemoryLimit.require(keys, forms, level, communicator.size());
        Mesh whole = source().build(level, keys.thickness, workers, communicator);
        GridLimits.require(keys, whole, level);
        Mesh mesh = activePart(whole);
        int[] materials = materials(mesh);
        double[] pressure = function(mesh, materials, forms.pressure().degree(), this::pressureOf)
                .means();
        double[] sums = new double[2];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            sums[0] += mesh.volumes()[cell] * pressure[cell];
            sums[1] += mesh.volumes()[cell];
        }
        communicator.sum(sums);
        Problem problem = problem(sums[0] / sums[1]);
        MeshModel model = problem.on(new RockSampler(keys, mesh).medium());
        model.boundaries().check(model.components().get(Notes.class));
        IdleKeys.noteRegions(keys, whole, model.components().get(Notes.class));
        return filled(model, null, 0);
    }

    public Problem problem(double referencePressure) {
        return new Problem(keys, scopes, referencePressure);
    }

    public Mesh restore(long[] leaves) {
        return source().restore(leaves, keys.thickness, workers, communicator);
    }

    private MeshSource source() {
        return keys.mesh.withPores(RockSampler.pores(keys));
    }

    private Mesh activePart(Mesh whole) {
        boolean[] inactive = new RockSampler(keys, whole).inactive();
        double[] counts = new double[2];
        for (boolean removed : inactive) {
            counts[removed ? 1 : 0]++;
        }
        communicator.sum(counts);
        if (counts[0] == 0) {
            throw new InputException(
                    keys.active != null ? "mesh.active" : "rock.porosity",
                    "no cell is active: each is removed, or has no porosity or no permeability");
        }
        return counts[1] == 0
                ? whole
                : whole.without(inactive).mesh().rebalance().mesh();
    }

    private int[] materials(Mesh mesh) {
        RockSampler survey = new RockSampler(keys, mesh);
        return IntStream.range(0, mesh.cellsWithGhosts()).map(survey::material).toArray();
    }

    /** Reads the initial state anew on an adapted mesh. Merged cells keep what was carried into them, and so each phase's volume. */
    public MeshState refilled(MeshState adapted, int halvings) {
        return filled(adapted.model(), adapted.state(), keys.level + halvings);
    }

    private MeshState filled(MeshModel model, @Nullable State carried, int level) {
        Mesh mesh = model.mesh();
        int[] materials = model.medium().material();
        CellPolynomials pressure = function(mesh, materials, forms.pressure().degree(), this::pressureOf);
        CellPolynomials saturation;
        if (keys.start != null) {
            double[] pressures = new double[materials.length];
            double[] saturations = new double[materials.length];
            keys.start.fill(model.materials(), model.problem().fluids(), pressures, saturations);
            pressure = CellPolynomials.constant(mesh, pressure.degree(), pressures);
            saturation = CellPolynomials.constant(mesh, forms.saturation().degree(), saturations);
        } else {
            saturation = function(mesh, materials, forms.saturation().degree(), this::saturationOf);
            lowerToWetting(model, pressure, saturation);
        }
        double[] means = saturation.means();
        int stride = saturation.stride();
        for (int cell = 0; carried != null && cell < means.length; cell++) {
            if (mesh.level(cell) < level) {
                means[cell] = carried.saturation()[cell];
                if (carried.function() != null) {
                    System.arraycopy(
                            carried.function().values(), stride * cell, saturation.values(), stride * cell, stride);
                }
            }
        }
        State state = State.ofSaturation(
                model.medium(),
                model.problem().fluids(),
                0,
                means,
                forms.saturation().keepsFunction() ? saturation : null,
                new PressureField(pressure, new double[3 * mesh.cellsWithGhosts()]));
        model.materials().start(state.saturation(), state.pressure());
        return new MeshState(model, state);
    }

    /** Takes the capillary pressure off the cells whose non-wetting pressure is given. */
    private void lowerToWetting(MeshModel model, CellPolynomials pressure, CellPolynomials saturation) {
        List<Material> materials = keys.materials();
        if (materials.stream().anyMatch(material -> material.nonwettingPressure != null)) {
            double[] p = pressure.means();
            double[] s = saturation.means();
            for (int cell = 0; cell < p.length; cell++) {
                if (materials.get(model.medium().material()[cell]).nonwettingPressure != null) {
                    p[cell] -= model.materials().atRest(cell, p[cell]).capillaryPressure(s[cell]);
                }
            }
            pressure.shiftTo(p);
        }
    }

    private Field pressureOf(int material) {
        Material own = keys.materials().get(material);
        return keys.exact != null
                ? keys.exact.pressure()
                : keys.start != null
                        ? keys.start.roughPressure()
                        : Objects.requireNonNullElse(own.nonwettingPressure, own.pressure);
    }

    private Field saturationOf(int material) {
        Field given =
                keys.exact != null ? keys.exact.saturation() : keys.materials().get(material).saturation;
        if (given == null) {
            throw new InputException(keys.prefix(material) + "initial.saturation", "is required");
        }
        return given;
    }

    /** Interpolates the materials' fields. Where they differ, the function is each cell's own mean. */
    private CellPolynomials function(Mesh mesh, int[] materials, int degree, IntFunction<Field> fieldOf) {
        double[] present = new double[keys.regions.size() + 1];
        for (int material : materials) {
            present[material] = 1;
        }
        communicator.max(present);
        Map<Integer, Field> fields = new HashMap<>();
        IntStream.range(0, present.length).filter(i -> present[i] > 0).forEach(i -> fields.put(i, fieldOf.apply(i)));
        if (Set.copyOf(fields.values()).size() == 1) {
            return CellPolynomials.interpolate(
                    mesh, degree, fields.values().iterator().next(), 0);
        }
        CellValues cursor = new CellValues(mesh, 1, 2 * degree + 1);
        double[] x = new double[3];
        double[] means = new double[materials.length];
        for (int cell = 0; cell < means.length; cell++) {
            Field field = Objects.requireNonNull(fields.get(materials[cell]));
            double central =
                    field.at(mesh.centres()[3 * cell], mesh.centres()[3 * cell + 1], mesh.centres()[3 * cell + 2], 0);
            double excess = 0;
            cursor.at(cell);
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                excess += cursor.weight(q) * (field.at(x[0], x[1], x[2], 0) - central);
            }
            means[cell] = central + excess / mesh.volumes()[cell];
        }
        return CellPolynomials.constant(mesh, degree, means);
    }
}
