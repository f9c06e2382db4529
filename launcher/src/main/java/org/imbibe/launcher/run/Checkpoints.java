package org.imbibe.launcher.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.CheckpointStore;
import org.imbibe.api.engine.CheckpointStore.Checkpoint;
import org.imbibe.api.engine.Simulation;
import org.imbibe.launcher.binding.Setting;
import org.imbibe.launcher.input.InputErrors;
import org.imbibe.launcher.input.Values;

/** The checkpoints of one run, and the rule of which cases may go on from them. */
final class Checkpoints {
    /** Holds the times of the outputs that stand. No key of a case starts with its first character. */
    private static final String WRITTEN = "#output-times";
    /** Follows a key whose file includes others. */
    private static final String INCLUDED = "#included";
    /** Stands before the topic of each note of the run. */
    private static final String NOTE = "#note ";
    /** The keys that say how far to go, how to get there and what to write, but not what is solved. */
    private static final List<String> FREE =
            List.of("time", "solver", "output", "measured", "coupling", "saturation.residual");

    private final BoundCase bound;
    private final Path folder;
    private final CheckpointStore store;
    private final Map<String, String> identity = new LinkedHashMap<>();

    Checkpoints(BoundCase bound, Path folder) {
        this.bound = bound;
        this.folder = folder;
        store = bound.catalog()
                .service(CheckpointStore.class)
                .orElseThrow(() -> new IllegalStateException("no module stores checkpoints"));
        bound.settings().forEach((key, setting) -> {
            if (fixed(key)) {
                identity.put(
                        key,
                        setting.file() == null
                                ? setting.text()
                                : fingerprint(setting.file().path()));
                if (setting.file() != null && !setting.file().included().isEmpty()) {
                    identity.put(
                            key + INCLUDED,
                            setting.file().included().stream()
                                    .map(file -> file.getFileName() + ", " + fingerprint(file))
                                    .collect(Collectors.joining("; ")));
                }
            }
        });
        bound.orders().forEach((key, names) -> {
            if (fixed(key)) {
                identity.put(key + ".*", "them in the order " + String.join(", ", names));
            }
        });
    }

    private static boolean fixed(String key) {
        return FREE.stream().noneMatch(free -> key.equals(free) || key.startsWith(free + "."));
    }

    /** A data file is known by its content, so a case may move with its data. */
    private static String fingerprint(Path file) {
        CRC32C sum = new CRC32C();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            return "a file of " + size + " bytes with the checksum " + Long.toHexString(sum.getValue());
        } catch (IOException e) {
            throw new InputException(file + " cannot be read: " + Failures.reason(e));
        }
    }

    void write(Simulation simulation, double[] written, double wallSeconds) throws IOException {
        Map<String, String> settings = new LinkedHashMap<>(identity);
        settings.put(WRITTEN, Arrays.stream(written).mapToObj(Double::toString).collect(Collectors.joining(",")));
        bound.notes().share(bound.communicator());
        bound.notes().ofRun().forEach((topic, note) -> settings.put(NOTE + topic, note));
        store.write(
                folder,
                new Checkpoint(settings, simulation.step().number(), written.length, wallSeconds, simulation.save()),
                bound.communicator());
    }

    static double[] written(Checkpoint checkpoint) {
        return Values.items(checkpoint.settings().getOrDefault(WRITTEN, "0")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /**
     * Reads the checkpoint.
     *
     * @return nothing if the run ended before its first one, and so starts again
     * @throws InputException if there is nothing to resume, or it is another case
     */
    Optional<Checkpoint> read() {
        Optional<Checkpoint> checkpoint;
        try {
            checkpoint = Files.isDirectory(folder) ? store.read(folder, bound.communicator()) : Optional.empty();
        } catch (IOException e) {
            throw new InputException("cannot read the checkpoint in " + folder + ": " + Failures.reason(e));
        }
        List<String> names = ResultFolder.names(folder);
        if (checkpoint.isEmpty() && !endedBeforeFirstStep(names)) {
            throw new InputException("there is no checkpoint in " + folder
                    + " to resume from. Name the run's folder with --out, or start anew"
                    + (names.isEmpty() ? " without --resume" : " with --overwrite"));
        }
        checkpoint.ifPresent(found -> {
            compare(found.settings());
            found.settings().forEach((key, note) -> {
                if (key.startsWith(NOTE)) {
                    bound.notes().add(key.substring(NOTE.length()), note);
                }
            });
        });
        return checkpoint;
    }

    private boolean endedBeforeFirstStep(List<String> names) {
        if (!names.contains(ResultFolder.RESOLVED) || names.contains("convergence.csv")) {
            return false;
        }
        try (Stream<String> rows =
                names.contains("history.csv") ? Files.lines(folder.resolve("history.csv")) : Stream.empty()) {
            return rows.limit(3).count() < 3;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    private void compare(Map<String, String> saved) {
        InputErrors errors = new InputErrors();
        Set<String> keys = new LinkedHashSet<>(identity.keySet());
        keys.addAll(saved.keySet());
        keys.removeIf(key -> key.startsWith("#") || !fixed(key));
        for (String key : keys) {
            if (key.endsWith(INCLUDED)) {
                compareIncluded(key, saved, errors);
                continue;
            }
            Setting setting = bound.settings().get(key);
            // A default that the checkpoint lacks is a key of a later release, or of a plugin that is itself reported.
            boolean newDefault = !saved.containsKey(key) && setting != null && !setting.given();
            if (!newDefault && !Objects.equals(identity.get(key), saved.get(key))) {
                String now = setting != null && setting.file() != null ? ", and it is now " + identity.get(key) : "";
                errors.add(String.valueOf(bound.locate(new InputException(
                                key,
                                "cannot resume, since the run in " + folder + " had "
                                        + saved.getOrDefault(key, "no such key") + now))
                        .getMessage()));
            }
        }
        errors.raise();
    }

    /** If only one of the two has included files, the including file differs, or an earlier release did not read them. */
    private void compareIncluded(String key, Map<String, String> saved, InputErrors errors) {
        List<String> now = List.of(identity.getOrDefault(key, "").split("; "));
        if (identity.containsKey(key) && saved.containsKey(key)) {
            Arrays.stream(saved.get(key).split("; "))
                    .filter(file -> !now.contains(file))
                    .findFirst()
                    .map(file -> new InputException(
                            key.substring(0, key.length() - INCLUDED.length()),
                            "cannot resume, since an included file has changed: the run in " + folder + " had " + file))
                    .ifPresent(fault ->
                            errors.add(String.valueOf(bound.locate(fault).getMessage())));
        }
    }
}
