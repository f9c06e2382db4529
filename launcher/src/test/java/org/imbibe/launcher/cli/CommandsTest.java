package org.imbibe.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.launcher.cli.Said.imbibe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.imbibe.launcher.cases.Ran;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    private Path file;
    private Path out;

    @BeforeEach
    void writeCase() throws IOException {
        file = Files.writeString(
                folder.resolve("flood.properties"), Ran.CHANNEL + "output.count = 2\noutput.formats = csv\n");
        out = folder.resolve("out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rock.permeabilty = 2 D; did you mean rock.permeability?
            relperm = cory; did you mean corey?
            wetting.viscosity = 1 atm; atm is a unit of pressure
            rock.permeability = x - 0.5 D; at x =
            rock.porosity = 20; at most 1
            rock.porosity = 0,2; comma
            mesh.cells = 2000000, 2000000; mesh.cells
            output.times = 5, 3; must rise
            """)
    void badInputNamesItsLineAndLeavesNoFolder(String line, String words) throws IOException {
        Files.writeString(file, Ran.CHANNEL + line);
        imbibe("run", file, "--out", out)
                .exits(2, "error: " + file + ":" + (Ran.CHANNEL.lines().count() + 1) + ": " + line, words);
        assertThat(out).doesNotExist();
    }

    @Test
    void misuseGetsTheNearestName() {
        imbibe("chek", file).exits(2, "did you mean check?");
        imbibe("run", file, "--overwite").exits(2, "did you mean --overwrite?");
        imbibe("run", folder.resolve("flood")).exits(2, "did you mean flood.properties?");
        imbibe("run", file, "--set", "time.end").exits(2, "KEY=VALUE");
        imbibe("check", file, "--set", "gravty=").exits(0, "no key gravty to unset; did you mean gravity?");
        imbibe("check", file, "--threads", 0).exits(2, "threads");
        imbibe("run", file, "--resume", "--out", out).exits(2, "no checkpoint");
        imbibe("converge", file, "--levels", 2, "--out", out).exits(2, "exact.");
        assertThat(out).doesNotExist();
    }

    @Test
    void whatCheckPrintsIsTheSameCase() throws IOException {
        String printed = imbibe("check", file)
                .exits(0, "rock.permeability = 9.869233e-13", "relperm.wetting-exponent = 2")
                .out();
        String again = imbibe("check", Files.writeString(folder.resolve("again.properties"), printed))
                .exits(0)
                .out();
        assertThat(again.replaceAll(" *#.*", "")).isEqualTo(printed.replaceAll(" *#.*", ""));
    }

    @Test
    void theResolvedCaseRepeatsTheRun() {
        imbibe(
                        "run",
                        file,
                        "--out",
                        out,
                        "--set",
                        "rock.permeability=1 + x/3 D",
                        "--set",
                        "region.a.where=x>0.3",
                        "--set",
                        "region.a.relperm.wetting-exponent=3")
                .exits(0, "100%", "Finished");
        Said again = imbibe("run", out.resolve("case.resolved.properties"), "--out", folder.resolve("again"), "--quiet")
                .exits(0);
        assertThat(again.out() + again.err()).isEmpty();
        assertThat(folder.resolve("again/cells-0002.csv")).hasSameBinaryContentAs(out.resolve("cells-0002.csv"));
    }

    @Test
    void resultsAreReplacedOnlyOnRequestByAValidCaseAndOtherFilesStay() throws IOException {
        imbibe("run", file, "--out", out, "--set", "output.formats=csv,vtu,html")
                .exits(0);
        Files.writeString(out.resolve("cells-mine.csv"), "mine");
        imbibe("run", file, "--out", out).exits(2, "--overwrite");
        imbibe("run", file, "--out", out, "--overwrite", "--set", "rock.porosity=x-1")
                .exits(2);
        assertThat(out.resolve("cells-0002.csv")).exists();

        imbibe("run", file, "--out", out, "--overwrite", "--set", "output.count=1")
                .exits(0);
        assertThat(Arrays.stream(out.toFile().list()).filter(name -> !name.equals(".report")))
                .containsExactlyInAnyOrder(
                        "case.resolved.properties",
                        "cells-0000.csv",
                        "cells-0001.csv",
                        "cells-mine.csv",
                        "checkpoint.bin",
                        "history.csv",
                        "summary.json");
    }

    @Test
    void aSweepRunsEveryCombinationButOnlyIfAllAreValid() throws IOException {
        imbibe("sweep", file, "--out", out, "--vary", "rock.porosity=0.2,2").exits(2, "--vary: rock.porosity = 2");
        assertThat(out).doesNotExist();

        imbibe("sweep", file, "--out", out, "--vary", "relperm.wetting-exponent=2,3", "--vary", "time.end=10,20 min")
                .exits(0, "Run 4 of 4");
        assertThat(Files.readAllLines(out.resolve("03_3_10-min/case.resolved.properties")))
                .contains("relperm.wetting-exponent = 3", "time.end = 600");
        assertThat(out.resolve("report.html")).content().contains("relperm.wetting-exponent");

        imbibe("sweep", file, "--out", out, "--vary", "time.end=60", "--overwrite")
                .exits(0);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("01_60", "report.html");
    }

    @Test
    void convergeHalvesTheCellsAndPrintsTheRatesOfItsTable() throws IOException {
        Files.writeString(file, Ran.FLUIDS + """
                initial.saturation =
                initial.pressure =
                mesh.size = 1, 1
                mesh.cells = 4, 4
                exact.pressure = cos(x - y) atm
                exact.saturation = 0.5 + 0.3*sin(t/1e4 + x - y)
                time.step = 10
                time.end = 20
                """);
        Said said = imbibe("converge", file, "--levels", 2, "--out", out).exits(0);
        List<String> table = Files.readAllLines(out.resolve("convergence.csv"));
        assertThat(table).hasSize(3).startsWith("h,dofs,pressure_h1,pressure_l2,saturation_l2");
        double[] coarse = Stream.of(table.get(1).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] fine = Stream.of(table.get(2).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(coarse[0] / fine[0]).isCloseTo(2, within(1e-12));
        double rate = Math.log(coarse[2] / fine[2]) / Math.log(2);
        assertThat(rate).isCloseTo(1, within(0.1));
        assertThat(said.out()).contains(String.format(Locale.ROOT, " %.2f ", rate));
    }

    @Test
    void pluginsAreListedWithTheirParameters() {
        assertThat(imbibe("plugins", "corey")
                        .exits(0, "relperm.wetting-exponent = 2")
                        .out())
                .doesNotContain("lambda");
        imbibe("plugins")
                .exits(
                        0,
                        "rock.permeability",
                        "output.count = 10",
                        "capillary.entry-pressure  (required; number in Pa");
        imbibe("plugins", "coray").exits(2, "did you mean corey?");
    }

    @Test
    void everyExampleIsValidWhereItIsCopiedAndNoEditIsReplaced() throws IOException {
        List<String> names = imbibe("examples")
                .exits(0)
                .out()
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.split(" ", 2)[0])
                .toList();
        assertThat(names).contains("channel");
        for (String name : names) {
            imbibe("examples", name, "--dir", folder.resolve(name)).exits(0);
            imbibe("check", folder.resolve(name).resolve(name + ".properties"), "--threads", 1)
                    .exits(0);
        }
        Path edited = Files.writeString(folder.resolve("channel/channel.properties"), "mine");
        imbibe("examples", "channel", "--dir", edited.getParent()).exits(2, "differs");
        assertThat(edited).hasContent("mine");
    }
}
