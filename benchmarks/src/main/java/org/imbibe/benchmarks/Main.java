package org.imbibe.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs benchmarks, and prints their figures as a Markdown table. */
@Command(
        name = "benchmarks/run",
        description = "Measures the figures of docs/performance.md. Run nothing else meanwhile.")
public final class Main implements Callable<Integer> {
    private static final Map<String, Benchmark> BENCHMARKS = catalogue();

    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "By default all of: ${COMPLETION-CANDIDATES}.")
    List<String> names = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "A folder with the public data, at any depth.")
    @Nullable
    Path data;

    @Option(names = "--small", description = "Tries the benchmarks on tiny problems, whose figures mean nothing.")
    boolean small;

    @Option(names = "--write", description = "Puts the figures into docs/performance.md, and keeps its other rows.")
    boolean write;

    @Option(
            names = "--peer-seconds",
            paramLabel = "N",
            description = "Stops OPM Flow on example 4 after this long (${DEFAULT-VALUE}).")
    int peerSeconds = 120;

    @Option(names = "--help", usageHelp = true, description = "Shows this text.")
    boolean help;

    /** Measures some figures. */
    @FunctionalInterface
    interface Benchmark {
        void measure(Bench bench, Consumer<Figure> figures) throws IOException;
    }

    /** The names of the benchmarks, for the help text. */
    static final class Names implements Iterable<String> {
        @Override
        public java.util.Iterator<String> iterator() {
            return BENCHMARKS.keySet().iterator();
        }
    }

    private static Map<String, Benchmark> catalogue() {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("references", Races::references);
        all.put("check", ShortRuns::check);
        all.put("channel", ShortRuns::channel);
        all.put("spe10-section", ShortRuns::spe10Section);
        all.put("five-spot", Races::fiveSpot);
        all.put("spe10-layer", Races::spe10Layer);
        all.put("egg", Races::egg);
        all.put("spe10-block", Races::spe10Block);
        all.put("spe10-whole", Races::spe10Whole);
        all.put("sections", DeckRaces::sections);
        all.put("decks", DeckRaces::publicDecks);
        all.put("lee-wheeler", ShortRuns::leeWheeler);
        all.put("varying-laws", VaryingLaws::spe10Layer);
        all.put("core-flood", CoreFloods::speed);
        all.put("coverage", CoreFloods::coverage);
        all.put("adaptive", Races::adaptive);
        all.put("adaptive-front", Races::adaptiveFront);
        all.put("example-4", Races::example4);
        all.put("threads", Scaling::threads);
        all.put("cells", Scaling::cells);
        all.put("heap", Scaling::heap);
        all.put("ranks", Scaling::ranks);
        all.put("rank-heap", Scaling::rankHeap);
        all.put("multigrid", Parts::multigrid);
        all.put("halo", Parts::halo);
        all.put("kernels", Parts::kernels);
        return Collections.unmodifiableMap(all);
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        String fault = fault();
        if (fault != null) {
            System.err.println("error: " + fault);
            return 2;
        }
        Path root =
                Path.of(Objects.requireNonNull(System.getProperty("imbibe.root"), "start this with benchmarks/run"));
        Bench bench = new Bench(root, data, small, peerSeconds);
        ResultsTable table = new ResultsTable(root.resolve("docs/performance.md"));
        System.out.println(ResultsTable.machine() + "\n\n" + ResultsTable.HEAD);
        boolean failed = false;
        for (String name : names.isEmpty() ? BENCHMARKS.keySet() : names) {
            failed |= !measure(name, bench, table);
        }
        return failed ? 1 : 0;
    }

    private @Nullable String fault() {
        for (String name : names) {
            if (!BENCHMARKS.containsKey(name)) {
                return "there is no benchmark '" + name + "'; choose from " + String.join(", ", BENCHMARKS.keySet());
            }
        }
        if (data != null && !Files.isDirectory(data)) {
            return "--data: " + data + " is not a folder";
        }
        return small && write ? "the figures of --small mean nothing, so --write does not take them" : null;
    }

    /** Returns false if the benchmark failed. The page keeps its old rows unless there is a whole set of new ones. */
    private boolean measure(String name, Bench bench, ResultsTable table) {
        PrintStream out = System.out;
        List<Figure> figures = new ArrayList<>();
        try {
            bench.enter(name);
            Objects.requireNonNull(BENCHMARKS.get(name)).measure(bench, figure -> {
                figures.add(figure);
                out.println(figure.row(name));
            });
            if (write) {
                table.replace(name, figures, List.copyOf(BENCHMARKS.keySet()));
            }
        } catch (Skipped reason) {
            out.println(Figure.note("Skipped: " + reason.getMessage()).row(name));
        } catch (IOException | RuntimeException e) {
            out.println(Figure.note("Failed: " + e).row(name));
            return false;
        }
        return true;
    }
}
