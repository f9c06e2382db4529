package org.imbibe.physics.twophase.setup;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.MeshScopes;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.exact.ExactSolution;
import org.imbibe.physics.twophase.exact.ManufacturedCase;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Material;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Centrifuge;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.InitialSaturation;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockClassifier;
import org.imbibe.physics.twophase.model.RockFactors;
import org.imbibe.physics.twophase.model.Schedule;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.wells.Wells;

/** What stays the same throughout a run. It builds the model on each mesh. */
public final class Problem {
    private static final double MOST_DRIFT = 0.05;

    private final Case keys;
    private final Fluids fluids;
    private final RockClassifier laws;
    private final Accounts accounts;
    private final Schedule schedule;
    private final MeshScopes scopes;

    /** That of the centrifuge, if there is one. */
    private final double speed;

    public Problem(Case keys, MeshScopes scopes, double referencePressure) {
        this.keys = keys;
        this.scopes = scopes;
        speed = speedAt(0);
        Fluids resting = new Fluids(
                keys.wetting,
                keys.nonwetting,
                referencePressure,
                keys.gravity == null ? new double[3] : Arrays.copyOf(keys.gravity, 3),
                keys.materials().stream().anyMatch(Material::compacts));
        fluids = keys.centrifuge == null ? resting : keys.centrifuge.spin(resting, speed);
        if (!fluids.linear()) {
            fluids.defect(referencePressure).ifPresent(defect -> {
                throw new InputException("at the initial pressure of " + referencePressure + " Pa, " + defect);
            });
        }
        laws = new RockClassifier(
                keys.laws(),
                keys.rockType,
                fluids.viscosity(keys.wetting),
                fluids.viscosity(keys.nonwetting),
                keys.cutoff,
                keys.notes);
        accounts = new Accounts(
                Stream.concat(keys.wells.keySet().stream(), keys.sources.keySet().stream())
                        .toList(),
                List.copyOf(keys.sources.values()),
                boundaries().entrySet().stream()
                        .filter(entry -> entry.getValue().open())
                        .map(Map.Entry::getKey)
                        .toList());
        List<Field> drivers = keys.drivers();
        schedule = new Schedule(
                keys.time.end,
                keys.time.step,
                keys.time.tolerance,
                drivers.stream()
                        .flatMapToDouble(field -> Arrays.stream(field.jumps()))
                        .sorted()
                        .toArray(),
                drivers.stream().anyMatch(field -> field.dependsOn(Field.TIME) && field.jumps().length == 0));
    }

    public Case keys() {
        return keys;
    }

    public Fluids fluids() {
        return fluids;
    }

    private Problem(Problem other, Centrifuge centrifuge, double speed) {
        keys = other.keys;
        laws = other.laws;
        accounts = other.accounts;
        schedule = other.schedule;
        scopes = other.scopes;
        this.speed = speed;
        fluids = centrifuge.spin(other.fluids, speed);
    }

    /** Returns the problem under the body force of a time, unless that is this one. */
    public Optional<Problem> changedAt(double time) {
        return keys.centrifuge == null || speedAt(time) == speed
                ? Optional.empty()
                : Optional.of(new Problem(this, keys.centrifuge, speedAt(time)));
    }

    private double speedAt(double time) {
        return keys.centrifuge == null ? 0 : keys.centrifuge.speed().at(0, 0, 0, time);
    }

    private Map<String, Boundary> boundaries() {
        return keys.centrifuge == null ? keys.boundaries : keys.centrifuge.ends(fluids, speed);
    }

    public Accounts accounts() {
        return accounts;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** Returns the model on the mesh of a medium. What it lists here is what the pieces of a scheme can inject. */
    public MeshModel on(PorousMedium rock) {
        RockSampler sampler = new RockSampler(keys, rock.mesh());
        MaterialLaws materials = laws.on(rock.with(sampler.compaction(rock)), sampler.unscaled(rock));
        if (keys.start != null) {
            materials.scaleCapillarity(keys.start.capillaryFactors(materials, fluids));
        }
        PorousMedium medium = materials.medium();
        ExactSolution exact = keys.exact;
        BoundaryConditions boundaries = new BoundaryConditions(
                medium.mesh(),
                boundaries(),
                exact == null ? null : Boundary.held(exact.pressure(), exact.saturation()));
        List<Field[]> slopes = exact == null
                ? List.of()
                : keys.materials().stream().map(Problem::rockSlopes).toList();
        Map<Class<?>, Object> parts = new HashMap<>();
        parts.put(Domain.class, keys.mesh.domain());
        parts.put(Mesh.class, medium.mesh());
        parts.put(PorousMedium.class, medium);
        parts.put(RockFactors.class, sampler.factors(medium));
        parts.put(MaterialLaws.class, materials);
        parts.put(BoundaryConditions.class, boundaries);
        parts.put(Fluids.class, fluids);
        parts.put(Accounts.class, accounts);
        parts.put(Wells.class, new Wells(keys.wells));
        parts.put(Schedule.class, schedule);
        parts.put(InitialSaturation.class, sampler.initialSaturation(medium));
        parts.put(ManufacturedCase.class, new ManufacturedCase(exact, slopes));
        parts.put(Stabilizer.class, keys.stabilizer);
        parts.put(LinearSolver.class, keys.solver);
        return new MeshModel(this, materials, boundaries, scopes.open(parts));
    }

    /**
     * Returns a situation with its mean pressure as the reference, if the fluids' properties there have drifted apart from
     * those at the present one. The sum of amounts that the pressure equation balances then stays close to a volume. All
     * processes call this together.
     */
    public Optional<MeshState> recentred(MeshState situation) {
        if (fluids.linear()) {
            return Optional.empty();
        }
        double mean = situation.state().meanPressure(situation.model().materials());
        double drift = Math.max(Math.abs(fluids.packingRatio(mean) - 1), Math.abs(fluids.mobilityRatio(mean) - 1) / 8);
        if (!(drift > MOST_DRIFT) || fluids.defect(mean).isPresent()) {
            return Optional.empty();
        }
        Problem moved = new Problem(keys, scopes, mean);
        State state = situation
                .state()
                .scaled(1 / fluids.packing(keys.wetting, mean), 1 / fluids.packing(keys.nonwetting, mean));
        return Optional.of(new MeshState(moved.on(situation.model().medium()), state));
    }

    private static Field[] rockSlopes(Material material) {
        int[] entries = {0, 3, 5, 3, 1, 4, 5, 4, 2};
        Field[] slopes = new Field[entries.length];
        Arrays.setAll(
                slopes,
                ab -> Optional.ofNullable(material.permeability(entries[ab]))
                        .flatMap(entry -> entry.derivative(ab % 3))
                        .orElse(Field.constant(0)));
        return slopes;
    }
}
