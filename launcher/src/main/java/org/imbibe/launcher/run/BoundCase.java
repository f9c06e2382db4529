package org.imbibe.launcher.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.imbibe.api.InputException;
import org.imbibe.api.Scheme;
import org.imbibe.api.SimulationException;
import org.imbibe.api.engine.DeckTranslator;
import org.imbibe.api.engine.Physics;
import org.imbibe.api.engine.SavedState;
import org.imbibe.api.engine.Simulation;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Step;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.binding.Binder;
import org.imbibe.launcher.binding.Setting;
import org.imbibe.launcher.binding.Wiring;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.CaseLines;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.measured.Comparisons;
import org.imbibe.launcher.measured.MeasuredKeys;
import org.imbibe.launcher.measured.Readings;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A valid case, as prepared plugins. It owns the threads that they use. */
public final class BoundCase implements AutoCloseable {
    private final String name;
    private final CaseKeys keys;
    private final NoteLog notes;
    private final Catalog catalog;
    private final WorkerPool workers;
    private final Communicator communicator;
    private final Physics physics;
    private final OutputKeys output = new OutputKeys();
    private final MeasuredKeys measured = new MeasuredKeys();
    private final List<OutputFormat> formats = new ArrayList<>();
    private final Map<String, Setting> settings;
    private final Map<String, List<String>> orders;
    private @Nullable List<Readings> readings;

    /**
     * Reads and binds a case.
     *
     * @param listener hears of what is accepted but may surprise
     * @throws InputException with all its faults
     */
    public BoundCase(
            CaseSource source, Catalog catalog, int threads, Communicator communicator, Consumer<String> listener) {
        notes = new NoteLog(listener);
        this.name = source.name();
        this.catalog = catalog;
        this.communicator = communicator;
        keys = new CaseKeys(source, notes::add, () -> catalog.service(DeckTranslator.class));
        keys.keepOne("output.count", "output.times", notes::add);
        workers = new WorkerPool(threads);
        try {
            Binder binder = new Binder(keys, catalog, new Wiring(workers, communicator, catalog), notes);
            preset(binder);
            Physics selected = binder.select(Physics.class, "physics", "two-phase", "");
            binder.fill(output, "output");
            binder.fill(measured, "");
            gatherFormats(binder);
            settings = new LinkedHashMap<>(binder.finish());
            orders = binder.orders();
            physics = Objects.requireNonNull(selected);
        } catch (RuntimeException | Error e) {
            workers.close();
            throw e;
        }
        if (output.times != null) {
            settings.remove("output.count");
        }
        if (output.times != null && output.times[output.times.length - 1] > physics.endTime() * (1 + 1e-12)) {
            notes.add(keys.describe("output.times", "the times after time.end are not reached"));
        }
        notes.endBinding();
    }

    private void preset(Binder binder) {
        Scheme scheme = binder.select(Scheme.class, "scheme", "bounded", "scheme");
        if (scheme != null) {
            scheme.defaults().forEach((key, value) -> keys.preset(key, value, "the scheme"));
        }
        if (!communicator.equals(Communicator.ALONE)) {
            binder.displace("solver", "hypre", "the default under MPI");
        }
    }

    private void gatherFormats(Binder binder) {
        catalog.plugins(OutputFormat.class).forEach((format, provider) -> {
            boolean listed = output.formats.stream().anyMatch(chosen -> chosen.getClass() == provider.type());
            if (!listed && provider.factory().get() instanceof OutputFormat unlisted && unlisted.always()) {
                binder.fill(unlisted, "output.formats." + format);
                formats.add(unlisted);
            }
        });
        formats.addAll(output.formats);
    }

    /** Builds the mesh and the initial state, reads the measured data, and throws {@link InputException} on a fault. */
    public void check() {
        if (measured.isEmpty()) {
            checkPhysics();
            return;
        }
        try (Simulation simulation = start(0, null)) {
            setUp(() -> compare(simulation));
        }
    }

    /** Prepares the comparison of a run with the readings, which can be read only once its history's columns are known. */
    Comparisons compare(Simulation simulation) {
        if (readings == null) {
            List<String> columns = new ArrayList<>(List.of("time"));
            columns.addAll(simulation.step().values().keySet());
            readings = measured.read(
                    columns, endTime(), output.lines(), (key, note) -> notes.add(key + note, keys.describe(key, note)));
            new Comparisons(readings).requireCells(simulation::snapshot);
        }
        return new Comparisons(readings);
    }

