package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.imbibe.launcher.run.Destination;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The answer does not depend on the number of ranks, which threads play here. */
class ManyRanksTest {
    private static final double TOLERANCE = 1e-6;

    /** Newton's method leaves 1e-6 of saturation in each implicit substep, whatever the solver's tolerance. */
    private static final double CAPILLARY_TOLERANCE = 2e-5;

    static final String SQUARE = Ran.FLUIDS + """
            mesh = box
            mesh.size = 1, 1
            mesh.cells = 12, 10
            rock.permeability = 1 + 0.8 * sin(7 * x + 1) * cos(5 * y) D
            time.end = 5000
            """;
    static final String CUBE = SQUARE + "mesh.size = 1, 1, 1\nmesh.cells = 5, 4, 6\n";
    static final String SIDES = "boundary.xmin.inflow = 1e-5\nboundary.xmax.pressure = 0\n";
    static final String ADAPTIVE = """
            mesh.cells = 3, 2
            mesh.level = 2
            refinement = entropy-residual
            adapt.min-level = 0
            adapt.max-level = 3
            """;
    static final String ADAPTIVE_CUBE = CUBE + ADAPTIVE + "mesh.cells = 2, 1, 1\nmesh.level = 1\nadapt.max-level = 2\n";
    static final String WELLS = """
            well.I.position = 0.5, 0.5
            well.I.rate = 1e-5
            well.I.radius = 0.005
            well.P.position = 0.93, 0.88
            well.P.pressure = 0
            well.P.radius = 0.005
            """;
    private static final String SOURCES = """
            source.in.rate = if(x < 0.25 && y < 0.3, 1e-4, 0)
            source.out.rate = if(x > 0.75 && y > 0.7, -1e-4, 0)
            """;
    private static final String SQUEEZED =
            "wetting.compressibility = 1e-4 1/bar\nnonwetting.compressibility = 1e-3 1/bar\n";
    private static final String LENS = """
            region.lens.where = x > 0.6 && y > 0.6
            region.lens.rock.porosity = 0.1
            region.lens.relperm = brooks-corey
            region.lens.relperm.lambda = 2
            region.lens.initial.saturation = 0.3
            """;
    private static final String QUADRATIC = "pressure.degree = 2\nsaturation.degree = 2\n";
    private static final String CAPILLARY =
            "capillary = brooks-corey\ncapillary.entry-pressure = 1 kPa\ncapillary.lambda = 2\n";
    private static final String BARRIER = "region.fine.where = x > 0.5\nregion.fine.capillary.entry-pressure = 2 kPa\n";
    private static final String PAPER = "scheme = lee-wheeler\ntime.step = 50\ntime.end = 200\n";
    private static final String MESHES = "../mesh/src/test/resources/org/imbibe/mesh/";

    @TempDir
    Path folder;

