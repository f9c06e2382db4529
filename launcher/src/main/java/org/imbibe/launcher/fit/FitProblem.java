package org.imbibe.launcher.fit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.imbibe.api.InputException;
import org.imbibe.launcher.binding.Setting;
import org.imbibe.launcher.input.InputErrors;
import org.imbibe.launcher.measured.Readings;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.text.Names;

/**
 * The experiments of a fit, their readings and the keys to vary, all checked before the first run.
 *
 * @param readings of each experiment
 * @param laws the names of the first experiment's laws
 */
record FitProblem(List<Experiment> experiments, List<List<Readings>> readings, List<VariedKey> keys, String laws) {
    /** Throws {@link InputException} on any fault. Each entry of {@code ranges} is a key and its {@code LOW..HIGH}. */
    static FitProblem of(List<Experiment> experiments, List<Map.Entry<String, String>> ranges, Consumer<String> notes) {
        if (experiments.isEmpty() || ranges.isEmpty()) {
            throw new InputException("a fit needs a case, and a key to vary");
        }
        List<BoundCase> bound = new ArrayList<>();
        try {
            List<List<Readings>> readings = new ArrayList<>();
            for (Experiment experiment : experiments) {
                BoundCase one = experiment.bind(Map.of(), 1, notes);
                bound.add(one);
                one.check();
                readings.add(one.readings());
                if (one.readings().isEmpty()) {
                    throw new InputException(experiment.source().label()
                            + ": the case has no readings to fit; set measured.NAME.of and measured.NAME.path");
                }
            }
            List<String> names = experiments.stream()
                    .map(experiment -> experiment.source().name())
                    .toList();
            List<VariedKey> keys = ranges.stream()
                    .map(range -> VariedKey.parse(range.getKey(), range.getValue(), names, bound, notes))
                    .toList();
            String laws = Stream.of("relperm", "capillary")
                    .flatMap(slot ->
                            bound.get(0).setting(slot).map(Setting::text).map(law -> slot + " = " + law).stream())
                    .collect(Collectors.joining(", "));
            FitProblem problem = new FitProblem(experiments, readings, keys, laws);
            problem.check();
            return problem;
        } finally {
            bound.forEach(BoundCase::close);
        }
    }

    private void check() {
        Set<String> seen = new HashSet<>();
        InputErrors errors = new InputErrors();
        for (VariedKey key : keys) {
            for (int experiment : key.cases()) {
                if (!seen.add(experiment + " " + Names.lower(key.key()))) {
                    errors.add("--vary " + key.label() + ": the key is varied twice");
                }
                checkRange(key, experiment, errors);
            }
        }
        if (size() <= keys.size()) {
            errors.add("a fit of " + keys.size() + " keys needs more readings than that, and there are " + size());
        }
        errors.raise();
    }

    /** Tries both ends, and a value between that no whole number has. The other keys stay as in the case. */
    private void checkRange(VariedKey key, int experiment, InputErrors errors) {
        for (double share : new double[] {0, 1, 1 / Math.PI}) {
            try (BoundCase bound = experiments
                    .get(experiment)
                    .bind(Map.of(key.key(), key.text(key.range().value(share), experiment)), 1, note -> {})) {
                bound.checkPhysics();
            } catch (InputException e) {
                String range = "the range of " + key.label() + " is not allowed: ";
                String.valueOf(e.getMessage())
                        .lines()
                        .forEach(line -> errors.add(line.contains("unknown key") ? line : range + line));
                return;
            }
        }
    }

    /** The number of readings. */
    int size() {
        return series().stream().mapToInt(series -> series.values().length).sum();
    }

    List<Readings> series() {
        return readings.stream().flatMap(List::stream).toList();
    }

    /** A checksum of the readings and their errors, whatever their order and names. */
    String checksum() {
        long sum = 0;
        for (Readings series : series()) {
            CRC32 crc = new CRC32();
            Stream.of(series.times(), series.positions(), series.values(), new double[] {series.error()})
                    .flatMapToDouble(Arrays::stream)
                    .forEach(value -> crc.update(ByteBuffer.allocate(Float.BYTES)
                            .putFloat((float) value)
                            .array()));
            sum += crc.getValue();
        }
        return Long.toHexString(sum);
    }

    double[] start() {
        return keys.stream().mapToDouble(VariedKey::start).toArray();
    }

    BoundCase bind(int experiment, double[] values, int threads) {
        return experiments.get(experiment).bind(VariedKey.assign(keys, values, experiment), threads, note -> {});
    }
}
