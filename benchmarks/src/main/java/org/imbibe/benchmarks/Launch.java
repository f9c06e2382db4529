package org.imbibe.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** How to start Imbibe on a case, as a user does. */
final class Launch {
    private final Bench bench;
    private final String text;
    private List<String> input = List.of("case.properties");
    private int threads = 2;
    private int ranks;
    private boolean bound;
    private String javaOptions = "";

    /** A finished run. */
    record Outcome(double seconds, Path results, JsonObject summary) {
        double figure(String name) {
            return summary.get(name).getAsDouble();
        }

        /** Returns the time of a step, without start-up, set-up and output. */
        double secondsPerStep() {
            JsonObject stages = summary.getAsJsonObject("stage_seconds");
            double apart =
                    stages.get("setup").getAsDouble() + stages.get("output").getAsDouble();
            return (figure("wall_seconds") - apart) / figure("steps");
        }
    }

    Launch(Bench bench, String text) {
        this.bench = bench;
        this.text = "output.count = 1\noutput.formats = summary\n" + text;
    }

    /** Runs these words, a deck and its options, in place of the case. */
    Launch instead(List<String> words) {
        input = words;
        return this;
    }

    Launch threads(int count) {
        threads = count;
        return this;
    }

    /** Starts the run under mpirun, with one thread for each rank. */
    Launch ranks(int count) {
        ranks = count;
        return threads(1);
    }

    /** Gives each rank one core, and no more. */
    Launch bound() {
        bound = true;
        return this;
    }

    Launch javaOptions(String options) {
        javaOptions = options;
        return this;
    }

    Outcome run() throws IOException {
        List<String> command = new ArrayList<>(ranks == 0 ? List.of() : Job.mpirun(ranks, bound));
        Path folder = bench.newFolder();
        Files.writeString(folder.resolve("case.properties"), text);
        Collections.addAll(command, bench.root.resolve("imbibe").toString(), "run", "--quiet");
        command.addAll(input);
        Collections.addAll(command, "--out", "out", "--threads", Integer.toString(threads));
        Job job = Job.run(command, folder, Map.of("IMBIBE_JAVA_OPTS", javaOptions));
        String summary = Files.readString(folder.resolve("out/summary.json"));
        return new Outcome(
                job.seconds(),
                folder.resolve("out"),
                JsonParser.parseString(summary).getAsJsonObject());
    }

    /** Runs it, several times if it is short. */
    Outcome timed() throws IOException {
        return bench.median(this::run, Outcome::seconds);
    }

    /** Runs it under {@link HeapProbe}, and returns the most live bytes that any one process held. */
    double liveHeap() throws IOException {
        // The path is relative to the folder of a run, since Java's options are split at spaces.
        javaOptions += " -javaagent:../../../harness/benchmarks.jar";
        // The serial collector would otherwise leave dead objects in place, and count them.
        javaOptions += " -XX:MarkSweepDeadRatio=0";
        return HeapProbe.greatest(run().results().resolve(".."));
    }
}
