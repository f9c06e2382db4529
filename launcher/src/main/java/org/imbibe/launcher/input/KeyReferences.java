package org.imbibe.launcher.input;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.text.StringSubstitutor;
import org.imbibe.api.InputException;
import org.imbibe.launcher.text.Names;

/** Replaces <code>${key}</code> by the value of that key. It reaches nothing else: no file, and no environment. */
final class KeyReferences {
    private static final int MAX_LENGTH = 4 << 20;
    private static final int MAX_DEPTH = 50;

    private final Map<String, Entry> entries;
    private final Map<String, String> expanded = new HashMap<>();
    private final Set<String> open = new LinkedHashSet<>();
    private long length;

    KeyReferences(Map<String, Entry> entries) {
        this.entries = entries;
    }

    /** Returns the keys that values have named so far. */
    Set<String> used() {
        return expanded.keySet();
    }

    String expand(String value) {
        if (!value.contains("${")) {
            return value;
        }
        return new StringSubstitutor(this::lookup)
                .setDisableSubstitutionInValues(true)
                .setValueDelimiterMatcher(null)
                .replace(value);
    }

    private String lookup(String name) {
        String key = Names.lower(name.strip());
        Entry entry = entries.get(key);
        if (entry == null || entry.value().isEmpty()) {
            throw new InputException(
                    "${" + name + "} names no key of the case" + Names.suggestion(key, entries.keySet()));
        }
        String value = expanded.get(key);
        if (value == null) {
            if (open.size() >= MAX_DEPTH || !open.add(key)) {
                throw new InputException("keys refer to each other in a circle, or more than " + MAX_DEPTH + " deep: "
                        + String.join(", ", open));
            }
            try {
                value = expand(entry.value());
            } finally {
                open.remove(key);
            }
            expanded.put(key, value);
        }
        length += value.length();
        if (length > MAX_LENGTH) {
            throw new InputException("the case grows beyond 4 MB when its references are replaced");
        }
        return value;
    }
}
