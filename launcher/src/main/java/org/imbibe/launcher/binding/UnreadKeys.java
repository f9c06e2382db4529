package org.imbibe.launcher.binding;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.Entry;
import org.imbibe.launcher.input.InputErrors;
import org.imbibe.launcher.text.Names;
import org.jspecify.annotations.Nullable;

/** Accounts for the keys that nothing read. */
final class UnreadKeys {
    private static final int MAX_EXPLAINED = 50;

    private final Set<String> known = new LinkedHashSet<>();
    private final Map<String, Selection> selections = new HashMap<>();

    /** A slot or a field, what fills it, and whether that replaced what the file chose. */
    private record Selection(String key, String value, boolean replaced) {}

    /** Records a key that the case could have set. */
    void declared(String key) {
        known.add(key);
    }

    void selected(String key, String value, boolean replaced) {
        selections.put(Names.lower(key), new Selection(key, value, replaced));
    }

    void report(CaseKeys keys, InputErrors errors, Consumer<String> notes) {
        for (Entry entry : keys.idle()) {
            notes.accept(entry.place() + ": there is no key " + entry.key() + " to unset"
                    + Names.suggestion(entry.key(), known));
        }
        int explained = 0;
        for (Entry entry : keys.unread()) {
            Selection owner = owner(entry.key());
            if (owner != null && owner.replaced() && !entry.override()) {
                notes.accept(entry.describe("dropped, since " + owner.key() + " is now " + owner.value()));
            } else {
                errors.add(entry.describe(
                        "unknown key" + (explained++ < MAX_EXPLAINED ? advice(entry.key(), owner) : "")));
            }
        }
    }

    /** Returns the outermost replaced selection that a key stands under, or else the innermost. */
    private @Nullable Selection owner(String key) {
        String lower = Names.lower(key);
        Selection owner = null;
        for (int dot = lower.indexOf('.');
                dot >= 0 && (owner == null || !owner.replaced());
                dot = lower.indexOf('.', dot + 1)) {
            owner = selections.getOrDefault(lower.substring(0, dot), owner);
        }
        return owner;
    }

    private String advice(String key, @Nullable Selection owner) {
        String suggestion = Names.suggestion(key, known);
        if (owner != null) {
            List<String> own = below(owner.key());
            return (suggestion.isEmpty() ? "." : suggestion) + " With " + owner.key() + " = "
                    + Names.shorten(owner.value(), 40)
                    + (own.isEmpty()
                            ? ", no keys stand under it"
                            : ", the keys under it are: " + String.join(", ", own));
        }
        if (!suggestion.isEmpty()) {
            return suggestion;
        }
        String last = Names.lower(key.substring(key.lastIndexOf('.') + 1));
        List<String> related = key.contains(".") ? below(key.substring(0, key.lastIndexOf('.'))) : below(key);
        if (related.isEmpty()) {
            related = known.stream().filter(name -> name.endsWith("." + last)).toList();
        }
        return related.isEmpty()
                ? "; 'imbibe plugins' lists the keys, and a comment starts with #"
                : ". Related keys: " + String.join(", ", related);
    }

    private List<String> below(String key) {
        String prefix = Names.lower(key) + ".";
        return known.stream()
                .filter(name -> Names.lower(name).startsWith(prefix))
                .limit(20)
                .toList();
    }
}
