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
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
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
    private static final System.Logger LOG = System.getLogger("org.imbibe");

    private final CaseSource source;
    private final List<Class<?>> plugins;
    private final List<Observer> observers;
    private final int threads;
    private final BooleanSupplier stop;

    private Case(
            CaseSource source, List<Class<?>> plugins, List<Observer> observers, int threads, BooleanSupplier stop) {
        this.source = source;
        this.plugins = plugins;
        this.observers = observers;
        this.threads = threads;
        this.stop = stop;
    }

    private static Case from(CaseSource source) {
        return new Case(source, List.of(), List.of(), Runtime.getRuntime().availableProcessors(), () -> false);
    }

    /**
     * Reads a case file, and loads the jars in a folder {@code plugins} beside it.
     *
     * @param file the case
     * @return the case, which is not yet checked
     */
    public static Case read(Path file) {
        return from(CaseSource.read(file));
    }

    /**
     * Takes the text of a case, whose paths are relative to the working directory.
     *
     * @param text as in a case file; it may be empty
     * @return the case, which is not yet checked
     */
    public static Case of(String text) {
        return from(CaseSource.of(text, Path.of("")));
    }

    /**
     * Sets a key, as {@code --set} does.
     *
     * @param key such as {@code rock.permeability}
     * @param value as in a case file, such as {@code 100 mD}; empty to unset the key
     * @return the changed case
     */
    public Case with(String key, String value) {
        return new Case(source.with(key, value, "with"), plugins, observers, threads, stop);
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
        return new Case(source, joined(plugins, List.of(plugin)), observers, threads, stop);
    }

    /**
     * Limits the threads of each run. By default there is one for each processor.
     *
     * @param count at least 1
     * @return the changed case
     */
    public Case withThreads(int count) {
        return new Case(source, plugins, observers, count, stop);
    }

    /**
     * Adds an observer of steps, output times and the end.
     *
     * @param observer called by the thread that runs the case
     * @return the changed case
     */
    public Case withObserver(Observer observer) {
        return new Case(source, plugins, joined(observers, List.of(observer)), threads, stop);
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
        return new Case(source, plugins, observers, threads, condition);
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
     * Goes on from a checkpoint. Only keys under {@code time}, {@code solver} and {@code output} may have changed.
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
            Summary summary =
                    new Driver(bound, joined(observers, List.of(recorder)), stop).run(destination, recorder::last);
            return recorder.result(summary, bound.values());
        }
    }

    private BoundCase bind() {
        return new BoundCase(
                source,
                new Catalog(plugins),
                threads,
                Communicator.ALONE,
                note -> LOG.log(System.Logger.Level.DEBUG, note));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return List.copyOf(both);
    }
}
