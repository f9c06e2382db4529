package org.imbibe.benchmarks;

import static org.imbibe.benchmarks.Figure.number;
import static org.imbibe.benchmarks.Figure.seconds;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** How time and memory depend on threads, ranks and cells. */
final class Scaling {
    private static final String FOUR_GIGABYTES = "-Xmx4g";

    private Scaling() {}

    static void threads(Bench bench, Consumer<Figure> figures) throws IOException {
        figures.accept(speedUp(bench, "Two threads", launch -> launch.threads(1), launch -> launch.threads(2)));
    }

    static void ranks(Bench bench, Consumer<Figure> figures) throws IOException {
        Parts.requireHypre();
        figures.accept(speedUp(bench, "Two ranks", launch -> launch.ranks(1), launch -> launch.ranks(2)));
    }

    private static Figure speedUp(Bench bench, String what, UnaryOperator<Launch> one, UnaryOperator<Launch> two)
            throws IOException {
        int n = bench.size(64, 8);
        int steps = bench.size(16, 2);
        String text = Cube.of(3, n, steps);
        double slow = one.apply(bench.launch(text)).run().seconds();
        double fast = two.apply(bench.launch(text)).run().seconds();
        String times = " (" + seconds(fast) + ") against one (" + seconds(slow) + "), ";
        return Figure.atLeast(what + times + steps + " steps on " + n + "³ cells", slow / fast, 1.6, "×");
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
        figures.accept(Figure.of(
                "Live heap for each of " + more(bench) + "³ cells", many / Math.pow(more(bench), 3), " bytes"));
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
