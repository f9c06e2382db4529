package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.launcher.Case;
import org.imbibe.launcher.run.Destination;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws that differ from cell to cell, read the flow, or remember. */
class VaryingLawsTest {
    private static final String SLAB = Ran.CHANNEL + """
            mesh.size = 1, 0.5
            mesh.cells = 8, 4
            initial.saturation = 0.3
            time.end = 3000
            """;
    private static final String TWO_REGIONS = "region.top.where = y > 0.25\nregion.top.relperm.wetting-exponent = 4\n";
    private static final String CAPILLARY =
            "capillary = brooks-corey\ncapillary.lambda = 2\ncapillary.entry-pressure = 300\n";

    /** A law that knows nothing of fields, and derives a constant from its parameter. */
    @Plugin(name = "halved", description = "Power laws.")
    public static final class Halved implements RelativePermeability {
        @Parameter(value = "Half the wetting exponent.", min = 0.5)
        private double half = 1;

        private double exponent;

        @Override
        public void prepare() {
            exponent = 2 * half;
        }

        @Override
        public double wetting(double se, Rock rock) {
            return Math.pow(se, exponent);
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            return (1 - se) * (1 - se);
        }
    }

    private static void assertSame(Ran actual, Ran expected, double tolerance) {
        assertThat(actual.cells("saturation")).containsExactly(expected.cells("saturation"), within(tolerance));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bounded", "lee-wheeler"})
    void fieldsGiveWhatTheSameRockGivesAsRegions(String scheme) {
        String common = SLAB + CAPILLARY + "time.step = 300\nscheme = " + scheme;
        Ran fields = Ran.run(common, """
                relperm.wetting-exponent = if(y > 0.25, 4, 2)
                residual.wetting = if(y > 0.25, 0.2, 0)
                capillary.entry-pressure = if(y > 0.25, 0.4, 0.3) kPa""");
        assertSame(
                fields,
                Ran.run(
                        common,
                        TWO_REGIONS,
                        "region.top.residual.wetting = 0.2\nregion.top.capillary.entry-pressure = 400"),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "relperm = halved; relperm.half = 1 + (y > 0.25)",
                "relperm = foam; relperm.reduction = 0; relperm.base.wetting-exponent = 2 + 2 * (y > 0.25)",
                "rock.property.Oil-Wet = y > 0.25; relperm.wetting-exponent = 2 + 2 * oil_wet",
                "rock.property.w = 2; region.a.where = y > 0.25; region.a.rock.property.w = 4; relperm = formula; relperm.wetting = se^w; relperm.nonwetting = (1 - se)^2",
                "rock.type = if(y > 0.25, 7, 1); region.seven.number = 7; region.seven.relperm.wetting-exponent = 4"
            })
    void eachWayToVaryALawGivesTheSameFlood(String lines) {
        Ran ran = new Ran(
                Ran.of(SLAB, lines.replace("; ", "\n")).withPlugin(Halved.class).run());
        assertSame(ran, Ran.run(SLAB, TWO_REGIONS), 1e-9);
    }

    @Test
    void residualSaturationsReadTheRock() {
        String rock = SLAB + "rock.porosity = 0.1 + 0.2 * y\n";
        assertSame(
                Ran.run(rock, "residual.wetting = 0.3 - phi\nrock.property.w = x\nresidual.nonwetting = 20 * w %"),
                Ran.run(rock, "residual.wetting = 0.2 - 0.2 * y\nresidual.nonwetting = 0.2 * x"),
                1e-9);
    }

    /** Each curve has an infinite slope at both of its ends. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "gravity = -9.81, 0",
                "capillary = let; capillary.max-pressure = 10 kPa; capillary.l = 0.7; capillary.e = 5; capillary.t = 0.6"
            })
    void infiniteSlopesDoNotStallARun(String lines) {
        String strip = SLAB + "mesh.cells = 30, 1\ninitial.saturation = 0\n" + lines.replace("; ", "\n");
        Ran steep = Ran.run(strip, """
                relperm = let
                relperm.wetting-l = 0.6
                relperm.wetting-e = 3
                relperm.wetting-t = 0.7
                relperm.nonwetting-l = 0.7
                relperm.nonwetting-e = 2
                relperm.nonwetting-t = 0.6""");
        assertThat(steep.boundedAndConservative(0, 1).summary("steps"))
                .isLessThan(3 * Ran.run(strip).summary("steps"));
    }

    @Test
    void aTableLawTakesTheTableOfEachCellsType(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("t.inc"), "SWOF\n0.1 0 1 0\n0.9 1 0 0 /\n0.3 0 1 0\n0.5 0.1 0.2 0\n0.7 0.4 0 0 /\n");
        String table = SLAB + "relperm = table\nrelperm.path = " + file;
        assertSame(
                Ran.run(table, "rock.type = 1 + (y > 0.25)\nrelperm.number = auto"),
                Ran.run(table, "region.a.where = y > 0.25\nregion.a.relperm.number = 2"),
                1e-12);
        assertThat(Ran.refusal(table, "relperm.number = auto")).contains("rock.type", "missing");
        assertThat(Ran.refusal(table, "rock.type = 3\nrelperm.number = auto"))
                .contains("relperm.number", "no number 3");
    }

    @Test
    void aLawThatReadsTheRockInOnlyANarrowRangeSeesTheRealRock() {
        String law = SLAB + "rock.permeability = 3e-12\nrelperm = formula\nrelperm.nonwetting = (1 - se)^2\n";
        String wetting =
                "relperm.wetting = if(se > 0.505 && se < 0.525, 0.505^2 + (se^2 - 0.505^2) * (%s / 3e-12)^4, se^2)";
        assertSame(Ran.run(law, wetting.formatted("k")), Ran.run(law, wetting.formatted("3e-12")), 1e-12);
    }

    @Test
    void aLawSeesTheSpeedOfTheFloodAndItsPressure() {
        String strip = SLAB
                + "mesh.cells = 40, 1\ntime.step = 250\nrelperm = formula\nrelperm.nonwetting = (1 - se)^2\nboundary.xmax.pressure = 1e9\ninitial.pressure = 1e9\n";
        assertSame(
                Ran.run(strip, "relperm.wetting = se^(1 + v / 1e-5 + p / 1e9)"),
                Ran.run(strip, "relperm.wetting = se^3"),
                0.01);
    }

    @Test
    void aFastFloodFreesWhatASlowOneLeaves() {
        String core = SLAB + """
                mesh.cells = 4, 1
                relperm = capillary-number
                relperm.base.wetting-exponent = 1
                relperm.base.nonwetting-exponent = 1
                relperm.nonwetting-residual = 0.4
                relperm.viscosity = 1 cP
                time.end = 4e5
                """;
        // The capillary numbers are 1e-6 and 1e-4, and the midpoint is 1e-4.
        assertThat(Ran.run(core, "relperm.tension = 10 mN/m").summary("saturation_max"))
                .isCloseTo(1 - 0.4 / 1.01, within(1e-4));
        assertThat(Ran.run(core, "relperm.tension = 0.1 mN/m").summary("saturation_max"))
                .isCloseTo(0.8, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 0.9})
    void aLongFloodLeavesWhatLandsRelationTraps(double initial) {
        Ran ran = Ran.run(SLAB, "initial.saturation = " + (1 - initial), """
                mesh.cells = 4, 1
                relperm = killough
                relperm.imbibition = scaled
                relperm.imbibition.base.nonwetting-exponent = 1
                relperm.imbibition.sowcr = 0.4
                time.end = 4e5""");
        assertThat(ran.last("nonwetting_in_place") / 0.1).isCloseTo(initial / (1 + 1.5 * initial), within(1e-5));
    }

    /** Laws with each kind of state, on a slab that drains until t = 750 s and then imbibes. */
    static List<String> lawsWithState() {
        String cycle = "boundary.xmin.wetting-fraction = t > 750\ninitial.saturation = 0.7\n";
        return List.of(
                cycle + CAPILLARY
                        + "relperm = killough\nrelperm.max-trapped = 0.2 + 0.1 * x\nresidual.wetting = 0.1 * y",
                cycle + """
                relperm = carlson
                relperm.imbibition = scaled
                relperm.imbibition.sowcr = 0.3
                capillary = killough
                capillary.base = formula
                capillary.base.pressure = 1000 * (1 - se)
                capillary.imbibition = formula
                capillary.imbibition.pressure = 1000 * (1 - 2 * se)""",
                cycle + """
                relperm = capillary-number
                relperm.nonwetting-residual = 0.25
                relperm.tension = 0.1 mN/m
                relperm.viscosity = 1 cP
                capillary = formula
                capillary.pressure = 500 * (1 - se) * (1 + p / 1e5)""");
    }

    @ParameterizedTest
    @MethodSource("lawsWithState")
    void lawsSurviveRefinementACheckpointAndAChangeOfRanks(String laws, @TempDir Path folder) {
        String flood = SLAB + laws + "\n" + """
                refinement = saturation-jump
                adapt.max-level = 1
                output.formats = none
                output.count =
                output.times = 1000
                time.step = 250
                time.end = 2000
                """;
        SpreadRun whole = SpreadRun.on(1, flood);
        assertThat(whole.figure("cells")).isGreaterThan(32);
        assertThat(whole.figure("mass_balance_error")).isLessThan(1e-9);
        SpreadRun.on(3, new Destination(folder, Destination.Mode.NEW), flood, "time.end = 1000");
        SpreadRun.on(2, new Destination(folder, Destination.Mode.RESUME), flood).agreesWith(whole, 2e-5);
    }

    @Test
    void theReportHasScanningCurves(@TempDir Path folder) {
        Ran.of(
                        SLAB,
                        "relperm = killough\nrelperm.max-trapped = 0.3\nrelperm.base = scaled\nrelperm.base.swcr = 0.2\ntime.end = 1")
                .run(folder);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("rock, drainage", "rock, imbibition", "rock, scanning from s = 0.60");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            capillary = formula; capillary.pressure = 5*se kPa | capillary = formula | rises from 0.00000 at saturation 0.00000
            relperm = formula; relperm.wetting = se * (1.5 - se); relperm.nonwetting = 1 - se | relperm = formula | falls from
            relperm = formula; relperm.wetting = se * (1.5 - se + v); relperm.nonwetting = 1 - se | relperm = formula | falls from
            relperm.wetting-exponent = 2 - 4 * x | must be above 0 | at x = 0.5625
            relperm.wetting-exponent = 2 + t | unknown name 't' | relperm.wetting-exponent
            residual.wetting = 0.9 * x; residual.nonwetting = 0.5 | nothing mobile | in the cell at
            residual.wetting = 6 * phi | residual.wetting | below 1, but is 1.2
            rock.type = x | rock.type | whole number
            region.a.number = 2 | region.a.number | rock.type
            rock.property.phi = 1 | rock.property.phi | could not read
            relperm = formula; relperm.wetting = se^x; relperm.nonwetting = 1 - se | relperm.wetting | rock.property.NAME
            relperm = scaled; relperm.swcr = 0.6; relperm.swu = 0.5 | relperm = scaled | must be below swu
            """)
    void whatCannotHoldIsRefusedBeforeTheFirstStep(String lines, String subject, String words) {
        assertThat(Ran.refusal(SLAB, lines.replace("; ", "\n"))).contains(subject, words);
    }

    @Test
    void aRelativePermeabilityInPerCentIsNoted() {
        List<String> notes = new ArrayList<>();
        Case.of(SLAB).with("relperm.wetting-endpoint", 60).onNote(notes::add).check();
        assertThat(notes).anyMatch(note -> note.contains("per cent"));
    }
}
