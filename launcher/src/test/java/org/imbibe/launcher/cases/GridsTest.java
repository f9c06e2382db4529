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
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs on cores, uneven blocks and corner-point grids. */
class GridsTest {
    private static final double DARCY = 9.869233e-13;
    private static final String WATER = Ran.FLUIDS + "initial.saturation = 1\ntime.end = 1\nsolver.tolerance = 1e-12\n";

    @TempDir
    Path folder;

    private String grid(String text) throws IOException {
        return "mesh = corner-point\nmesh.path = " + Files.writeString(folder.resolve("g.grdecl"), text);
    }

    /** Four by two columns on sloping pillars, 8 m deep. The three layers have other depths beyond a fault at i = 2. */
    private String faulted(double dip, String more) throws IOException {
        StringBuilder text = new StringBuilder("SPECGRID\n4 2 3 /\nCOORD\n");
        for (int pillar = 0; pillar < 15; pillar++) {
            int x = 10 * (pillar % 5);
            text.append(x + " " + 10 * (pillar / 5) + " 0 " + (x + 4) + " " + 10 * (pillar / 5) + " 8\n");
        }
        text.append("/\nZCORN\n");
        double[][] depths = {{0, 2, 5, 8}, {0, 4, 7, 8}};
        for (int at = 0; at < 8 * 24; at++) {
            text.append(depths[at % 8 / 4][(at / 32 + 1) / 2] + dip * ((at % 8 + 1) >> 1))
                    .append('\n');
        }
        return grid(text + "/\n" + more);
    }

    /** OPM Flow 2022.10 writes TRANX = 1.301814 and PORV = 97.93400, 326.7124 for these cells, in metric units. */
    @Test
    void twistedCellsHaveThePoreVolumeAndTransmissibilityOfFlow() throws IOException {
        Ran ran = Ran.run(WATER, grid("""
                SPECGRID
                2 1 1 /
                COORD
                0 0 0 2 0 10  10 1 0 13 1 10  25 0 0 26 0 10  0 10 0 1 11 10  11 12 0 13 12 10  24 10 0 26 9 10 /
                ZCORN
                0 2 3 5 1 2 1 4 4 7 8 9 5 6 7 9 /
                NTG
                0.5 0.8 /
                MULTX
                0.7 1 /
                """), """
                pressure = two-point
                rock.permeability = 10 mD
                rock.permeability-xx = 100 mD
                rock.net-to-gross = file
                rock.pore-volume-multiplier = if(x < 12, 2, 3)
                boundary.imin.inflow = 1e-6
                boundary.imax.pressure = 0
                """, "rock.net-to-gross.path = " + folder.resolve("g.grdecl"));
        double fall = Math.abs(ran.cells("pressure")[0] - ran.cells("pressure")[1]);
        assertThat(ran.last("wetting_in") * 86_400 / (fall / 1e5)).isCloseTo(1.301814, withinPercentage(1e-4));
        assertThat(ran.last("wetting_in_place")).isCloseTo(97.93400 + 326.7124, withinPercentage(1e-4));
        assertThat(ran.cells("porosity")).containsOnly(0.2);
    }

    @Test
    void theEnrichedPressureIsExactForALinearFieldAcrossAFault() throws IOException {
        Ran ran = Ran.run(
                WATER, faulted(0, ""), "boundary.all.where = 1\nboundary.all.pressure = 1e5 + 3 * x + 2 * y - 5 * z");
        assertThat(ran.distance("pressure", (x, y, z, t) -> 1e5 + 3 * x + 2 * y - 5 * z))
                .isLessThan(1e-6);
    }

    /** The halves of the two cells at the fault, 10 m together, resist as 100 m would. */
    @ParameterizedTest
    @CsvSource({
        "harmonic, mesh.fault.F.faces = 2 2 1 1 1 1 X~mesh.fault.F.multiplier = 0.1",
        "two-point, rock.multiplier-x-minus = (x > 20 && x < 30) * -0.9 + 1"
    })
    void aMultiplierAddsItsResistanceInSeries(String form, String keys) throws IOException {
        Ran ran = Ran.run(
                WATER,
                grid("DIMENS\n4 1 1 /\nDXV\n6 14 6 14 /\nDYV\n2 /\nDZV\n3 /\nTOPS\n4*0 /\n"),
                "pressure = " + form,
                keys.replace('~', '\n'),
                "rock.net-to-gross = 0.5\nboundary.xmin.pressure = 1e5\nboundary.xmax.pressure = 0");
        assertThat(ran.last("wetting_in")).isCloseTo(0.5 * DARCY * 6 * 1e5 / (1e-3 * 130), withinPercentage(1e-6));
    }

