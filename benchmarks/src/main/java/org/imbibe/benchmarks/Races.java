package org.imbibe.benchmarks;

import static org.imbibe.benchmarks.Figure.number;
import static org.imbibe.benchmarks.Figure.seconds;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.imbibe.benchmarks.floods.CaseWriter;
import org.imbibe.benchmarks.floods.Channel;
import org.imbibe.benchmarks.floods.Flood;
import org.imbibe.benchmarks.floods.Floods;
import org.imbibe.benchmarks.floods.Peer;
import org.imbibe.benchmarks.floods.SaturationMap;

/** The wait for an answer: against OPM Flow, and with adaptation against without. */
final class Races {
    private static final Duration UNLIMITED = Duration.ofHours(2);
    private static final String CSV = "output.formats = csv\n";

    private Races() {}

    /** A timed run, and the mean distance of its last saturation from the reference. */
    private record Entry(String mesh, double seconds, double error) {
        @Override
        public String toString() {
            return mesh + " (" + Figure.seconds(seconds) + ", error " + number(error) + ")";
        }
    }

    /** A flood, with the saturation of a finer run on its grid. */
    private record Course(Bench bench, Flood flood, String text, SaturationMap reference) {
        /** Runs the flood with each cell cut into r by r, unless that was done before. */
        static Course of(Bench bench, Flood flood, int r) throws IOException {
            String text = CaseWriter.write(flood, bench.newFolder()) + CSV;
            String finer = "mesh.cells = " + r * flood.nx() + ", " + r * flood.ny();
            String identity = Hashing.sha256()
                    .hashString(finer + Peer.deck(flood, 2), StandardCharsets.UTF_8)
                    .toString();
            Path kept = Files.createDirectories(bench.target().resolve("references"))
                    .resolve(identity + ".csv");
            if (!Files.exists(kept)) {
                Files.move(lastCells(bench.launch(text + finer).run()), kept, StandardCopyOption.ATOMIC_MOVE);
            }
            return new Course(bench, flood, text, SaturationMap.read(kept, flood));
        }

        Entry enter(String mesh, String keys) throws IOException {
            Launch.Outcome outcome = bench.launch(text + keys).timed();
            return new Entry(
                    mesh,
                    outcome.seconds(),
                    SaturationMap.read(lastCells(outcome), flood).distance(reference));
        }

        /** Takes the error of the saturation with its slopes. A second run, which is not timed, samples it along lines. */
        Entry enterWithSlopes(String mesh, String keys) throws IOException {
            double seconds = bench.launch(text + keys).timed().seconds();
            Path samples =
                    bench.launch(text + keys + SaturationMap.lines(flood)).run().results();
            return new Entry(
                    mesh, seconds, SaturationMap.readLines(samples, flood).distance(reference));
        }

        Entry peer(int steps) throws IOException {
            Peer peer = Peer.run(flood, steps, bench.newFolder(), UNLIMITED);
            return new Entry(
                    "OPM Flow on " + flood.nx() + " × " + flood.ny(),
                    peer.job().seconds(),
                    new SaturationMap(peer.saturation()).distance(reference));
        }

        private static Path lastCells(Launch.Outcome outcome) {
            return outcome.results().resolve("cells-0001.csv");
        }
    }

    private static Course fiveSpotCourse(Bench bench) throws IOException {
        return Course.of(bench, Floods.fiveSpot(bench.size(256, 32)), 2);
    }

    private static Course adaptiveCourse(Bench bench) throws IOException {
        return Course.of(bench, Floods.fiveSpot(bench.size(256, 32)), 4);
    }

    private static Course layerCourse(Bench bench) throws IOException {
        Flood flood = Floods.spe10Layer(bench.data);
        return Course.of(bench, bench.small ? flood.lasting(0.01) : flood, bench.size(3, 2));
    }

    /** Makes the references ahead of the races. It times nothing, so the machine may be busy. */
    static void references(Bench bench, Consumer<Figure> unused) throws IOException {
        fiveSpotCourse(bench);
        adaptiveCourse(bench);
        layerCourse(bench);
    }

    static void fiveSpot(Bench bench, Consumer<Figure> figures) throws IOException {
        Peer.require();
        Course course = fiveSpotCourse(bench);
        Entry peer = course.peer(bench.size(200, 10));
        int grid = course.flood.nx();
        for (int parts : new int[] {6, 7, 8, 10, 12, 16, 24, 32}) {
            int n = parts * grid / 32;
            Entry own = course.enter(n + "² cells", square(n));
            if (own.error <= peer.error) {
                figures.accept(
                        Figure.atLeast("Speed on " + own + " against " + peer, peer.seconds / own.seconds, 40, "×"));
                return;
            }
        }
        throw new IllegalStateException("no mesh is as accurate as " + peer);
    }

    static void spe10Layer(Bench bench, Consumer<Figure> figures) throws IOException {
        Peer.require();
        Course course = layerCourse(bench);
        Entry peer = course.peer(bench.size(100, 2));
        Entry own = course.enter("the same grid", "");
        figures.accept(Figure.atLeast("Speed on " + own + " against " + peer, peer.seconds / own.seconds, 3, "×"));
        figures.accept(Figure.atMost("Error against that of OPM Flow", own.error / peer.error, 1, "×"));
    }

    static void egg(Bench bench, Consumer<Figure> figures) throws IOException {
        figures.accept(race(bench, Floods.egg(bench.data), 120, 2));
    }

    static void spe10Block(Bench bench, Consumer<Figure> figures) throws IOException {
        figures.accept(race(bench, Floods.spe10Block(bench.data, bench.size(81, 84), 85), 100, 1.5));
    }

