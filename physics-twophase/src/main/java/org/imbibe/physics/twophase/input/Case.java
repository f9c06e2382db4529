package org.imbibe.physics.twophase.input;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.api.sensor.RefinementCriterion;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.mesh.MeshSource;
import org.imbibe.physics.twophase.exact.ExactSolution;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.Centrifuge;
import org.imbibe.physics.twophase.model.Fluid;
import org.imbibe.physics.twophase.model.LawDefinition;
import org.imbibe.physics.twophase.model.Source;
import org.imbibe.physics.twophase.scheme.InitialState;
import org.imbibe.physics.twophase.wells.Well;
import org.jspecify.annotations.Nullable;

/** Every key of a two-phase case but those of the discrete forms. */
public final class Case {
    /** The names that formulas have already. */
    private static final String TAKEN =
            "[xyzskpv]|se|phi|type|pi|if|abs|min|max|floor|mod|sqrt|exp|log|sin|cos|a?tanh?";

    @Parameter(value = "The coarse mesh.", plugin = "box")
    public MeshSource mesh;

    @Parameter(value = "Uniform refinements at the start.", key = "mesh.level", min = 0, max = 18)
    public int level;

    @Parameter(value = "The depth of a 2D model.", key = "mesh.thickness", unit = Quantity.LENGTH, above = 0)
    public double thickness = 1;

    @Parameter(value = "Zero removes a cell.", key = "mesh.active")
    public @Nullable Field active;

    @Parameter(value = "A whole number for each cell, such as SATNUM or a facies.", key = "rock.type")
    public @Nullable Field rockType;

    @Parameter(value = "The rock, its laws and its initial state, outside all regions.", key = Parameter.INLINE)
    public Material material;

    @Parameter(value = "Parts of the domain. The last that matches wins.", key = "region", inherits = true)
    public Map<String, Region> regions = Map.of();

    @Parameter("The wetting phase.")
    public Fluid wetting;

    @Parameter("The non-wetting phase.")
    public Fluid nonwetting;

    @Parameter(value = "The acceleration of gravity, as a vector.", unit = Quantity.ACCELERATION)
    public double @Nullable [] gravity;

    @Parameter(value = "Open parts of the boundary. The rest is closed.", key = "boundary")
    public Map<String, Boundary> boundaries = Map.of();

    @Parameter("A centrifuge, which sets the body force and both ends of the core.")
    public @Nullable Centrifuge centrifuge;

    @Parameter(value = "Distributed sources and sinks.", key = "source")
    public Map<String, Source> sources = Map.of();

    @Parameter(value = "Wells.", key = "well")
    public Map<String, Well> wells = Map.of();

    @Parameter("The state at time zero, in place of the keys under initial.")
    public @Nullable InitialState start;

    @Parameter("A manufactured solution.")
    public @Nullable ExactSolution exact;

    @Parameter("The length of the run and of its steps.")
    public Timing time;

    @Parameter(
            value = "A capillary curve that is infinite at an end follows its tangent within this much of that end.",
            key = "regularization.saturation",
            min = 1e-6,
            max = 0.2)
    public double cutoff = 0.01;

    @Parameter(value = "Artificial viscosity.", plugin = "entropy-viscosity")
    public Stabilizer stabilizer;

    @Parameter(value = "Where the mesh should be fine.", plugin = "none")
    public RefinementCriterion refinement;

    @Parameter("The limits of adaptation.")
    public Adaptation adapt;

    @Parameter(value = "The linear solver.", plugin = "gmres")
    public LinearSolver solver;

    @Inject
    public Notes notes;

    /** Whether the pressure's fluxes are two-point, which decides how a reservoir grid is measured. No key sets it. */
    public boolean twoPoint;

    /** Returns the key of the first factor on faces that is given. */
    public Optional<String> faceMultiplierKey() {
        return IntStream.rangeClosed(0, regions.size())
                .boxed()
                .flatMap(i -> materials().get(i).multipliers.sideKey().map(key -> prefix(i) + key).stream())
                .findFirst();
    }

    /** Returns the material outside all regions, then that of each region. */
    public List<Material> materials() {
        return Stream.concat(Stream.of(material), regions.values().stream().map(region -> region.material))
                .toList();
    }

    /** Returns what stands before the keys of a material: nothing, or {@code region.NAME.}. */
    public String prefix(int material) {
        return material == 0 ? "" : "region." + List.copyOf(regions.keySet()).get(material - 1) + ".";
    }

    /** Returns the laws of each of the {@link #materials}. A region has the properties of the top level besides its own. */
    public List<LawDefinition> laws() {
        List<LawDefinition> laws = new ArrayList<>();
        for (Material own : materials()) {
            String prefix = prefix(laws.size());
            Map<String, Field> properties = new HashMap<>();
            for (Material giver : List.of(material, own)) {
                giver.properties.forEach(
                        (name, property) -> properties.put(propertyName(name, prefix), property.value));
            }
            laws.add(new LawDefinition(
                    prefix, own.relperm, own.capillary, own.residualWetting, own.residualNonwetting, properties));
        }
        return laws;
    }

    private static String propertyName(String written, String prefix) {
        String name = written.toLowerCase(Locale.ROOT);
        if (!name.matches("\\p{L}[\\p{L}\\d_-]*") || name.matches(TAKEN)) {
            throw new InputException(
                    prefix + "rock.property." + written,
                    "a formula could not read this name. Begin it with a letter, and avoid the names of variables and functions");
        }
        return name;
    }

    /** Returns every field that drives the flow from outside. */
    public List<Field> drivers() {
        List<@Nullable Field> fields = new ArrayList<>();
        for (Boundary b : boundaries.values()) {
            Collections.addAll(
                    fields,
                    b.heldPressure(),
                    b.saturation(),
                    b.inflow(),
                    b.rate(),
                    b.wettingFraction(),
                    b.capillaryPressure());
        }
        fields.add(centrifuge == null ? null : centrifuge.speed());
        for (Source source : sources.values()) {
            Collections.addAll(fields, source.rate(), source.wettingFraction());
        }
        for (Well well : wells.values()) {
            fields.addAll(well.controls());
        }
        if (exact != null) {
            Collections.addAll(fields, exact.pressure(), exact.saturation());
        }
        return fields.stream().filter(Objects::nonNull).toList();
    }
}
