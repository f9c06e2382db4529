package org.imbibe.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.imbibe.benchmarks.floods.PublicData;
import org.jspecify.annotations.Nullable;

/** What the benchmarks share: the program, the data, their sizes, and a folder for each run. */
final class Bench {
    /** A run is repeated until it has taken this long in all, or has been made five times. */
    private static final double ENOUGH_SECONDS = 8;

    final Path root;
    final PublicData data;
    final boolean small;
    final int peerSeconds;
    private final Map<String, Double> remembered = new HashMap<>();
    private Path folder;
    private int runs;

    /** Something that may fail to be measured. */
    @FunctionalInterface
    interface Measure<T> {
        T take() throws IOException;
    }

    Bench(Path root, @Nullable Path data, boolean small, int peerSeconds) {
        this.root = root;
        this.data = new PublicData(data);
        this.small = small;
        this.peerSeconds = peerSeconds;
        folder = target();
    }

    Path target() {
        return root.resolve("benchmarks/target");
    }

    /** Starts a benchmark, and removes the files of its last run. */
    void enter(String name) throws IOException {
        folder = target().resolve("runs").resolve(name);
        runs = 0;
        if (Files.exists(folder)) {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    synchronized Path newFolder() throws IOException {
        return Files.createDirectories(folder.resolve(Integer.toString(++runs)));
    }

    int size(int full, int tiny) {
        return small ? tiny : full;
    }

    /** Returns a launch, on two threads, of a case that writes only its summary and its history. */
    Launch launch(String text) {
        return new Launch(this, text);
    }

    /** Returns a launch of a deck, with some keys changed. */
    Launch deck(Path deck, String... keys) {
        List<String> words = new ArrayList<>(List.of(deck.toString()));
        for (String key : keys) {
            words.addAll(List.of("--set", key));
        }
        return launch("").instead(words);
    }

    /** Returns a launch of a bundled example, with its usual output. */
    Launch example(String name) {
        return launch("output.formats =\noutput.count =\ninclude = "
                + root.resolve("examples").resolve(name) + "\n");
    }

    /** Repeats a short run, and returns the repetition of median time. */
    <T> T median(Measure<T> run, ToDoubleFunction<T> seconds) throws IOException {
        List<T> taken = new ArrayList<>(List.of(run.take()));
        while (taken.size() < size(5, 1) && taken.stream().mapToDouble(seconds).sum() < ENOUGH_SECONDS) {
            taken.add(run.take());
        }
        taken.sort(Comparator.comparingDouble(seconds));
        return taken.get((taken.size() - 1) / 2);
    }

    /** Takes a figure that several benchmarks need only once. */
    double once(String name, Measure<Double> figure) throws IOException {
        Double value = remembered.get(name);
        if (value == null) {
            value = figure.take();
            remembered.put(name, value);
        }
        return value;
    }
}
