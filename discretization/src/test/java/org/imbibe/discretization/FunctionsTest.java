package org.imbibe.discretization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.builtin.DistortedBox;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Functions on distorted meshes with hanging nodes. */
class FunctionsTest {
    static Stream<Arguments> meshes() {
        return Stream.of(DistortedBox.Kind.values())
                .flatMap(kind -> IntStream.rangeClosed(2, kind == DistortedBox.Kind.MIXED ? 2 : 3)
                        .mapToObj(dimension -> mesh(kind, dimension)))
                .flatMap(mesh -> Stream.of(Arguments.of(mesh, 1), Arguments.of(mesh, 2)));
    }

    private static Mesh mesh(DistortedBox.Kind kind, int dimension) {
        Mesh coarse = DistortedBox.of(
                        kind,
                        Arrays.copyOf(new double[] {1, 2, 3}, dimension),
                        Arrays.copyOf(new int[] {2, 2, 2}, dimension),
                        0.15)
                .build(0, dimension == 2 ? 3 : 1, Workers.SERIAL, Communicator.ALONE);
        return moved(coarse, cell -> cell % 3 == 0 ? 1 : 0).mesh();
    }

    private static Mesh.Change moved(Mesh mesh, IntUnaryOperator levels) {
        return mesh.adapt(IntStream.range(0, mesh.cells()).map(levels).toArray(), (first, count) -> true);
    }

    private static CellPolynomials random(EgSpace space) {
        return space.expand(new Random(1).doubles(space.size()).toArray());
    }

    private static double integral(CellPolynomials function) {
        double[] means = function.means();
        return IntStream.range(0, means.length)
                .mapToDouble(cell -> means[cell] * function.mesh().volumes()[cell])
                .sum();
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void bothSidesOfAFaceShareItsPointsAndSeeAConstantJump(Mesh mesh, int degree) {
        CellPolynomials function = random(new EgSpace(mesh, degree, 0));
        SideValues inner = new SideValues(mesh, degree, 4);
        SideValues outer = new SideValues(mesh, degree, 4);
        double[] here = new double[3];
        double[] there = new double[3];
        for (int face = 0; face < mesh.faces().interior(); face++) {
            inner.at(2 * face);
            outer.at(2 * face + 1);
            double jump = inner.value(0, function) - outer.value(0, function);
            double area = 0;
            for (int q = 0; q < inner.points(); q++) {
                inner.position(q, here);
                outer.position(q, there);
                assertThat(here).containsExactly(there, within(1e-13));
                assertThat(inner.value(q, function) - outer.value(q, function)).isCloseTo(jump, within(1e-13));
                for (int axis = 0; axis < 3; axis++) {
                    area += outer.weight(q)
                            * outer.normal(q, axis)
                            * mesh.faces().normals()[3 * face + axis];
                }
            }
            assertThat(area).isCloseTo(mesh.faces().areas()[face], within(1e-13));
        }
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void refiningThenCoarseningRestoresAFunction(Mesh graded, int degree) {
        Mesh mesh = moved(graded, cell -> 0).mesh();
        CellPolynomials function = random(new EgSpace(mesh, degree, 0));
        CellPolynomials fine = function.transfer(moved(mesh, cell -> mesh.level(cell) + 1));
        CellPolynomials back =
                fine.transfer(moved(fine.mesh(), cell -> fine.mesh().level(cell) - 1));
        assertThat(integral(fine)).isCloseTo(integral(function), within(1e-12));
        assertThat(back.values()).containsExactly(function.values(), within(1e-11));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void coarseningKeepsTheIntegralOfAnyFunction(Mesh mesh, int degree) {
        CellPolynomials function = random(new EgSpace(mesh, degree, 0));
        CellPolynomials coarse = function.transfer(moved(mesh, cell -> 0));
        assertThat(coarse.mesh().cells()).isLessThan(mesh.cells());
        assertThat(integral(coarse)).isCloseTo(integral(function), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void linearFunctionComesBackFromItsUnknownsAndAnyKeepsItsMeans(Mesh mesh, int degree) {
        EgSpace space = new EgSpace(mesh, degree, 0);
        CellPolynomials linear = CellPolynomials.interpolate(mesh, degree, (x, y, z, t) -> x - 2 * y + z, 0);
        assertThat(integral(linear)).isCloseTo(6 * (mesh.dimension() == 2 ? -1.5 : 0), within(1e-12));
        assertThat(space.expand(space.approximate(linear)).values()).containsExactly(linear.values(), within(1e-12));
        CellPolynomials rough = random(space);
        assertThat(space.expand(space.approximate(rough)).means()).containsExactly(rough.means(), within(1e-12));
    }
}
