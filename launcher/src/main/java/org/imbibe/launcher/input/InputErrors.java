package org.imbibe.launcher.input;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.imbibe.api.InputException;

/** Gathers the faults of a case, so that they are all reported at once. */
public final class InputErrors {
    private static final int MAX_SHOWN = 40;

    private final Set<String> messages = new LinkedHashSet<>();

    /** Adds a message that already says where the fault is. */
    public void add(String message) {
        messages.add(message);
    }

    /** Adds a fault in the value of an entry. */
    public void add(Entry entry, InputException fault) {
        add(entry.describe(String.valueOf(fault.getMessage())));
    }

    /** Throws an {@link InputException} with one line for each fault, if there are any. */
    public void raise() {
        if (!messages.isEmpty()) {
            String more = messages.size() > MAX_SHOWN ? "\n... and " + (messages.size() - MAX_SHOWN) + " more" : "";
            throw new InputException(messages.stream().limit(MAX_SHOWN).collect(Collectors.joining("\n")) + more);
        }
    }
}