    static Stream<Arguments> cases() {
        return Stream.of(
                argumentSet("uniform", 2, SQUARE + SIDES),
                argumentSet("tensor", 3, SQUARE + SIDES + "rock.permeability-xy = 0.1 D"),
                argumentSet("adaptive", 4, SQUARE + SIDES + ADAPTIVE),
                argumentSet("adaptive, by fractions", 3, SQUARE + SIDES + ADAPTIVE + "adapt.marking = fraction"),
                argumentSet("adaptive, with a cell limit", 3, SQUARE + SIDES + ADAPTIVE + "adapt.max-cells = 150"),
                argumentSet("adaptive in 3D, with gravity", 3, ADAPTIVE_CUBE + SIDES + "gravity = 0, 0, -9.81"),
                argumentSet("compressible", 3, SQUARE + SIDES + SQUEEZED),
                argumentSet("a well on a cut", 4, SQUARE + WELLS),
                argumentSet("wells through ranks", 4, CUBE + WELLS + SQUEEZED + "gravity = 0, 0, -9.81"),
                argumentSet("wells, adaptive", 3, ADAPTIVE_CUBE + WELLS),
                argumentSet("wells on rates alone", 3, CUBE + WELLS + "well.P.pressure =\nwell.P.rate = -1e-5"),
                argumentSet("closed, with sources", 3, SQUARE + SOURCES),
                argumentSet(
                        "closed, overturning",
                        4,
                        SQUARE + "gravity = 0, -9.81\ninitial.saturation = if(x < 0.5, 1, 0)\ntime.end = 5e4"),
                argumentSet(
                        "a pocket over four ranks",
                        4,
                        SQUARE + SIDES + "mesh.cells = 12, 12\n"
                                + "mesh.active = abs(max(abs(x - 0.5), abs(y - 0.5)) - 0.21) > 0.02"),
                argumentSet("a rank's cells inactive", 4, SQUARE + SIDES + ADAPTIVE + "mesh.active = y > 0.5"),
                argumentSet("regions, adaptive", 3, SQUARE + SIDES + ADAPTIVE + LENS),
                argumentSet(
                        "hysteresis, adaptive",
                        3,
                        SQUARE + SIDES + ADAPTIVE
                                + "relperm = killough\nrelperm.max-trapped = 0.3\ninitial.saturation = 0.2"),
                argumentSet(
                        "laws that vary and read the rock and the flow, adaptive", 3, SQUARE + SIDES + ADAPTIVE + """
                                adapt.max-level = 2
                                time.end = 2000
                                residual.nonwetting = 0.1 * y
                                rock.property.n = 2 + x
                                relperm = formula
                                relperm.wetting = se^(1 + v / 1e-5 + k / 1e-12)
                                relperm.nonwetting = (1 - se)^n
                                """),
                argumentSet("fewer cells than ranks", 4, SQUARE + SIDES + "mesh.cells = 3, 1\ngravity = 0, -9.81"),
                argumentSet("one cell at first", 4, SQUARE + SIDES + ADAPTIVE + "mesh.cells = 1, 1\nmesh.level = 0"),
                argumentSet("wells, and empty ranks", 4, SQUARE + WELLS + "mesh.cells = 1, 3"),
                argumentSet("triangles and quadrilaterals", 3, gmsh("mixed-41.msh", 1)),
                argumentSet("hexahedra", 4, gmsh("hexahedra-41.msh", 1)),
                argumentSet("tetrahedra", 3, gmsh("tetrahedra-22.msh", 0)),
                argumentSet("quadratic, adaptive", 3, SQUARE + SIDES + ADAPTIVE + QUADRATIC + "adapt.max-level = 2"),
                argumentSet("quadratic, with wells in 3D", 4, CUBE + WELLS + QUADRATIC + "mesh.cells = 3, 2, 3"),
                argumentSet("quadratic, with empty ranks", 4, SQUARE + SIDES + QUADRATIC + "mesh.cells = 3, 1"),
                argumentSet("consistent mass", 3, SQUARE + SIDES + "saturation.consistent-mass = true"),
                argumentSet("capillary", 3, SQUARE + SIDES + CAPILLARY),
                argumentSet("a capillary barrier, adaptive", 4, SQUARE + SIDES + ADAPTIVE + CAPILLARY + BARRIER),
                argumentSet("capillary, with wells in 3D", 3, CUBE + WELLS + CAPILLARY + "gravity = 0, 0, -9.81"),
                argumentSet(
                        "imbibition",
                        3,
                        SQUARE + CAPILLARY + "boundary.xmin.pressure = 0\nboundary.xmin.saturation = 1"),
                argumentSet("capillary, with empty ranks", 4, SQUARE + SIDES + CAPILLARY + "mesh.cells = 3, 1"),
                argumentSet("steps that flush the mesh", 3, SQUARE + SIDES + "time.end = 2e7\ntime.step = 1e7"),
                argumentSet("iterative coupling", 3, SQUARE + SIDES + "coupling = iterative\ntime.end = 1000"),
                argumentSet("example 1", 3, example("1", "time.end = 50")),
                argumentSet("example 2, quadratic", 4, example("2-iterative", "degree = 2\ntime.end = 30")),
                argumentSet("example 5", 3, example("5", "finest = 3\ntime.end = 1000")),
                // With the example's own compressibility, rounding would set the level of pressure.
                argumentSet(
                        "example 7",
                        4,
                        example(
                                "7",
                                "finest = 3\ntime.step = 400\ntime.end = 2000\nwetting.compressibility = 1e-7 1/atm")),
                argumentSet(
                        "example 8",
                        3,
                        example("8", "finest = 5\ntime.end = 5e4\nwetting.compressibility = 1e-7 1/atm")),
                argumentSet("lee-wheeler, with empty ranks", 4, SQUARE + SIDES + PAPER + "mesh.cells = 3, 1"),
                argumentSet("lee-wheeler, with wells", 3, CUBE + WELLS + PAPER));
    }

