package org.imbibe.scheme.bounded.advection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.imbibe.api.Field;
import org.imbibe.api.Notes;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.ProcessFaces;
import org.imbibe.forms.exact.ManufacturedSolution;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.physics.twophase.exact.ManufacturedCase;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluid;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.LawDefinition;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.RockClassifier;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.junit.jupiter.api.Test;

/** Transport in flows that a stream function prescribes, so that no pressure solve takes part. */
class ExplicitTransportTest {
    private static double vortex(double x, double y) {
        return Math.pow(Math.sin(Math.PI * x) * Math.sin(Math.PI * y), 2) / Math.PI;
    }

    private static final Fluid FLUID = new Fluid(1, 1, 0);
    private static final Fluids FLUIDS = new Fluids(FLUID, FLUID, 0, new double[3]);

    private static MaterialLaws model(Mesh mesh, Field porosity, double exponent) {
        int cells = mesh.cells();
        PorousMedium medium = new PorousMedium(
                mesh,
                new int[cells],
                new double[cells],
                new double[cells],
                new double[PorousMedium.ENTRIES * cells],
                new double[0]);
        for (int cell = 0; cell < cells; cell++) {
            medium.porosity()[cell] = porosity.at(mesh.centre(cell, 0), mesh.centre(cell, 1), 0, 0);
            medium.poreVolume()[cell] = medium.porosity()[cell] * mesh.volume(cell);
            Arrays.fill(medium.permeability(), PorousMedium.ENTRIES * cell, PorousMedium.ENTRIES * cell + 2, 1e-12);
        }
        RelativePermeability relperm = new RelativePermeability() {
            @Override
            public double wetting(double se, Rock rock) {
                return Math.pow(se, exponent);
            }

            @Override
            public double nonwetting(double se, Rock rock) {
                return Math.pow(1 - se, exponent);
            }
        };
        LawDefinition laws =
                new LawDefinition("", relperm, (se, rock) -> 0, Field.constant(0), Field.constant(0), Map.of());
        return new RockClassifier(List.of(laws), null, 1, 1, 0.01, Notes.NONE).on(medium);
    }

    private static Mesh square(int cells) {
        return Box.of(new double[] {1, 1}, new int[] {cells, cells}).build(0, 1, Workers.SERIAL, Communicator.ALONE);
    }

    private static Flow flow(Mesh mesh, double sign) {
        Faces faces = mesh.faces();
        double[] flux = new double[faces.count()];
        for (int face = 0; face < faces.interior(); face++) {
            double dx = -faces.normals()[3 * face + 1] * faces.areas()[face] / 2;
            double dy = faces.normals()[3 * face] * faces.areas()[face] / 2;
            double x = faces.centres()[3 * face];
            double y = faces.centres()[3 * face + 1];
            flux[face] = sign * (vortex(x + dx, y + dy) - vortex(x - dx, y - dy));
        }
        PressureField none = new PressureField(
                CellPolynomials.constant(mesh, 1, new double[mesh.cells()]), new double[3 * mesh.cells()]);
        return new Flow(flux, new SourceTerms(), none, new double[0], 0);
    }

    private static State moved(MaterialLaws model, State state, Flow flow, double step) {
        PorousMedium medium = model.medium();
        Mesh mesh = medium.mesh();
        BoundaryConditions closed = new BoundaryConditions(mesh, Map.of(), null);
        ExplicitTransport transport = new ExplicitTransport(
                medium,
                model,
                closed,
                FLUIDS,
                new ManufacturedSolution(new ManufacturedCase(null, List.of()), model, FLUIDS),
                new Buoyancy(medium, closed, FLUIDS, new HalfTransmissibilities(medium)),
                new GradientRecovery(mesh),
                new CellStencil(mesh),
                new ProcessFaces(mesh),
                cell -> 0);
        return new ConservativeUpdate(mesh, closed, FLUIDS, new Accounts(List.of(), List.of(), List.of()))
                .apply(transport.move(state, flow, step, true).orElseThrow(), state, flow, step)
                .state();
    }

    /** Twists a profile and untwists it. Slow cells take a fraction of the substeps of fast ones. */
    private static double errorOfRoundTrip(int cells) {
        Mesh mesh = square(cells);
        MaterialLaws model = model(mesh, Field.constant(1), 1);
        double[] start = CellPolynomials.interpolate(mesh, 1, (x, y, z, t) -> 0.5 + 0.4 * Math.tanh(3 * x + y - 2), 0)
                .means();
        State state = State.ofSaturation(
                model.medium(), FLUIDS, 0, start, null, flow(mesh, 1).pressure());
        double[] end = moved(model, moved(model, state, flow(mesh, 1), 0.3), flow(mesh, -1), 0.3)
                .saturation();
        return Math.sqrt(IntStream.range(0, end.length)
                .mapToDouble(cell -> Math.pow(end[cell] - start[cell], 2))
                .average()
                .orElseThrow());
    }

    @Test
    void substepsOfDifferentLengthsKeepSecondOrder() {
        assertThat(errorOfRoundTrip(48) / errorOfRoundTrip(96)).isGreaterThan(3.6);
    }

    @Property(tries = 20, seed = "1")
    void roughDataOnRoughMeshesStaysInItsRangeAndIsConserved(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Mesh mesh = square(6);
        for (int pass = 0; pass < 2; pass++) {
            Mesh old = mesh;
            mesh = old.adapt(
                            IntStream.range(0, old.cells())
                                    .map(cell -> old.level(cell) + random.nextInt(4) / 3)
                                    .toArray(),
                            (first, count) -> true)
                    .mesh();
        }
        MaterialLaws model = model(
                mesh, (x, y, z, t) -> Math.pow(10, Math.sin(90 * x) * Math.cos(70 * y) - 1), random.nextDouble(1, 4));
        double[] start = random.doubles(mesh.cells())
                .map(draw -> draw < 0.4 ? 0.2 : draw < 0.8 ? 0.9 : draw - 0.3)
                .toArray();
        State before = State.ofSaturation(
                model.medium(), FLUIDS, 0, start, null, flow(mesh, 1).pressure());
        State after = moved(model, before, flow(mesh, 1), random.nextDouble(0.001, 0.05));
        assertThat(Arrays.stream(after.saturation()).min().orElseThrow()).isGreaterThan(0.2 - 1e-12);
        assertThat(Arrays.stream(after.saturation()).max().orElseThrow()).isLessThan(0.9 + 1e-12);
        assertThat(Arrays.stream(after.wetting()).sum())
                .isCloseTo(Arrays.stream(before.wetting()).sum(), within(1e-15));
        assertThat(after.saturation()).isNotEqualTo(start);
    }

    @Property(tries = 10, seed = "2")
    void recoveredGradientsAreExactForLinearDataOnGradedMeshes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Mesh coarse =
                Box.of(new double[] {1, 5, 0.3}, new int[] {3, 2, 4}).build(0, 1, Workers.SERIAL, Communicator.ALONE);
        Mesh mesh = coarse.adapt(random.ints(coarse.cells(), 0, 3).toArray(), (first, count) -> true)
                .mesh();
        double[] slope = random.doubles(3, -1, 1).toArray();
        double[] means = CellPolynomials.interpolate(
                        mesh, 1, (x, y, z, t) -> slope[0] * x + slope[1] * y + slope[2] * z, 0)
                .means();
        double[] gradients = new GradientRecovery(mesh).gradients(means);
        for (int i = 0; i < gradients.length; i++) {
            assertThat(gradients[i]).isCloseTo(slope[i % 3], within(1e-5));
        }
    }
}
