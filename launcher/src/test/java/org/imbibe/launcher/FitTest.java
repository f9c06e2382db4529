package org.imbibe.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.launcher.cli.Said.imbibe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.api.output.Summary;
import org.imbibe.launcher.cli.Said;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits of a brine flood, whose readings follow from Darcy's law and the volume that was pumped. */
class FitTest {
    private static final String FLOOD = """
            mesh = core
            mesh.length = 0.1
            mesh.diameter = 0.04
            mesh.cells = 4
            rock.porosity = 0.25
            rock.permeability = 1e-13
            wetting.viscosity = 1 cP
            wetting.density = 1000
            nonwetting.viscosity = 5 cP
            nonwetting.density = 800
            initial.saturation = 1
            boundary.xmin.rate = 1e-8
            boundary.xmax.pressure = 0
            boundary.xmax.capillary-pressure = 0
            time.end = 10 min
            time.step = 5 min
            measured.drop.of = xmin_pressure - xmax_pressure
            measured.drop.path = drop.csv
            measured.drop.error = 0.02 kPa
            """;

    /** The permeability at which the drop is 4 kPa. */
    private static final double TRUTH = 1e-8 * 1e-3 * 0.1 / (Math.PI * 4e-4 * 4000);

    private static final String RANGE = "rock.permeability=50..500 mD";

    @TempDir
    Path folder;

    private Path file;

    /** A law that fails in a part of its range. */
    @Plugin(name = "fragile", description = "Straight lines, of which the wetting one ends at the height.")
    public static final class FragileRelperm implements RelativePermeability {
        @Parameter(value = "The wetting end point.", above = 0, max = 1)
        double height = 0.9;

        @Override
        public double wetting(double se, Rock rock) {
            if (height > 0.905 && height < 0.99 || height > 0.85 && height < 0.895) {
                throw new IllegalStateException("out of order");
            }
            return height * se;
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            return 1 - se;
        }
    }

    @BeforeEach
    void writeTheCase() throws IOException {
        file = Files.writeString(folder.resolve("flood.properties"), FLOOD);
        Files.writeString(
                folder.resolve("drop.csv"), "Plug 7\n\nTime;Drop\nmin;kPa\n1;4,02\n3;3,98\n5;--\n7;3,98\n10;4,02\n");
    }

