package org.imbibe.launcher.measured;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.imbibe.api.Configurable;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.output.Run;

/** The keys under {@code measured}. */
public final class MeasuredKeys implements Configurable {
    @Parameter("Readings in time, or profiles along a line, with which a run is compared.")
    Map<String, ReadingKeys> measured = Map.of();

    @Override
    public void prepare() {
        for (String name : measured.keySet()) {
            if (!name.matches("\\p{L}[\\p{L}\\p{N}_-]{0,99}")) {
                throw new InputException(
                        "measured." + name,
                        "the name must begin with a letter, and can have only letters, digits, - and _");
            }
        }
    }

    /** Returns whether the case has no readings. */
    public boolean isEmpty() {
        return measured.isEmpty();
    }

    /**
     * Reads the files.
     *
     * @param columns those of the run's history
     * @param notes takes a whole key and a note on it
     * @throws InputException with the whole key at fault
     */
    public List<Readings> read(
            Collection<String> columns, double endTime, List<Run.Line> lines, BiConsumer<String, String> notes) {
        List<Readings> all = new ArrayList<>();
        measured.forEach((name, keys) -> {
            String prefix = "measured." + name + ".";
            try {
                all.add(new ReadingsFile(name, keys, (key, note) -> notes.accept(prefix + key, note))
                        .read(columns, endTime, lines));
            } catch (InputException e) {
                throw new InputException(prefix + e.key().orElse("path"), String.valueOf(e.getMessage()));
            }
        });
        return all;
    }
}
