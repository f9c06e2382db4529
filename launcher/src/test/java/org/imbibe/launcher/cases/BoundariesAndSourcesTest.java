package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What boundaries and sources are asked for is done, refused or noted. */
class BoundariesAndSourcesTest {
    private static final String SHORT = Ran.CHANNEL + "mesh.cells = 10, 1\ntime.end = 100\n";
    private static final String SQUARE =
            Ran.FLUIDS + "mesh.size = 100, 100\nmesh.cells = 5, 5\ntime.end = 1000\ntime.step = 500\n";

    @TempDir
    Path folder;

    @Test
    void theHistoryHasEachBoundarysRatesAndGauge() {
        Ran ran = Ran.run(SHORT, "initial.saturation = 1\nboundary.xmax.pressure = 1 bar");
        double drop = 1e-5 * 1e-3 * 1.25 / 9.869233e-13;
        for (int row : new int[] {0, 1}) {
            assertThat(ran.history("xmin_pressure")[row]).isCloseTo(1e5 + drop, within(0.1));
            assertThat(ran.history("xmax_pressure")[row]).isEqualTo(1e5);
            assertThat(ran.history("xmin_wetting_rate")[row]).isCloseTo(6.25e-7, within(1e-16));
            assertThat(ran.history("xmax_wetting_rate")[row]).isCloseTo(-6.25e-7, within(1e-16));
        }
        assertThat(Ran.run(SHORT).last("mean_saturation")).isCloseTo(1e-5 * 100 / 0.25, within(1e-12));
    }

    @Test
    void aNameKeepsItsFacesWithinALargerOne() throws IOException {
        Path mesh = Files.writeString(folder.resolve("square.msh"), """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $PhysicalNames
                4
                2 4 "Facies 1.b"
                1 1 "inlet"
                1 2 "outlet"
                1 3 "walls"
                $EndPhysicalNames
                $Nodes
                4
                1 0 0 0
                2 1 0 0
                3 1 1 0
                4 0 1 0
                $EndNodes
                $Elements
                7
                1 1 2 1 4 4 1
                2 1 2 2 2 2 3
                3 1 2 3 1 1 2
                4 1 2 3 2 2 3
                5 1 2 3 3 3 4
                6 1 2 3 4 4 1
                7 3 2 4 1 1 2 3 4
                $EndElements
                """);
        Ran ran = Ran.run(
                Ran.FLUIDS,
                "mesh = gmsh\nmesh.path = " + mesh,
                "time.end = 5000\nregion.Facies 1.b.rock.porosity = 0.1",
                "boundary.inlet.inflow = 1e-5\nboundary.outlet.pressure = 0\nboundary.walls.inflow = 0");
        assertThat(ran.last("wetting_in")).isCloseTo(0.05, within(1e-12));
        assertThat(ran.history("nonwetting_in_place")[0]).isCloseTo(0.1, within(1e-12));
        assertThat(ran.result().notes()).singleElement().asString().contains("boundary.walls", "boundary.inlet");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boundary.lid.where = x < 0.01                         | boundary.xmin        | boundary.lid
            region.a.where = x > 50;region.a.rock.porosity = 0.1  | region.a             | x from 0.000 to 1.250 m
            boundary.xmin.inflow =;boundary.xmin.pressure = 1 bar | boundary.xmin        | fluid enters
            adapt.max-level = 3                                   | adapt.max-level      | set refinement
            time.step = 50;time.tolerance = 0.02                  | time.tolerance       | time.step
            source.s.rate = if(x > 50, 1, 0)                      | source.s.rate        | zero wherever
            source.s.rate = -1e-9;source.s.wetting-fraction = 1   | source.s.wetting     | a sink
            rock.property.w = 3                                   | rock.property.w      | no law reads it
            well.P.position = 1, 0.03;well.P.radius = 1 mm;well.P.rate = -1e-9;well.P.wetting-fraction = 1 | well.P.wetting-fraction | a producer
            rock.permeability-yy = 1 D;region.a.where = x > 1;region.a.rock.permeability = 1 mD | region.a.rock.permeability | not replace rock.permeability-yy
            rock.permeability-zz = 1 mD                           | rock.permeability-zz | 2D
            exact.pressure = x;exact.saturation = 0.5             | initial.saturation   | exact.saturation
            """)
    void whatHasNoEffectOrIsAssumedIsNoted(String change, String key, String cause) {
        assertThat(Ran.run(SHORT, change.replace(';', '\n')).result().notes())
                .anySatisfy(note -> assertThat(note).contains(key, cause));
    }

    @Test
    void theRecordOfARunRepeatsWithoutNotes() {
        assertThat(Ran.of(SHORT, "time.step = 50\noutput.formats = csv")
                        .run(folder)
                        .notes())
                .noneMatch(note -> note.contains("no effect"));
        assertThat(Case.read(folder.resolve("case.resolved.properties")).run().notes())
                .isEmpty();
    }

    @Test
    void aFractionOnAPressureBoundaryAndBillionsOfStepsAreRefused() {
        assertThat(Ran.refusal(SHORT, "boundary.xmax.wetting-fraction = 1")).contains("wetting-fraction", "saturation");
        assertThat(Ran.refusal(SHORT, "time.step = 1\ntime.end = 100 year")).contains("time.step", "3.16e+09 steps");
    }

    /** Each source gives 1e-5 m³/s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source.in.rate = 1e-5 * 4/(pi*225) * exp(-(x^2 + y^2)/225)           |
            source.in.rate = if((x-33)^2 + (y-41)^2 < 49, 1e-5/(49*pi), 0)       |
            source.in.rate = if(max(x, y) < 1.3, 1e-5/1.69, 0)                   |
            source.in.rate = if(max(x, max(y, z)) < 13, 1e-5/13^3, 0)                 | mesh.size = 100, 100, 40;mesh.cells = 3, 3, 2
            boundary.xmin.inflow = if(y < 33, 1e-5 * pi/66 * sin(pi*y/33), 0)    |
            source.in.rate = 1e-5 * 4/(pi*225) * exp(-(x^2 + y^2)/225)           | refinement = saturation-jump
            """)
    void aSourceIsIntegratedWellEnoughToBalanceAWell(String source, String mesh) {
        Ran ran = Ran.run(
                SQUARE,
                source,
                mesh == null ? "" : mesh.replace(';', '\n'),
                "well.P.position = 90, 90\nwell.P.rate = -1e-5");
        assertThat(ran.last("wetting_in")).isCloseTo(1e-2, withinPercentage(1e-4));
        assertThat(ran.last("P_wetting_rate") + ran.last("P_nonwetting_rate")).isCloseTo(-1e-5, within(1e-17));
        ran.boundedAndConservative(0, 1);
    }

