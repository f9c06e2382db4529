package org.imbibe.launcher.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.input.Entry;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.BoundCase;

/**
 * One case of a fit, with its plugins loaded.
 *
 * @param jars the files of the plugins that are not built in
 */
public record Experiment(CaseSource source, Catalog catalog, List<Path> jars) {
    /** Binds the case with some keys set anew. A {@code --set} of such a key gave the start, and yields without a note. */
    BoundCase bind(Map<String, String> values, int threads, Consumer<String> notes) {
        CaseSource changed = source;
        for (Map.Entry<String, String> key : values.entrySet()) {
            List<Entry> overrides = new ArrayList<>(
                    changed.with(key.getKey(), key.getValue(), "--vary").overrides());
            Entry varied = overrides.get(overrides.size() - 1);
            overrides.replaceAll(entry -> entry.key().equalsIgnoreCase(varied.key()) ? varied : entry);
            changed = new CaseSource(source.name(), source.label(), source.text(), source.folder(), overrides);
        }
        return new BoundCase(changed, catalog, threads, Communicator.ALONE, notes);
    }
}
