package org.imbibe.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.imbibe.benchmarks.floods.CaseWriter;
import org.imbibe.benchmarks.floods.Floods;

/** Commands whose wait is mostly start-up. */
final class ShortRuns {
    private ShortRuns() {}

    static void check(Bench bench, Consumer<Figure> figures) throws IOException {
        List<String> command = List.of(
                bench.root.resolve("imbibe").toString(),
                "check",
                bench.root.resolve("examples/channel.properties").toString());
        Job job = bench.median(() -> Job.run(command, bench.newFolder(), Map.of()), Job::seconds);
        figures.accept(Figure.atMost("`imbibe check` on the channel example", job.seconds(), 1, " s"));
    }

    static void channel(Bench bench, Consumer<Figure> figures) throws IOException {
        double seconds = bench.example("channel.properties").timed().seconds();
        figures.accept(Figure.atMost("The channel example, with its VTU files and report", seconds, 10, " s"));
    }

    static void spe10Section(Bench bench, Consumer<Figure> figures) throws IOException {
        var flood = Floods.spe10Section(bench.data);
        double seconds =
                bench.launch(CaseWriter.write(flood, bench.newFolder())).timed().seconds();
        figures.accept(Figure.atMost("SPE10 model 1, flooded with water", seconds, 5, " s"));
    }

    static void leeWheeler(Bench bench, Consumer<Figure> figures) throws IOException {
        figures.accept(paper(bench, "Example 4 on up to 32³ cells", "example-4", "finest = " + bench.size(5, 4)));
        int cells = bench.size(32, 4);
        figures.accept(paper(
                bench,
                "Example 2 at degree 2 on 32² cells",
                "example-2",
                "mesh.cells = " + cells + ", " + cells + "\ntime.step = " + 40.0 / cells));
    }

    private static Figure paper(Bench bench, String title, String example, String keys) throws IOException {
        Path file = bench.root.resolve("examples").resolve(example + ".properties");
        return Figure.of(
                title, bench.launch("include = " + file + "\n" + keys).timed().seconds(), " s");
    }
}
