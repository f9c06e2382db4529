package org.imbibe.benchmarks.floods;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.imbibe.benchmarks.Job;

/** A run of OPM Flow on two ranks, with its pressure-based preconditioner. */
public record Peer(Job job) {
    /** Flow's check of operability would shut a producer that starts with no drawdown. */
    private static final List<String> OPTIONS = List.of(
            "--linear-solver=cpr",
            "--matrix-add-well-contributions=true",
            "--threads-per-process=1",
            "--enable-well-operability-check=false");

    /** Skips the benchmark unless Flow can run. */
    public static void require() {
        Job.require("flow", "libopm-simulators-bin");
        Job.require("mpirun", "openmpi-bin");
    }

    public static String deck(Flood flood, int steps) {
        return new DeckWriter(flood).write(steps);
    }

    /** Runs a flood in equal report steps, which Flow may cut, and stops it at a limit. */
    public static Peer run(Flood flood, int steps, Path folder, Duration limit) throws IOException {
        return run(Files.writeString(folder.resolve("FLOOD.DATA"), deck(flood, steps)), folder, limit);
    }

    /** Runs a deck to its end, with the results in a folder, and with any further options of Flow's. */
    public static Peer run(Path deck, Path folder, String... options) throws IOException {
        return run(deck, folder, Duration.ofHours(2), options);
    }

    private static Peer run(Path deck, Path folder, Duration limit, String... options) throws IOException {
        require();
        List<String> command = new ArrayList<>(Job.mpirun(2, false));
        Collections.addAll(command, "flow", deck.toAbsolutePath().toString(), "--output-dir=.");
        command.addAll(OPTIONS);
        Collections.addAll(command, options);
        Job job = Job.run(command, folder, Map.of("OMP_NUM_THREADS", "1"), limit);
        if (Files.readString(job.log(), StandardCharsets.ISO_8859_1).contains("will be shut because")) {
            throw new IOException(
                    "Flow shut a well that did not converge, and so ran another problem; see " + job.log());
        }
        return new Peer(job);
    }

    /** Returns how many report steps were finished. Flow announces each as it begins, counting from 0. */
    public int stepsDone() throws IOException {
        return Pattern.compile("Report step +(\\d+)/")
                .matcher(Files.readString(job.log(), StandardCharsets.ISO_8859_1))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElse(0);
    }

    /**
     * Returns the last water saturation of the active cells. In a restart file, an array is a record with its name, length
     * and type, and then records of values; each record lies between two counts of its bytes.
     */
    public double[] saturation() throws IOException {
        byte[] bytes = Files.readAllBytes(job.log().resolveSibling("FLOOD.UNRST"));
        int name = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("\0\0\0\20SWAT    ");
        if (name < 0) {
            throw new IOException("Flow wrote no saturation; see " + job.log());
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).position(name + 12);
        double[] values = new double[in.getInt()];
        boolean single = in.get() == 'R';
        in.position(name + 20);
        for (int i = 0; i < values.length; ) {
            in.position(in.position() + 4);
            int length = in.getInt();
            for (int end = in.position() + length; in.position() < end; i++) {
                values[i] = single ? in.getFloat() : in.getDouble();
            }
        }
        return values;
    }
}
