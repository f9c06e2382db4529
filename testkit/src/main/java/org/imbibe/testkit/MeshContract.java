package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.api.Domain;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;

/** The contract of mesh plugins. Building a mesh refuses cells that are flat or folded; these checks find the rest. */
final class MeshContract {
    private static final double ROUNDING = 1e-9;

    private MeshContract() {}

    static void add(Checks<MeshSource> checks) {
        checks.add("cells have volume and lie in the domain", MeshContract::fillsDomain);
        checks.add("cells that touch share their vertices", source -> hasNoCrack(build(source, 0)));
        checks.add("each named boundary has a face", source -> {
            Map<String, String> unusable = build(source, 0).unusableNames();
            require(unusable.isEmpty(), () -> String.join("; ", unusable.values()));
        });
        checks.add("refinement keeps the volume", source -> {
            Mesh coarse = build(source, 0);
            double volume = Arrays.stream(coarse.volumes()).sum();
            double fine =
                    coarse.regular() ? Arrays.stream(build(source, 1).volumes()).sum() : volume;
            require(Math.abs(fine - volume) <= ROUNDING * volume, () -> volume + " m3 become " + fine);
        });
        checks.add("the same parameters give the same mesh, as a checkpoint needs", source -> {
            Mesh first = build(source, 0);
            source.prepare();
            Mesh again = source.restore(first.leaves(), 1, Workers.SERIAL, Communicator.ALONE);
            require(Arrays.equals(first.centres(), again.centres()), () -> "the cells differ the second time");
        });
    }

    private static Mesh build(MeshSource source, int level) {
        return source.build(level, 1, Workers.SERIAL, Communicator.ALONE);
    }

    private static void fillsDomain(MeshSource source) {
        Mesh mesh = build(source, 0);
        Domain domain = source.domain();
        require(mesh.cells() == source.cells(), () -> mesh.cells() + " cells are built of " + source.cells());
        for (int cell = 0; cell < mesh.cells(); cell++) {
            boolean sound = mesh.volume(cell) > 0;
            for (int axis = 0; axis < domain.dimension(); axis++) {
                sound &= mesh.centre(cell, axis) > domain.low(axis) && mesh.centre(cell, axis) < domain.high(axis);
            }
            int at = 3 * cell;
            require(sound, () -> "the cell at " + point(mesh.centres(), at) + " does not");
        }
    }

    /** A boundary face with a cell just beyond it is a wall inside the mesh. Only a mesh with faults may have any. */
    private static void hasNoCrack(Mesh mesh) {
        Faces faces = mesh.faces();
        double[] beyond = new double[3];
        for (int face = faces.interior(); mesh.regular() && face < faces.count(); face++) {
            int cell = faces.inner()[face];
            int at = 3 * face;
            double step = 1e-3 * mesh.volume(cell) / faces.areas()[face];
            Arrays.setAll(beyond, axis -> faces.centres()[at + axis] + step * faces.normals()[at + axis]);
            int found = mesh.locate(beyond[0], beyond[1], beyond[2], new double[3]);
            require(
                    found < 0 || found == cell || named(mesh, face),
                    () -> "nothing can flow through the face at " + point(faces.centres(), at)
                            + ". Give both cells the same vertices, or name the face as a boundary if a wall is meant");
        }
    }

    private static boolean named(Mesh mesh, int face) {
        return IntStream.range(0, mesh.boundaryNames().size()).anyMatch(name -> mesh.onBoundary(face, name));
    }

    private static String point(double[] vectors, int at) {
        return Arrays.toString(Arrays.copyOfRange(vectors, at, at + 3));
    }
}
