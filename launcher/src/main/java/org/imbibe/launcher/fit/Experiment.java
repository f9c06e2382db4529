package org.imbibe.launcher.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.text.Numbers;

/**
 * One case of a fit, with its plugins loaded.
 *
 * @param jars the files of the plugins that are not built in
 */
public record Experiment(CaseSource source, Catalog catalog, List<Path> jars) {
    /** Binds the case with some keys set to numbers in SI units. */
    BoundCase bind(Map<String, Double> values, int threads, Consumer<String> notes) {
        CaseSource changed = source;
        for (Map.Entry<String, Double> key : values.entrySet()) {
            changed = changed.with(key.getKey(), Numbers.exact(key.getValue()), "--vary");
        }
        return new BoundCase(changed, catalog, threads, Communicator.ALONE, notes);
    }
}
