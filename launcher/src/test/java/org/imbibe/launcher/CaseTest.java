package org.imbibe.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.api.SimulationException;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Summary;
import org.imbibe.launcher.cases.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaseTest {
    private static final Case FLOOD =
            Ran.of(Ran.CHANNEL, "output.count = 4\noutput.formats = csv\nsolver.tolerance = 1e-10");

    @TempDir
    Path folder;

    /** Corey's quadratic curves. */
    @Plugin(name = "mine", description = "A test.")
    static final class Quadratic implements RelativePermeability {
        @Override
        public double wetting(double se, Rock rock) {
            return se * se;
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            return (1 - se) * (1 - se);
        }
    }

    private static Case stoppedAfter(Case flood, int steps) {
        AtomicInteger last = new AtomicInteger();
        return flood.onStep(step -> last.set(step.number())).stopWhen(() -> last.get() >= steps);
    }

    /** A checkpoint between output times restarts the solver, so results agree to its tolerance and not to the bit. */
    private void assertSameFiles(String expected, String actual) throws IOException {
        assertThat(folder.resolve(actual).toFile().list())
                .containsExactlyInAnyOrder(folder.resolve(expected).toFile().list());
        for (String name : folder.resolve(expected).toFile().list((parent, name) -> name.endsWith(".csv"))) {
            assertThat(numbers(folder.resolve(actual).resolve(name)))
                    .as(name)
                    .containsExactly(numbers(folder.resolve(expected).resolve(name)), within(1e-6));
        }
    }

    /** On this scale a difference is absolute for small numbers and relative for large ones. */
    private static double[] numbers(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .flatMap(row -> Stream.of(row.split(",")))
                .mapToDouble(Double::parseDouble)
                .map(value -> Math.copySign(Math.log1p(Math.abs(value)), value))
                .toArray();
    }

    @Test
    void observersSeeEveryStepAndEachOutputTime() {
        List<Double> times = new ArrayList<>();
        List<Integer> steps = new ArrayList<>();
        Result result = FLOOD.with("output.times", "0, 1, 2 h")
                .onStep(step -> steps.add(step.number()))
                .withObserver(new Observer() {
                    @Override
                    public void fields(int index, Snapshot snapshot) {
                        times.add(index, snapshot.time());
                    }
                })
                .run();
        assertThat(times).containsExactly(0.0, 3600.0, 7200.0, 1e4);
        assertThat(steps)
                .isEqualTo(IntStream.rangeClosed(0, (int) result.figure("steps"))
                        .boxed()
                        .toList());
        assertThat(new Ran(result).last("wetting_in")).isCloseTo(1e-5 * 0.0625 * 1e4, within(1e-12));
        assertThat(result.snapshot().sample(new double[] {1.2, 0.03, 0})[0]).isCloseTo(0, within(1e-9));
        assertThatThrownBy(() -> result.field("saturaton")).hasMessageContaining("did you mean saturation?");
    }

    @Test
    void anOverriddenOutputCountReplacesTheTimesOfTheFile() {
        Case timed = Ran.of(Ran.CHANNEL, "output.times = 1, 2 h");
        assertThat(timed.check()).containsEntry("output.times", "3600, 7200").doesNotContainKey("output.count");
        assertThat(timed.with("output.count", 3).check())
                .containsEntry("output.count", "3")
                .doesNotContainKey("output.times");
    }

    @Test
    void runsAtOnceGiveWhatTheyGiveAlone() {
        List<Case> cases = Stream.of(1, 3, 9, 27)
                .map(mu -> FLOOD.withThreads(2).with("nonwetting.viscosity", mu + " cP"))
                .toList();
        List<double[]> together = cases.parallelStream()
                .map(flood -> flood.run().field("saturation"))
                .toList();
        for (int i = 0; i < cases.size(); i++) {
            assertThat(together.get(i))
                    .containsExactly(cases.get(i).withThreads(1).run().field("saturation"), within(1e-8));
        }
    }

    @Test
    void aLoadedClassServesAsALaw() {
        double[] mine =
                FLOOD.withPlugin(Quadratic.class).with("relperm", "mine").run().field("saturation");
        assertThat(mine).containsExactly(FLOOD.run().field("saturation"), within(1e-4));
    }

    @Test
    void aRunThatIsStoppedTwiceEndsAsAnUnbrokenOne() throws IOException {
        int steps = (int) FLOOD.run(folder.resolve("whole")).figure("steps");
        assertThat(stoppedAfter(FLOOD, 3)
                        .run(folder.resolve("broken"))
                        .summary()
                        .status())
                .isEqualTo(Summary.Status.INTERRUPTED);
        stoppedAfter(FLOOD, steps - 2).resume(folder.resolve("broken"));
        assertThat(FLOOD.resume(folder.resolve("broken")).history("step")).containsExactly(steps - 1, steps);
        assertSameFiles("whole", "broken");
        assertThat(FLOOD.resume(folder.resolve("broken")).figure("steps")).isEqualTo(steps);
        assertSameFiles("whole", "broken");
    }

    @Test
    void aResumedRunMayGoFurtherButNotBack() throws IOException {
        FLOOD.with("time.end", 6000).with("output.count", 2).run(folder);
        Ran extended = new Ran(FLOOD.resume(folder));
        assertThat(extended.last("wetting_in_place")).isCloseTo(1e-5 * 0.0625 * 1e4, withinPercentage(1e-6));
        assertThat(Files.readAllLines(folder.resolve("history.csv"))).hasSize((int) extended.summary("steps") + 2);
        // The outputs are at 0, 3000 and 6000 s, and then at 7500 and 10000 s.
        assertThat(folder.toFile().list((parent, name) -> name.startsWith("cells-")))
                .hasSize(5)
                .contains("cells-0004.csv");
        assertThatThrownBy(() -> FLOOD.with("time.end", 100).resume(folder))
                .hasMessageContainingAll("time.end", "already reached 10000 s");
    }

    @Test
    void anotherMeshPhysicsOrDataFileIsRefusedByName() throws IOException {
        Path data = Files.writeString(folder.resolve("poro.inc"), "PORO\n80*0.2 /");
        Case flood = FLOOD.with("rock.porosity", "file").with("rock.porosity.path", data.toString());
        Path out = folder.resolve("out");
        stoppedAfter(flood, 1).run(out);
        assertThatThrownBy(() -> flood.with("mesh.level", 1)
                        .with("wetting.viscosity", "2 cP")
                        .resume(out))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mesh.level", "wetting.viscosity", "had 0.001");
        Path moved = Files.copy(data, folder.resolve("moved.inc"));
        Files.writeString(data, "PORO\n80*0.3 /");
        assertThatThrownBy(() -> flood.resume(out)).hasMessageContainingAll("rock.porosity.path", "checksum");
        assertThat(flood.with("rock.porosity.path", moved.toString())
                        .resume(out)
                        .figure("time"))
                .isEqualTo(1e4);
    }

    @Test
    void aFailureLeavesTheLastGoodStateFromWhichTheRunCanGoOn() throws IOException {
        FLOOD.run(folder.resolve("whole"));
        Case failing = FLOOD.onStep(step -> {
            if (step.number() == 2) {
                throw new SimulationException("no convergence");
            }
        });
        assertThatThrownBy(() -> failing.run(folder.resolve("failed")))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("failed at t = ", "step 2", "no convergence");
        assertThat(folder.resolve("failed/summary.json")).content().contains("\"failed\"");
        assertThat(folder.resolve("failed/cells-0001.csv")).exists();
        assertThat(FLOOD.resume(folder.resolve("failed")).history("step")[0]).isEqualTo(3);
        assertSameFiles("whole", "failed");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aWriteThatFailsLosesNothing(int output) throws IOException {
        FLOOD.run(folder.resolve("whole"));
        Case failing = FLOOD.withObserver(new Observer() {
            @Override
            public void fields(int index, Snapshot snapshot) throws IOException {
                if (index == output) {
                    throw new IOException("No space left on device");
                }
            }
        });
        assertThatThrownBy(() -> failing.run(folder.resolve("full")))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("No space left", "--resume");
        FLOOD.resume(folder.resolve("full"));
        assertSameFiles("whole", "full");
    }

    @Test
    void aRunThatCannotStartStillLeavesASummary() {
        Case hopeless = FLOOD.with("rock.permeability", "1 + x*y D")
                .with("solver.max-iterations", 1)
                .with("solver.fallback", "false")
                .with("solver.tolerance", 1e-14)
                .with("mesh.level", 2);
        assertThatThrownBy(() -> hopeless.run(folder))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("did not converge");
        assertThat(folder.resolve("summary.json")).content().contains("\"failed\"", "did not converge");
    }

    @Test
    void twoRunsCannotShareAFolder() {
        Case intruding = FLOOD.onStep(step -> FLOOD.overwrite(folder));
        assertThatThrownBy(() -> intruding.run(folder)).hasMessageContaining("another run is writing");
    }
}