    /** Returns the measured data, once the case has been checked or run. */
    public List<Readings> readings() {
        return readings == null ? List.of() : readings;
    }

    /** Takes the measured data from an earlier binding of the same case, so that its files are read only once. */
    public void useReadings(List<Readings> earlier) {
        readings = earlier;
    }

    /** Returns the closure laws of each region. */
    public List<Run.Curves> curves() {
        try (Simulation simulation = start(0, null)) {
            return simulation.curves();
        }
    }

    /** Returns the value of a key that the case uses, or of one that its other lines refer to. */
    public Optional<Setting> setting(String key) {
        return settings.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> Optional.ofNullable(keys.take(key)).map(entry -> new Setting(entry.value(), "", true, null)));
    }

    /** As {@link #check}, without the measured data. */
    public void checkPhysics() {
        setUp(() -> {
            physics.check();
            return physics;
        });
    }

    Simulation start(int halvings, @Nullable SavedState saved) {
        return setUp(() -> physics.start(halvings, saved));
    }

    /** Runs to the end with the cell sizes and the time step halved some times, and returns the errors there. */
    public Map<String, Double> errors(int halvings) {
        try (Simulation simulation = start(halvings, null)) {
            if (simulation.errors().isEmpty()) {
                throw locate(new InputException(
                        "exact.saturation", "errors need an exact solution; set exact.pressure and exact.saturation"));
            }
            Step step = simulation.step();
            try {
                while (step.time() < endTime()) {
                    simulation.advance(endTime());
                    step = simulation.step();
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                throw failure(step.number(), step.time(), e);
            }
            Map<String, Double> errors = simulation.errors();
            notes.share(communicator);
            return errors;
        }
    }

    /** Returns the exception that tells the user of what was thrown after a step. */
    RuntimeException failure(int step, double time, Throwable cause) {
        return cause instanceof InputException fault
                ? locate(fault)
                : new SimulationException(
                        "the run failed at t = " + Numbers.brief(time) + " s, after step " + step + ": "
                                + Failures.describe(cause),
                        cause);
    }

    private <T> T setUp(Supplier<T> work) {
        try {
            T result = work.get();
            notes.share(communicator);
            return result;
        } catch (InputException e) {
            throw locate(e);
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            throw new SimulationException("the run failed at its start: " + Failures.describe(e), e);
        } catch (OutOfMemoryError e) {
            throw locate(new InputException("mesh", "the mesh is too large: " + Failures.outOfMemory()));
        }
    }

    InputException locate(InputException fault) {
        return keys.locate(fault);
    }

    /** Returns every key that the case uses, defaults included. */
    Map<String, Setting> settings() {
        return settings;
    }

    /** Returns every key with its SI value. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        settings.forEach((key, setting) -> values.put(key, setting.text()));
        return Collections.unmodifiableMap(values);
    }

    /** Returns a case file that repeats this case, with units and defaults marked in comments if asked. */
    public String resolved(boolean annotated) {
        StringBuilder text = new StringBuilder();
        settings.forEach((key, setting) -> {
            String line = CaseLines.write(key, setting.text());
            String remark = (setting.unit() + (setting.given() ? "" : " (default)")).strip();
            text.append(line);
            if (annotated && !remark.isEmpty()) {
                text.append(" ".repeat(Math.max(2, 52 - line.length())))
                        .append("# ")
                        .append(remark);
            }
            text.append('\n');
        });
        return text.toString();
    }

    /** Returns the time at which a run ends. */
    public double endTime() {
        return physics.endTime();
    }

    /** Returns the notes of the case and of its run so far. */
    public NoteLog notes() {
        return notes;
    }

    Map<String, List<String>> orders() {
        return orders;
    }

    String name() {
        return name;
    }

    Catalog catalog() {
        return catalog;
    }

    Communicator communicator() {
        return communicator;
    }

    OutputKeys output() {
        return output;
    }

    List<OutputFormat> formats() {
        return formats;
    }

    @Override
    public void close() {
        workers.close();
    }
}
