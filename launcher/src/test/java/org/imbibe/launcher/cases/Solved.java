package org.imbibe.launcher.cases;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.engine.MeshScopes;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.launcher.binding.Binder;
import org.imbibe.launcher.binding.Wiring;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.mesh.builtin.DistortedBox;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.PressureField;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.Problem;
import org.imbibe.physics.twophase.setup.RockSampler;

/** The flow of a case's first step, on a mesh that the test may cut up and refine as it likes. */
record Solved(MeshModel model, State start, Flow flow) {
    static final double DARCY = 9.869233e-13;

    private static final Catalog CATALOG = new Catalog(List.of());

    static final class Bound {
        @Parameter(value = "The case.", key = Parameter.INLINE)
        Case keys;

        @Inject
        MeshScopes scopes;
    }

    /** Solves on the case's own mesh. */
    static Solved of(String... parts) {
        return on(source -> build(source), parts);
    }

    /** Solves on the mesh that a function makes, given the case's own source. */
    static Solved on(Function<MeshSource, Mesh> meshes, String... parts) {
        return on(Workers.SERIAL, meshes, parts);
    }

    static Solved on(Workers workers, Function<MeshSource, Mesh> meshes, String... parts) {
        String text = Ran.FLUIDS + "mesh = box\ntime.end = 1000\n" + String.join("\n", parts);
        Binder binder = new Binder(
                new CaseKeys(CaseSource.of(text, Path.of("")), note -> {}),
                CATALOG,
                new Wiring(workers, Communicator.ALONE, CATALOG),
                new NoteLog(note -> {}));
        Bound bound = new Bound();
        binder.fill(bound, "");
        Case keys = bound.keys;
        PressureForm form = binder.select(PressureForm.class, "pressure", "harmonic", "pressure");
        binder.finish();
        Mesh whole = meshes.apply(keys.mesh);
        Mesh mesh = whole.without(new RockSampler(keys, whole).inactive()).mesh();
        MeshModel model = new Problem(keys, bound.scopes, 0).on(new RockSampler(keys, mesh).medium());
        PressureField pressure = new PressureField(
                CellPolynomials.interpolate(mesh, form.degree(), keys.material.pressure, 0),
                new double[3 * mesh.cellsWithGhosts()]);
        double[] saturation = CellPolynomials.interpolate(mesh, 1, keys.material.saturation, 0)
                .means();
        State start = State.ofSaturation(
                model.medium(),
                model.problem().fluids(),
                0,
                saturation,
                CellPolynomials.constant(mesh, 1, saturation),
                pressure);
        try (PressureStage stage = form.on(model.components())) {
            stage.check(start);
            return new Solved(model, start, stage.solve(start, null, keys.time.end));
        }
    }

    static Mesh build(MeshSource source) {
        return source.build(0, 1, Workers.SERIAL, Communicator.ALONE);
    }

    /** Returns a unit square or cube: a box, or a distorted {@link DistortedBox} of the named kind. */
    static Mesh unit(String kind, int dimension, int cells) {
        double[] size = new double[dimension];
        int[] counts = new int[dimension];
        Arrays.fill(size, 1);
        Arrays.fill(counts, cells);
        return build(
                kind.equals("BOX")
                        ? Box.of(size, counts)
                        : DistortedBox.of(DistortedBox.Kind.valueOf(kind), size, counts, 0.15));
    }

    /** Returns the keys of a unit square or cube with the same keys on each of its sides. */
    static String unitKeys(int dimension, String... onSides) {
        return "mesh.size = 1" + ", 1".repeat(dimension - 1) + "\nmesh.cells = 1" + ", 1".repeat(dimension - 1) + "\n"
                + Stream.of(onSides)
                        .map(key -> "boundary.all.where = 1\nboundary.all." + key + "\n")
                        .collect(Collectors.joining());
    }

    /** Refines a fifth of the cells at random, some times over. */
    static Mesh roughened(Mesh coarse, int rounds, long seed) {
        Random random = new Random(seed);
        Mesh mesh = coarse;
        for (int round = 0; round < rounds; round++) {
            mesh = refined(mesh, cell -> cell == 0 || random.nextInt(5) == 0);
        }
        return mesh;
    }

    static Mesh refined(Mesh mesh, IntPredicate marked) {
        int[] levels = IntStream.range(0, mesh.cells())
                .map(cell -> mesh.level(cell) + (marked.test(cell) ? 1 : 0))
                .toArray();
        return mesh.adapt(levels, (first, count) -> false).mesh();
    }

    Mesh mesh() {
        return model.mesh();
    }

    /** Returns the greatest distance of the pressure from a function at any quadrature point. */
    double pressureError(Field exact) {
        CellPolynomials pressure = flow.pressure().function();
        CellValues cursor = new CellValues(mesh(), pressure.degree(), 4);
        double[] x = new double[3];
        double worst = 0;
        for (int cell = 0; cell < mesh().cells(); cell++) {
            cursor.at(cell);
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                worst = Math.max(worst, Math.abs(cursor.value(q, pressure) - exact.at(x[0], x[1], x[2], 0)));
            }
        }
        return worst;
    }

    /** Returns the greatest flux through a face. */
    double greatestFlux() {
        return Arrays.stream(flow.flux()).map(Math::abs).max().orElseThrow();
    }

    /** Returns what each cell gains through its faces and terms. */
    double[] gains() {
        double[] gains = new double[mesh().cells()];
        Faces faces = mesh().faces();
        for (int face = 0; face < faces.count(); face++) {
            gains[faces.inner()[face]] -= flow.flux()[face];
            if (face < faces.interior()) {
                gains[faces.outer()[face]] += flow.flux()[face];
            }
        }
        for (int term = 0; term < flow.terms().count(); term++) {
            gains[flow.terms().cell(term)] += flow.terms().rate(term);
        }
        return gains;
    }

    /** Returns the rates of the connections of a well, by its number in the case. */
    double[] connections(int well) {
        return IntStream.range(0, flow.terms().count())
                .filter(term -> flow.terms().account(term) == well)
                .mapToDouble(flow.terms()::rate)
                .toArray();
    }

    double rate(int well) {
        return Arrays.stream(connections(well)).sum();
    }
}
