package org.imbibe.discretization.hdiv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.discretization.CellMapping;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.ShapeValues;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.builtin.Box;
import org.imbibe.mesh.builtin.DistortedBox;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The reconstruction of fluxes, on meshes with hanging faces. */
class RaviartThomasTest {
    private static final int EXACTNESS = 5;

    static Stream<Arguments> elements() {
        return Stream.of("BOX 2", "TENSOR 2", "SIMPLEX 2", "MIXED 2", "BOX 3", "TENSOR 3", "SIMPLEX 3")
                .map(mesh -> mesh.split(" "))
                .flatMap(mesh ->
                        Stream.of(1, 2).map(degree -> Arguments.of(mesh[0], Integer.parseInt(mesh[1]), degree)));
    }

    private static Mesh mesh(String kind, int dimension) {
        double[] size = Arrays.copyOf(new double[] {1, 1, 1}, dimension);
        int[] cells = dimension == 2 ? new int[] {3, 3} : new int[] {2, 2, 1};
        Mesh coarse = (kind.equals("BOX")
                        ? Box.of(size, cells)
                        : DistortedBox.of(DistortedBox.Kind.valueOf(kind), size, cells, 0.15))
                .build(0, 1, Workers.SERIAL, Communicator.ALONE);
        Mesh mesh = coarse.adapt(
                        IntStream.range(0, coarse.cells())
                                .map(cell -> cell % 5 == 0 ? 1 : 0)
                                .toArray(),
                        (first, count) -> false)
                .mesh();
        Faces faces = mesh.faces();
        assertThat(IntStream.range(0, faces.interior()))
                .anyMatch(face -> mesh.level(faces.inner()[face]) != mesh.level(faces.outer()[face]));
        return mesh;
    }

    @ParameterizedTest
    @MethodSource("elements")
    void anyFluxGetsContinuousNormalsAndKeepsTheBalanceOfEveryCell(String kind, int dimension, int degree) {
        Mesh mesh = mesh(kind, dimension);
        Faces faces = mesh.faces();
        PointField flux = new PointField(mesh, EXACTNESS);
        SideValues side = new SideValues(mesh, 1, EXACTNESS);
        Random random = new Random(1);
        Arrays.setAll(flux.vectors(), k -> k % 3 < dimension ? random.nextGaussian() : 0);
        double[] outflow = new double[mesh.cells()];
        for (int face = 0; face < faces.count(); face++) {
            side.at(2 * face);
            for (int q = 0; q < side.points(); q++) {
                flux.setNormal(face, q, random.nextGaussian());
            }
            outflow[faces.inner()[face]] += flux.through(side);
            if (face < faces.interior()) {
                outflow[faces.outer()[face]] -= flux.through(side);
            }
        }
        RaviartThomas space = new RaviartThomas(mesh, degree, EXACTNESS, Workers.SERIAL);
        space.project(flux);

        SideValues other = new SideValues(mesh, 1, EXACTNESS);
        double jump = 0;
        for (int face = 0; face < faces.interior(); face++) {
            side.at(2 * face);
            other.at(2 * face + 1);
            for (int q = 0; q < side.points(); q++) {
                jump = Math.max(jump, Math.abs(normal(space, side, q) - normal(space, other, q)));
            }
        }
        assertThat(jump).isLessThan(1e-9);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            assertThat(divergence(mesh, space, cell)).isCloseTo(outflow[cell], within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
    void aPolynomialFluxOfTheDegreeIsKept(int dimension, int degree) {
        Mesh mesh = mesh("BOX", dimension);
        PointField flux = new PointField(mesh, EXACTNESS);
        CellValues inside = new CellValues(mesh, 1, EXACTNESS);
        SideValues side = new SideValues(mesh, 1, EXACTNESS);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            inside.at(cell);
            for (int q = 0; q < inside.points(); q++) {
                System.arraycopy(polynomial(inside, q, degree), 0, flux.vectors(), flux.place(cell, q), dimension);
            }
        }
        for (int face = 0; face < mesh.faces().count(); face++) {
            side.at(2 * face);
            for (int q = 0; q < side.points(); q++) {
                flux.setNormal(face, q, PointField.alongNormal(side, q, polynomial(side, q, degree)));
            }
        }
        double[] given = flux.vectors().clone();
        new RaviartThomas(mesh, degree, EXACTNESS, Workers.SERIAL).project(flux);
        assertThat(flux.vectors()).containsExactly(given, within(1e-10));
    }

    private static double[] polynomial(ShapeValues at, int q, int degree) {
        double[] x = new double[3];
        at.position(q, x);
        return new double[] {
            Math.pow(x[0] + 2 * x[1] - x[2], degree), Math.pow(x[1] - 3 * x[0], degree), Math.pow(x[0] + x[2], degree)
        };
    }

    private static double normal(RaviartThomas space, SideValues side, int q) {
        double[] point = new double[3];
        double[] vector = new double[3];
        side.reference(q, point);
        space.evaluate(side.cell(), point, vector);
        return PointField.alongNormal(side, q, vector);
    }

    /** Integrates the divergence over a cell, by differences of the field inside it. */
    private static double divergence(Mesh mesh, RaviartThomas space, int cell) {
        CellValues at = new CellValues(mesh, 1, EXACTNESS);
        CellMapping map = new CellMapping(mesh);
        at.at(cell);
        map.at(cell);
        double[] point = new double[3];
        double[] inverse = new double[9];
        double[] ahead = new double[3];
        double[] behind = new double[3];
        double sum = 0;
        for (int k = 0; k < at.points() * mesh.dimension(); k++) {
            int q = k / mesh.dimension();
            int b = k % mesh.dimension();
            at.reference(q, point);
            map.inverse(point, inverse);
            point[b] += 1e-5;
            space.evaluate(cell, point, ahead);
            point[b] -= 2e-5;
            space.evaluate(cell, point, behind);
            for (int a = 0; a < 3; a++) {
                sum += at.weight(q) * inverse[3 * b + a] * (ahead[a] - behind[a]) / 2e-5;
            }
        }
        return sum;
    }
}
