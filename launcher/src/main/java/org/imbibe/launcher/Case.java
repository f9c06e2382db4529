package org.imbibe.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Step;
import org.imbibe.api.output.Summary;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.fit.Experiment;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.PluginJars;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.Driver;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A case, and how to run it. It is immutable: each {@code with} method returns a changed copy, and any number of
 * threads may run cases at once.
 *
 * <pre>{@code
 * Result result = Case.read(Path.of("examples/channel.properties"))
 *         .with("relperm.wetting-exponent", 3)
 *         .onStep(step -> System.out.println(step.time()))
 *         .run();
 * double[] saturation = result.field("saturation");
 * }</pre>
 *
 * <p>Bad input throws {@link InputException}, with every fault in its message. A run that fails throws {@link
 * SimulationException}.
 */
public final class Case {
    private final CaseSource source;
    private final PluginJars jars;
    private final List<Class<?>> plugins;
    private final RunOptions options;

    /** How a run is carried out and watched, none of which changes its result. */
    record RunOptions(int threads, List<Observer> observers, BooleanSupplier stop, Consumer<String> notes) {}

    private Case(CaseSource source, PluginJars jars, List<Class<?>> plugins, RunOptions options) {
        this.source = source;
        this.jars = jars;
        this.plugins = plugins;
        this.options = options;
    }

    private static Case from(CaseSource source, PluginJars jars) {
        return new Case(
                source,
                jars,
                List.of(),
                new RunOptions(Runtime.getRuntime().availableProcessors(), List.of(), () -> false, note -> {}));
    }

    private Case withOptions(RunOptions changed) {
        return new Case(source, jars, plugins, changed);
    }

    /**
     * Reads a case file, and loads the jars in a folder {@code plugins} beside it.
     *
     * @param file the case
     * @return the case, which is not yet checked
     */
    public static Case read(Path file) {
        CaseSource source = CaseSource.read(file);
        return from(source, PluginJars.load(PluginJars.beside(source.folder())));
    }

    /**
     * Takes the text of a case, whose paths are relative to the working directory.
     *
     * @param text as in a case file; it may be empty
     * @return the case, which is not yet checked
     */
    public static Case of(String text) {
        return from(CaseSource.of(text, Path.of("")), PluginJars.NONE);
    }

    /**
     * Sets a key, as {@code --set} does.
     *
     * @param key such as {@code rock.permeability}
     * @param value as in a case file, such as {@code 100 mD}; empty to unset the key
     * @return the changed case
     */
    public Case with(String key, String value) {
        return new Case(source.with(key, value, "with"), jars, plugins, options);
    }

    /**
     * Sets a key to a number or a list.
     *
     * @param key such as {@code mesh.cells}
     * @param values in SI units
     * @return the changed case
     */
    public Case with(String key, double... values) {
        return with(key, Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(", ")));
    }

    /**
     * Offers a plugin that is already loaded, such as a class typed into jshell.
     *
     * @param plugin a class that is marked {@link Plugin}; in a named module, its package must be open
     * @return the changed case, which can select the plugin by its name
     */
    public Case withPlugin(Class<?> plugin) {
        return new Case(source, jars, joined(plugins, List.of(plugin)), options);
    }

    /**
     * Loads plugins from jars, as {@code --plugins} does.
     *
     * @param place a jar, or a folder of plugin jars and their libraries
     * @return the changed case, which can select those plugins by their names
     */
    public Case withPlugins(Path place) {
        return new Case(source, jars.plus(place), plugins, options);
    }

    /**
     * Limits the threads of each run. By default there is one for each processor.
     *
     * @param count at least 1
     * @return the changed case
     */
    public Case withThreads(int count) {
        return withOptions(new RunOptions(count, options.observers(), options.stop(), options.notes()));
    }

    /**
     * Adds an observer of steps, output times and the end.
     *
     * @param observer called by the thread that runs the case
     * @return the changed case
     */
    public Case withObserver(Observer observer) {
        return withOptions(new RunOptions(
                options.threads(), joined(options.observers(), List.of(observer)), options.stop(), options.notes()));
    }

    /**
     * Adds an observer of steps alone.
     *
     * @param action called at the start and after each step
     * @return the changed case
     */
    public Case onStep(Consumer<Step> action) {
        return withObserver(new Observer() {
            @Override
            public void step(Step step) {
                action.accept(step);
            }
        });
    }

    /**
     * Lets a run end early, as Ctrl-C does: with a checkpoint, and the status {@code INTERRUPTED}.
     *
     * @param condition asked before each step
     * @return the changed case
     */
    public Case stopWhen(BooleanSupplier condition) {
        return withOptions(new RunOptions(options.threads(), options.observers(), condition, options.notes()));
    }

    /**
     * Listens for what is accepted but may surprise, such as a dropped parameter. A case itself prints nothing.
     *
     * @param action called once with each note, by one thread at a time; {@link Result#notes} has them all too
     * @return the changed case
     */
    public Case onNote(Consumer<String> action) {
        return withOptions(new RunOptions(
                options.threads(),
                options.observers(),
                options.stop(),
                options.notes().andThen(action)));
    }

    /**
     * Validates the case without solving it.
     *
     * @return every key with its SI value, defaults included
     */
    public Map<String, String> check() {
        try (BoundCase bound = bind()) {
            bound.check();
            return bound.values();
        }
    }

    /**
     * Runs the case, and writes no files.
     *
     * @return the history and the last state
     */
    public Result run() {
        return execute(null);
    }

    /**
     * Runs the case, and writes its result files.
     *
     * @param folder which must be empty or not exist
     * @return the history and the last state
     */
    public Result run(Path folder) {
        return execute(new Destination(folder, Destination.Mode.NEW));
    }

    /**
     * Runs the case, and replaces the result files of an earlier run. Other files stay.
     *
     * @param folder for the results
     * @return the history and the last state
     */
    public Result overwrite(Path folder) {
        return execute(new Destination(folder, Destination.Mode.OVERWRITE));
    }

    /**
     * Goes on from a checkpoint. Only keys under {@code time}, {@code solver}, {@code output} and {@code measured} may have changed.
     *
     * @param folder of the earlier run
     * @return the history after the checkpoint, and the last state
     */
    public Result resume(Path folder) {
        return execute(new Destination(folder, Destination.Mode.RESUME));
    }

    private Result execute(@Nullable Destination destination) {
        try (BoundCase bound = bind()) {
            Recorder recorder = new Recorder();
            Summary summary = new Driver(bound, joined(options.observers(), List.of(recorder)), options.stop())
                    .run(destination, recorder::last);
            return recorder.result(summary, bound.values());
        }
    }

    RunOptions options() {
        return options;
    }

    Experiment experiment() {
        return new Experiment(source, catalog(), jars.withLibraries());
    }

    private Catalog catalog() {
        return new Catalog(joined(jars.nonEmpty().classes(), plugins));
    }

    private BoundCase bind() {
        return new BoundCase(source, catalog(), options.threads(), Communicator.ALONE, options.notes());
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return List.copyOf(both);
    }
}