    @Test
    void aFitFindsThePermeabilityWithTheIntervalOfAMean() {
        FitResult found =
                Fit.of(Case.read(file)).vary("rock.permeability", "50..500 mD").run();
        assertThat(found.value("rock.permeability") / TRUTH).isCloseTo(1, within(3e-4));
        assertThat(found.high("rock.permeability") / found.value("rock.permeability") - 1)
                .isCloseTo(1.96 * 0.02 / 2 / 4, within(1e-4));
        assertThat(found.misfit()).isCloseTo(1, within(0.01));
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void theFittedCaseAndTheExportedCurvesGiveTheFittedRun() {
        Path out = folder.resolve("fit");
        imbibe(
                        "fit",
                        file,
                        "--vary",
                        "relperm.wetting-endpoint=0.1..1",
                        "--set",
                        "rock.permeability=" + 2 * TRUTH,
                        "--out",
                        out)
                .exits(0, "95%");
        Case fitted = Case.read(out.resolve("fitted.properties"));
        assertThat(fitted.run().history("xmin_pressure")[1]).isCloseTo(4000, within(2.0));
        for (String table : List.of("fitted-swof.inc", "fitted-curves.csv")) {
            Case tabled = Case.read(file)
                    .with("rock.permeability", 2 * TRUTH)
                    .with("relperm", "table")
                    .with("relperm.path", out.resolve(table).toString());
            assertThat(tabled.run().history("xmin_pressure")[1]).as(table).isCloseTo(4000, within(2.0));
        }
        imbibe("fit", file, "--vary", RANGE, "--compare", out, "--starts", 2, "--out", folder.resolve("rival"))
                .exits(0, "Akaike", "Start 2");
    }

    @Test
    void experimentsShareAKeyOrHaveTheirOwn() {
        Case first = Case.read(file);
        FitResult found = Fit.of(first, first.with("boundary.xmin.rate", 2e-8))
                .vary("rock.permeability", "50..500 mD")
                .vary("2:wetting.viscosity", "0.2..2 cP")
                .run();
        assertThat(found.value("rock.permeability") / TRUTH).isCloseTo(1, within(1e-3));
        assertThat(found.value("2:wetting.viscosity")).isCloseTo(5e-4, within(1e-6));
    }

    @Test
    void aKeyWithoutEffectAndOneAtItsBoundAreNamed() {
        FitResult found = Fit.of(Case.read(file))
                .vary("rock.permeability", "50..150 mD")
                .vary("rock.porosity", 0.1, 0.4)
                .run();
        assertThat(String.join("\n", found.warnings()))
                .contains("does not fix rock.porosity", "rock.permeability sits at the upper bound");
    }

    @Test
    void aLawThatThrowsInSomeTrialsDoesNotEndTheFit() {
        Case fragile = Case.read(file)
                .withPlugin(FragileRelperm.class)
                .with("relperm", "fragile")
                .with("rock.permeability", 2 * TRUTH);
        FitResult found =
                Fit.of(fragile).vary("relperm.height", 0.1, 1).withStarts(2).run();
        assertThat(found.value("relperm.height")).isCloseTo(0.5, within(1e-3));
        assertThat(String.join("\n", found.warnings())).contains("runs failed", "out of order");
    }

    @Test
    void aStoppedFitKeepsItsBestSoFar() {
        AtomicInteger points = new AtomicInteger();
        FitResult found = Fit.of(Case.read(file).stopWhen(() -> points.get() >= 2))
                .vary("rock.permeability", "50..500 mD")
                .onProgress(line -> points.incrementAndGet())
                .run(folder.resolve("fit"));
        assertThat(found.interrupted()).isTrue();
        assertThat(Math.abs(found.value("rock.permeability") - TRUTH)).isLessThan(TRUTH - 1e-13);
        assertThat(folder.resolve("fit/fitted.properties")).exists();
    }

    @Test
    void aRunComparesItselfWithProfilesOnAnotherClock() throws IOException {
        Files.writeString(folder.resolve("line.txt"), "x (cm)\tp at 7 min (kPa)\n2\t3.2\n6\t1.7\n");
        Summary summary = Case.read(file)
                .with("rock.permeability", TRUTH)
                .with("measured.line.of", "pressure")
                .with("measured.line.path", folder.resolve("line.txt").toString())
                .with("measured.line.start", "2 min")
                .with("measured.line.error", "0.1 kPa")
                .run()
                .summary();
        assertThat(summary.comparisons().get(1).times()).containsExactly(300, 300);
        assertThat(summary.comparisons().get(1).residuals()).containsExactly(new double[] {0, -1}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            measured.drop.column=dp      | rock.porosity=0.1..0.4         | has no column
            measured.drop.of=xmin_presure | rock.porosity=0.1..0.4        | xmin_pressure
            measured.drop.error=0.02     | rock.porosity=0.1..0.4         | give the error its unit
            measured.drop.unit=ml        | rock.porosity=0.1..0.4         | ml
            time.end=9 min               | rock.porosity=0.1..0.4         | beyond time.end
            mesh.cells=4                 | relperm.wetting-exponent=-1..3 | not allowed
            mesh.cells=4                 | rock.permeability=50..500      | unit
            mesh.cells=4                 | mesh.cells=2..9                | not allowed
            """)
    void badInputIsRefusedBeforeTheFirstRun(String set, String vary, String words) {
        Said said = imbibe("fit", file, "--set", set, "--vary", vary, "--out", folder.resolve("fit"))
                .exits(2, words);
        assertThat(said.out()).isEmpty();
        assertThat(folder.resolve("fit")).doesNotExist();
    }

    @Test
    void theExportedTablesOfALawWithHysteresisAndResidualsCanBeRead() {
        Case flood = Case.read(file)
                .with("residual.wetting", 0.2)
                .with("residual.nonwetting", 0.15)
                .with("initial.saturation", 0.85);
        Path out = folder.resolve("fit");
        FitResult found = Fit.of(flood.with("relperm", "killough").with("relperm.max-trapped", 0.2))
                .vary("rock.permeability", "50..500 mD")
                .run(out);
        assertThat(found.curves()).hasSize(2);
        for (String table : List.of("fitted-swof.inc", "fitted-curves.csv")) {
            for (int number = 1; number <= 2; number++) {
                Case tabled = Case.read(file)
                        .with("relperm", "table")
                        .with("relperm.path", out.resolve(table).toString())
                        .with("relperm.number", number);
                assertThat(tabled.run().summary().status()).isEqualTo(Summary.Status.FINISHED);
            }
        }
    }

    @Test
    void aKeyOfOnesOwnKeepsItsUnitWithinAList() {
        Case staged = Case.read(file)
                .with("rock.permeability", TRUTH)
                .with("q", "1 ml/min")
                .with("boundary.xmin.rate", "schedule")
                .with("boundary.xmin.rate.times", "0, 1 h")
                .with("boundary.xmin.rate.values", "${q}, 4 ml/min");
        FitResult found = Fit.of(staged).vary("q", "6..120 ml/h").run();
        assertThat(found.value("q")).isCloseTo(1e-8, within(1e-11));
        assertThat(found.cases().get(0).run().history("xmin_pressure")[1]).isCloseTo(4000, within(4.0));
    }

    @Test
    void aRangeWithAUnitIsRefusedForAKeyOfOnesOwnWithoutOne() {
        imbibe(
                        "fit",
                        file,
                        "--set",
                        "k=100",
                        "--set",
                        "rock.permeability=${k} mD",
                        "--vary",
                        "k=50..500 mD",
                        "--out",
                        folder.resolve("fit"))
                .exits(2, "give the range none");
    }

    @Test
    void aStartFromTheCommandLineGetsNoNote() throws IOException {
        imbibe("fit", file, "--set", "rock.permeability=180 mD", "--vary", RANGE, "--out", folder.resolve("fit"))
                .exits(0, "95%");
        assertThat(Files.readString(folder.resolve("fit/fit.json"))).doesNotContain("replaced");
    }

    @Test
    void theReportOfACoreHasItsProfile() throws IOException {
        imbibe("run", file, "--out", folder.resolve("run")).exits(0, "Finished");
        assertThat(Files.readString(folder.resolve("run/report.html"))).contains("\"name\":\"the core\"");
    }
}
