package org.imbibe.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.imbibe.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts processes on this machine only; they talk through shared memory. */
class MpiTest {
    @TempDir
    Path folder;

    private record Outcome(int status, String output) {}

    @Test
    void ranksReduceAndTradeMessagesOfAnyLength() throws Exception {
        needMpi();
        assertPassesOnThreeRanks("messages");
    }

    @Test
    void anAbortOnOneRankEndsAllWithItsStatus() throws Exception {
        needMpi();
        Outcome outcome = run(2, "abort", Map.of());
        assertThat(outcome.output).doesNotContain("passed");
        assertThat(outcome.status).isEqualTo(3);
    }

    @Test
    void hypreFindsAKnownSolutionAcrossRanksOfWhichOneIsEmpty() throws Exception {
        needHypre();
        assertPassesOnThreeRanks("hypre");
    }

    @Test
    void hypreWorksWithoutALauncherAndWithoutWarnings() throws Exception {
        needHypre();
        assertThat(run(0, "hypre", Map.of())).isEqualTo(new Outcome(0, "rank 0 of 1 passed"));
    }

    @Test
    void oneTaskUnderALauncherUsesHypreOnItsOwn() throws Exception {
        needHypre();
        assertThat(run(1, "hypre", Map.of())).isEqualTo(new Outcome(0, "rank 0 of 1 passed"));
    }

    @Test
    void missingMpiNamesItsPackage() throws Exception {
        Outcome outcome = run(
                0,
                "hypre",
                Map.of("IMBIBE_MPI_LIBRARY", folder.resolve("none.so").toString()));
        assertThat(outcome.output)
                .contains("Open MPI")
                .containsIgnoringCase("no such file")
                .hasLineCount(1);
        assertThat(outcome.status).isEqualTo(2);
    }

    @Test
    void missingHypreNamesItsPackage() throws Exception {
        needMpi();
        Outcome outcome = run(
                0,
                "hypre",
                Map.of("IMBIBE_HYPRE_LIBRARY", folder.resolve("none.so").toString()));
        assertThat(outcome.output).contains("libhypre-dev", "none.so").hasLineCount(1);
        assertThat(outcome.status).isEqualTo(2);
    }

    private void assertPassesOnThreeRanks(String task) throws Exception {
        Outcome outcome = run(3, task, Map.of());
        assertThat(outcome.output).contains("rank 0 of 3 passed", "rank 1 of 3 passed", "rank 2 of 3 passed");
        assertThat(outcome.status).isZero();
    }

    private static void needMpi() {
        String[] path = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
        if (Arrays.stream(path).noneMatch(entry -> new File(entry, "mpirun").canExecute())) {
            skip("mpirun is not on the PATH. Install the package openmpi-bin.");
        }
        need(Mpi::require);
    }

    private static void needHypre() {
        needMpi();
        need(Hypre::require);
    }

    private static void need(Runnable library) {
        try {
            library.run();
        } catch (InputException e) {
            skip(e.getMessage());
        }
    }

    private static void skip(String reason) {
        System.out.println("Skipped a test of MPI or hypre: " + reason);
        abort(reason);
    }

    /** Runs {@link RankProgram}; with no ranks, without a launcher. */
    private Outcome run(int ranks, String task, Map<String, String> environment) throws Exception {
        List<String> command = new ArrayList<>();
        if (ranks > 0) {
            command.addAll(List.of("mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none"));
            command.addAll(List.of("--mca", "pml", "ob1", "--mca", "btl", "self,vader", "-np", "" + ranks));
        }
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), RankProgram.class.getName(), task));
        Path log = folder.resolve("log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the ranks end").isTrue();
        } finally {
            process.destroy();
        }
        return new Outcome(process.exitValue(), Files.readString(log).strip());
    }
}