    private static String example(String number, String changes) {
        return "include = ../examples/example-" + number + ".properties\n" + changes;
    }

    private static String gmsh(String file, int deepest) {
        return Ran.FLUIDS + SIDES + "mesh = gmsh\nmesh.path = " + MESHES + file + "\ntime.end = 4000\n"
                + (deepest == 0 ? "" : "refinement = saturation-jump\nadapt.max-level = " + deepest + "\n");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void severalRanksGiveTheAnswerOfOne(int ranks, String text) {
        SpreadRun spread = SpreadRun.on(ranks, text);
        SpreadRun alone = SpreadRun.on(1, text);
        spread.agreesWith(alone, text.contains(CAPILLARY) ? CAPILLARY_TOLERANCE : TOLERANCE);
        assertThat(spread.figure("mass_balance_error")).isCloseTo(alone.figure("mass_balance_error"), within(1e-9));
    }

    @Test
    void aRunResumesOnOtherNumbersOfRanks() {
        String text = SQUARE + ADAPTIVE + WELLS + LENS + "output.count =\noutput.times = 1000, 3000, 5000\n";
        Path cut = folder.resolve("cut");
        SpreadRun.on(3, new Destination(cut, Destination.Mode.NEW), text, "time.end = 1000\ntime.step = 250");
        SpreadRun.on(1, new Destination(cut, Destination.Mode.RESUME), text, "time.end = 3000\ntime.step = 250");
        SpreadRun resumed = SpreadRun.on(4, new Destination(cut, Destination.Mode.RESUME), text, "time.step = 250");
        SpreadRun whole = SpreadRun.on(
                2, new Destination(folder.resolve("whole"), Destination.Mode.NEW), text, "time.step = 250");
        resumed.agreesWith(whole, TOLERANCE);
        assertThat(numbers(cut.resolve("history.csv"))).hasSameSizeAs(numbers(folder.resolve("whole/history.csv")));
    }

    @Test
    void ranksWriteOneSetOfResultFiles() {
        String text = SQUARE + SIDES + ADAPTIVE + """
                output.formats = vtu, csv, html
                output.line.across.from = 0, 0.5
                output.line.across.to = 1, 0.5
                output.line.across.points = 25
                """;
        Path one = folder.resolve("one");
        Path four = folder.resolve("four");
        SpreadRun.on(1, new Destination(one, Destination.Mode.NEW), text);
        SpreadRun.on(4, new Destination(four, Destination.Mode.NEW), text);
        for (String name : List.of("history.csv", "cells-0001.csv", "line-across-0001.csv")) {
            double[] expected = numbers(one.resolve(name));
            double[] found = numbers(four.resolve(name));
            assertThat(found).as(name).hasSameSizeAs(expected);
            for (int i = 0; i < found.length; i++) {
                assertThat(found[i]).as(name).isCloseTo(expected[i], within(TOLERANCE * (1 + Math.abs(expected[i]))));
            }
        }
        assertThat(four.resolve("fields.pvd")).content().contains("fields-0001.pvtu");
        assertThat(four.resolve("report.html")).isNotEmptyFile();
    }

    static double[] numbers(Path table) {
        try (Stream<String> lines = Files.lines(table)) {
            return lines.skip(1)
                    .flatMap(line -> Stream.of(line.split(",")))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