    private static Figure race(Bench bench, Flood whole, int steps, double target) throws IOException {
        Flood flood = whole.lasting(bench.small ? 0.01 : 1);
        Peer peer = Peer.run(flood, bench.size(steps, 2), bench.newFolder(), UNLIMITED);
        return sameGrid(bench.launch(CaseWriter.write(flood, bench.newFolder())).timed(), peer, target);
    }

    /** Flow gets the time that Imbibe took. */
    static void spe10Whole(Bench bench, Consumer<Figure> figures) throws IOException {
        Flood flood = Floods.spe10Block(bench.data, bench.size(1, 84), 85).lasting(bench.small ? 0.01 : 1);
        Launch.Outcome own =
                bench.launch(CaseWriter.write(flood, bench.newFolder())).run();
        figures.accept(Figure.of(
                "All of SPE10 model 2 for 2,000 d, in " + (long) own.figure("steps") + " steps", own.seconds(), " s"));
        Peer peer = Peer.run(flood, 100, bench.newFolder(), Duration.ofSeconds((long) own.seconds()));
        figures.accept(
                peer.job().finished()
                        ? sameGrid(own, peer, 1)
                        : Figure.of("The share that OPM Flow had done in that time", peer.stepsDone(), "%"));
    }

    static void example4(Bench bench, Consumer<Figure> figures) throws IOException {
        int level = bench.size(6, 3);
        Launch.Outcome own = bench.launch(Floods.example4(level)).run();
        figures.accept(Figure.atMost(
                "Example 4 to 18,000 s, on up to " + (long) own.figure("cells_max") + " cells",
                own.seconds(),
                300,
                " s"));
        int steps = bench.size(300, 10);
        try {
            Peer peer = Peer.run(
                    Floods.example4Grid(level), steps, bench.newFolder(), Duration.ofSeconds(bench.peerSeconds));
            figures.accept(
                    peer.job().finished()
                            ? sameGrid(own, peer, 1)
                            : Figure.of(
                                    "Steps out of " + steps + " that OPM Flow had done on " + (1 << level)
                                            + "³ cells, when stopped after " + bench.peerSeconds + " s",
                                    peer.stepsDone(),
                                    ""));
        } catch (Skipped reason) {
            figures.accept(Figure.note("Without the peer: " + reason.getMessage()));
        }
    }

    /** The mean saturations show that both solved the same problem. */
    private static Figure sameGrid(Launch.Outcome own, Peer peer, double target) throws IOException {
        double theirs = Arrays.stream(peer.saturation()).average().orElseThrow();
        return Figure.atLeast(
                "Speed (" + seconds(own.seconds()) + ", mean saturation "
                        + number(SaturationMap.lastMean(own.results().resolve("history.csv"))) + ") against OPM Flow ("
                        + seconds(peer.job().seconds()) + ", " + number(theirs) + ")",
                peer.job().seconds() / own.seconds(),
                target,
                "×");
    }

    static void adaptive(Bench bench, Consumer<Figure> figures) throws IOException {
        Course course = adaptiveCourse(bench);
        for (int doublings = 0; doublings < 2; doublings++) {
            int finest = course.flood.nx() << doublings;
            Entry adaptive = course.enterWithSlopes(
                    "an adaptive mesh up to " + finest + "²",
                    square(course.flood.nx() / 8) + "refinement = entropy-residual\nadapt.max-level = "
                            + (3 + doublings) + "\n");
            figures.accept(atEqualError(
                    "Five-spot", 2.5, adaptive, finest, n -> course.enterWithSlopes(n + "² cells", square(n))));
        }
    }

    private static String square(int n) {
        return "mesh.cells = " + n + ", " + n + "\n";
    }

    static void adaptiveFront(Bench bench, Consumer<Figure> figures) throws IOException {
        int level = bench.size(8, 4);
        String keys = "refinement = entropy-residual\nmesh.level = " + level / 2 + "\nadapt.max-level = " + level;
        Entry adaptive =
                channel(bench, "an adaptive mesh up to " + (5 << level) + " × " + (2 << level), Channel.on(1) + keys);
        figures.accept(atEqualError(
                "Channel",
                4,
                adaptive,
                1 << level,
                n -> channel(bench, 5 * n + " × " + 2 * n + " cells", Channel.on(n))));
    }

    private static Entry channel(Bench bench, String mesh, String text) throws IOException {
        Launch.Outcome outcome = bench.launch(text).timed();
        return new Entry(mesh, outcome.seconds(), Channel.error(Course.lastCells(outcome)));
    }

    /** Runs a flood on a uniform mesh of some size. */
    @FunctionalInterface
    private interface Uniform {
        Entry on(int size) throws IOException;
    }

    /** The uniform time at the adaptive run's error is interpolated, as a power law, between the meshes on either side. */
    private static Figure atEqualError(String flood, double target, Entry adaptive, int finest, Uniform uniform)
            throws IOException {
        Entry finer = uniform.on(finest);
        String rival = finer.toString();
        double seconds = finer.seconds;
        for (int n = 3 * finest / 4; finer.error < adaptive.error; n = 3 * n / 4) {
            Entry coarser = uniform.on(n);
            double share = Math.log(adaptive.error / finer.error) / Math.log(coarser.error / finer.error);
            seconds = finer.seconds * Math.pow(coarser.seconds / finer.seconds, share);
            rival = "equal error between " + coarser + " and " + finer;
            finer = coarser;
        }
        return Figure.atLeast(flood + " on " + adaptive + " against " + rival, seconds / adaptive.seconds, target, "×");
    }
}