    /** The capillary pressure is 1e4 (1 − s) Pa, and the densities differ by 170 kg/m³. */
    @Test
    void aTransitionZoneStaysAtRestOnADippingFaultedGrid() throws IOException {
        Ran ran = Ran.run(Ran.FLUIDS, faulted(0.7, "MULTZ\n24*0.3 /\n"), """
                pressure = two-point
                rock.permeability-zz = 0.1 D
                gravity = 0, 0, -2
                capillary = formula
                capillary.pressure = 1e4 * (1 - s)
                initial.saturation = 0.3 - 0.034 * z
                initial.pressure = 1e5 - 2000 * z
                time.end = 100 d
                """);
        assertThat(ran.distance("saturation", (x, y, z, t) -> 0.3 - 0.034 * z)).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-point", "harmonic"})
    void aFloodAcrossAFaultIsBoundedResumesAndIsTheSameOnRanks(String form) throws IOException {
        String text = String.join("\n", Ran.FLUIDS, faulted(0.7, "MINPV\n25 /\nPINCH\n/\n"), "pressure = " + form, """
                gravity = 0, 0, -9.81
                boundary.imin.inflow = 1e-5
                boundary.imax.pressure = -830 * 9.81 * z
                time.step = 0.5 d
                time.end = 2 d
                output.formats = csv
                solver.tolerance = 1e-10
                """);
        SpreadRun.on(3, text).agreesWith(SpreadRun.on(1, text), 1e-5);
        Case flood = Ran.of(text);
        Ran whole = new Ran(flood.with("time.end", "4 d").run()).boundedAndConservative(0, 1);
        assertThat(whole.cells())
                .as("the thinnest layer beyond the fault has too few pores")
                .isEqualTo(20);
        flood.run(folder.resolve("out"));
        assertThat(flood.with("time.end", "4 d").resume(folder.resolve("out")).field("saturation"))
                .containsExactly(whole.cells("saturation"), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "mesh.level = 1, cannot be refined",
        "refinement = saturation-jump, cannot be refined",
        "scheme = lee-wheeler~time.step = 1, iipg does not support faults",
        "rock.multiplier-z = 0.5, two-point"
    })
    void whatAFaultedGridCannotDoIsRefused(String keys, String message) throws IOException {
        assertThat(Ran.refusal(WATER, faulted(0, ""), "boundary.imax.pressure = 0", keys.replace('~', '\n')))
                .contains(message);
    }

    @Test
    void aCoreStaysOneRowAsItAdaptsAndTakesInItsAreaTimesTheFlux() {
        Ran ran = Ran.run(Ran.FLUIDS, """
                mesh = core
                mesh.length = 10 cm
                mesh.diameter = 4 cm
                mesh.cells = 10
                refinement = saturation-jump
                adapt.max-level = 2
                boundary.xmin.inflow = 1e-5
                boundary.xmax.pressure = 0
                time.end = 500
                """).boundedAndConservative(0, 1);
        assertThat(ran.cells("level")).contains(2);
        assertThat(ran.cells("y")).containsOnly(0);
        assertThat(ran.last("wetting_in")).isCloseTo(Math.PI * 4e-4 * 5e-3, withinPercentage(1e-8));
    }

    @Test
    void aGroupThatGmshSavedEmptyIsNamedAsSuch() {
        assertThat(Ran.refusal(
                        WATER,
                        "mesh = gmsh\nmesh.path = ../mesh/src/test/resources/org/imbibe/mesh/mixed-22-save-all.msh",
                        "region.sand.rock.porosity = 0.1"))
                .contains("sand is named", "has no elements", "Mesh.SaveAll");
    }
}