    /** The corner x < 1/4 holds 1 − (3/4)^d of the unit simplex. */
    @ParameterizedTest
    @CsvSource({"2 0 1 2 3, 0.21875", "4 0 1 2 3 4, 0.0963541666667"})
    void aSourceIsIntegratedOverASimplex(String element, double volume) throws IOException {
        Path mesh = Files.writeString(
                folder.resolve("one.msh"),
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n$EndNodes\n"
                        + "$Elements\n1\n1 " + element + "\n$EndElements\n");
        Ran ran = Ran.run(
                Ran.FLUIDS,
                "mesh = gmsh\nmesh.path = " + mesh,
                "time.end = 1\ntime.step = 1",
                "boundary.all.where = 1\nboundary.all.pressure = 0\nsource.s.rate = if(x < 0.25, 1e-3, 0)");
        assertThat(ran.last("s_wetting_rate")).isCloseTo(1e-3 * volume, withinPercentage(1e-2));
    }

    @Test
    void ratesThatPartStopTheRun() {
        assertThat(Ran.refusal(
                        SQUARE,
                        "source.in.rate = 1e-5 * 4/(pi*225) * exp(-(x^2 + y^2)/225)\nrefinement = saturation-jump",
                        "well.P.position = 90, 90\nwell.P.rate = -1e-5 * (1 + t/250000)"))
                .contains("1.000000e-05 m3/s enters", "1.001000e-05 m3/s leaves");
    }

    @Test
    void cellsMergedAtTheStartKeepTheirWater() {
        Ran ran = Ran.run(SQUARE, """
                mesh.size = 1, 1
                mesh.cells = 1, 1
                mesh.level = 1
                rock.porosity = if(y < 0.5, 0.1, 0.3)
                initial.saturation = if(y < 0.5, 0.2, 0.8)
                refinement = saturation-jump
                refinement.floor = 1
                adapt.rock-contrast = 10
                adapt.saturation-contrast = 1e4
                """);
        assertThat(ran.cells("saturation")).containsExactly(new double[] {0.65}, within(1e-12));
        assertThat(ran.history("wetting_in_place")[0]).isCloseTo(0.13, within(1e-12));
    }

    /** 2000 m³ of pores at c = 1e-9 hold 2 m³ above vacuum at 10 bar, which 1e-3 m³/s takes in 2000 s. */
    @Test
    void aPressureBelowVacuumIsNotedWithItsTime() {
        Ran ran = Ran.run(
                SQUARE,
                "nonwetting.compressibility = 1e-9\ninitial.pressure = 10 bar\nsource.s.rate = -1e-7",
                "time.step = 300\ntime.end = 3000");
        assertThat(ran.result().notes())
                .filteredOn(note -> note.contains("below zero"))
                .singleElement()
                .asString()
                .containsPattern("t = (1999|2000) s");
    }

    @Test
    void theFluxRepairGrowsWithTheSolversTolerance() {
        String rough = Ran.CHANNEL
                + "mesh.cells = 40, 20\ntime.end = 100\ntime.step = 100\nrock.permeability = exp(3*sin(40*x)*sin(200*y)) D\n";
        double loose = Ran.run(rough, "solver.tolerance = 1e-2").summary("flux_repair");
        assertThat(Ran.run(rough, "solver.tolerance = 1e-9").summary("flux_repair"))
                .isLessThan(loose / 1000);
    }
}
