package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.launcher.cases.ManyRanksTest.ADAPTIVE_CUBE;
import static org.imbibe.launcher.cases.ManyRanksTest.SIDES;
import static org.imbibe.launcher.cases.ManyRanksTest.SQUARE;
import static org.imbibe.launcher.cases.ManyRanksTest.WELLS;
import static org.imbibe.launcher.cases.ManyRanksTest.numbers;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.launcher.cli.Main;
import org.imbibe.launcher.cli.Said;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs under Open MPI, on this machine only: the processes talk through shared memory. */
class MpirunTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void needMpiAndHypre() {
        if (Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .noneMatch(entry -> new File(entry, "mpirun").canExecute())) {
            skip("mpirun is not on the PATH. Install the package openmpi-bin.");
        }
        try {
            Ran.of(Ran.CHANNEL, "solver = hypre").check();
        } catch (InputException missing) {
            skip(missing.getMessage());
        }
    }

    private static void skip(String reason) {
        System.out.println("Skipped the runs under mpirun: " + reason);
        Assumptions.abort(reason);
    }

    @Test
    void hypreOnThreeRanksResumesASerialRunAndEndsAsItWould() throws Exception {
        Path file = write(ADAPTIVE_CUBE + WELLS + """
                gravity = 0, 0, -9.81
                solver.tolerance = 1e-11
                time.step = 500
                time.end = 2000
                output.times = 1000, 2000
                output.formats = csv, vtu, html
                """);
        Path whole = folder.resolve("whole");
        Path out = folder.resolve("out");
        Said.imbibe("run", file, "--out", whole, "--threads", 1).exits(0);
        Said.imbibe("run", file, "--out", out, "--threads", 1, "--set", "time.end=1000")
                .exits(0);

        Said said = mpirun(3, file, "--resume").exits(0);

        assertThat(said.out()).containsOnlyOnce("Finished");
        assertThat(said.err()).isEmpty();
        assertThat(out.resolve("case.resolved.properties")).content().contains("solver = hypre");
        double[] expected = numbers(whole.resolve("cells-0002.csv"));
        assertThat(numbers(out.resolve("cells-0002.csv"))).containsExactly(expected, within(1e-3));
    }

    @Test
    void badRockOnTheLastRankAloneEndsAllWithOneMessage() throws Exception {
        Said said = mpirun(2, write(SQUARE + SIDES + "rock.porosity = if(x > 0.9 && y > 0.9, 2, 0.2)"));
        said.exits(2, "on rank 1", "rock.porosity");
        assertThat(said.err().lines()).hasSize(1);
    }

    @Test
    void aLawThatFailsOnTheLastRankAloneEndsAllWithOneMessage() throws Exception {
        Said said = mpirun(2, write(SQUARE + SIDES + """
                rock.porosity = if(x > 0.9 && y > 0.9, 0.3, 0.2)
                relperm = formula
                relperm.wetting = if(phi > 0.25 && s > 0.1 && v > 0, log(-1), s^2)
                relperm.nonwetting = (1 - s)^2
                time.end = 2e4
                """));
        said.exits(3, "on rank 1", "formula");
        assertThat(said.err().lines()).hasSize(1);
        assertThat(folder.resolve("out/summary.json")).content().contains("\"failed\"");
    }

    private Path write(String text) throws IOException {
        Map<String, String> lastOfEachKey = new LinkedHashMap<>();
        text.lines().forEach(line -> lastOfEachKey.put(line.substring(0, line.indexOf('=')), line));
        return Files.write(folder.resolve("case.properties"), lastOfEachKey.values());
    }

    private Said mpirun(int ranks, Path file, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("mpirun", "--quiet", "--allow-run-as-root", "--oversubscribe"));
        Collections.addAll(command, "--bind-to", "none", "--mca", "pml", "ob1", "--mca", "btl", "self,vader");
        Collections.addAll(command, "-np", "" + ranks, System.getProperty("java.home") + "/bin/java");
        Collections.addAll(
                command, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED");
        Collections.addAll(command, "-cp", System.getProperty("java.class.path"), Main.class.getName());
        Collections.addAll(command, "run", file.toString(), "--out", folder + "/out", "--threads", "1");
        Collections.addAll(command, options);
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        builder.environment().put("OMPI_MCA_mpi_yield_when_idle", "1");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the ranks end").isTrue();
        } finally {
            process.destroy();
        }
        return new Said(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
