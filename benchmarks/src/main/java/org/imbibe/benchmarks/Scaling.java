package org.imbibe.benchmarks;

import static org.imbibe.benchmarks.Figure.number;
import static org.imbibe.benchmarks.Figure.seconds;

import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** How time and memory depend on threads, ranks and cells. */
final class Scaling {
    private static final String FOUR_GIGABYTES = "-Xmx4g";

    private Scaling() {}

    static void threads(Bench bench, Consumer<Figure> figures) throws IOException {
        double alone = cube(bench).threads(1).run().seconds();
        figures.accept(speedUp("Two threads", cube(bench).threads(2).run().seconds(), alone));
        Launch other = cube(bench).threads(1);
        FutureTask<Launch.Outcome> beside = new FutureTask<>(other::run);
        new Thread(beside).start();
        double together = Math.max(
                cube(bench).threads(1).run().seconds(),
                Objects.requireNonNull(Futures.getUnchecked(beside)).seconds());
        figures.accept(Figure.of(
                "What the machine allows: two separate runs of one thread side by side (" + seconds(together)
                        + ") against one after the other",
                2 * alone / together,
                "×"));
    }

    static void ranks(Bench bench, Consumer<Figure> figures) throws IOException {
        Parts.requireHypre();
        double two = cube(bench).ranks(2).bound().run().seconds();
        figures.accept(speedUp(
                "Two ranks, on a core each",
                two,
                cube(bench).ranks(1).bound().run().seconds()));
        double free = cube(bench).ranks(1).run().seconds();
        figures.accept(Figure.of(
                "The same against one rank whose compiler may use the other core (" + seconds(free) + ")",
                free / two,
                "×"));
    }

    private static Launch cube(Bench bench) {
        return bench.launch(Cube.of(3, bench.size(64, 8), bench.size(64, 2)));
    }

    private static Figure speedUp(String what, double two, double one) {
        return Figure.atLeast(what + " (" + seconds(two) + ") against one (" + seconds(one) + ")", one / two, 1.6, "×");
    }

    static void cells(Bench bench, Consumer<Figure> figures) throws IOException {
        int steps = bench.size(8, 2);
        Launch.Outcome few = bench.launch(Cube.of(3, fewer(bench), steps))
                .javaOptions(FOUR_GIGABYTES)
                .timed();
        Launch.Outcome many = bench.launch(Cube.of(3, more(bench), steps))
                .javaOptions(FOUR_GIGABYTES)
                .run();
        figures.accept(
                Figure.of(steps + " steps on " + more(bench) + "³ cells in a heap of 4 GB", many.seconds(), " s"));
        figures.accept(Figure.atMost(
                "Time per step on " + sizes(bench, seconds(many.secondsPerStep()), seconds(few.secondsPerStep())),
                many.secondsPerStep() / few.secondsPerStep(),
                13,
                "×"));
    }

    static void heap(Bench bench, Consumer<Figure> figures) throws IOException {
        // The smaller run takes more steps, so that the probe sees as much of it.
        double few = bench.launch(Cube.of(3, fewer(bench), 8)).liveHeap();
        double many = serialHeap(bench);
        figures.accept(
                Figure.atMost("Live heap on " + sizes(bench, megabytes(many), megabytes(few)), many / few, 11, "×"));
        figures.accept(Figure.atMost(
                "Live heap for each of " + more(bench) + "³ cells", many / Math.pow(more(bench), 3), 1500, " bytes"));
    }

    /** The built-in solver keeps all the memory on the heap, where it is counted. */
    static void rankHeap(Bench bench, Consumer<Figure> figures) throws IOException {
        double each = bench.launch(Cube.of(3, more(bench), 2) + "solver = gmres")
                .ranks(4)
                .liveHeap();
        double serial = serialHeap(bench);
        figures.accept(Figure.atMost(
                "Live heap of the fullest of four ranks (" + megabytes(each) + ") against one process ("
                        + megabytes(serial) + "), on " + more(bench) + "³ cells",
                100 * each / serial,
                35,
                "%"));
    }

    private static double serialHeap(Bench bench) throws IOException {
        return bench.once("serial heap", bench.launch(Cube.of(3, more(bench), 2))::liveHeap);
    }

    /** Returns the cells along an edge; {@link #more} has 10.3 times as many in all. */
    private static int fewer(Bench bench) {
        return bench.size(46, 6);
    }

    private static int more(Bench bench) {
        return bench.size(100, 13);
    }

    private static String sizes(Bench bench, String many, String few) {
        return more(bench) + "³ cells (" + many + ") against " + fewer(bench) + "³ (" + few + ")";
    }

    private static String megabytes(double bytes) {
        return number(bytes / 1e6) + " MB";
    }
}
