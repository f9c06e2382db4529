package org.imbibe.launcher.reference;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.imbibe.api.InputException;
import org.imbibe.api.Slot;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.text.Names;
import org.jspecify.annotations.Nullable;

/** The list of plugins for a terminal. */
public final class PlainReference {
    private PlainReference() {}

    /**
     * Describes plugins.
     *
     * @param wanted the name of a slot or a plugin, or null for all
     * @throws InputException if there is none of that name
     */
    public static String write(Catalog catalog, @Nullable String wanted) {
        StringBuilder text = new StringBuilder();
        Set<String> names = new TreeSet<>();
        for (Class<?> service : PluginDescription.slots(catalog)) {
            Slot slot = Catalog.slot(service);
            names.add(slot.key());
            names.addAll(catalog.plugins(service).keySet());
            List<PluginDescription> shown = PluginDescription.of(catalog, service).stream()
                    .filter(plugin -> wanted == null
                            || wanted.equalsIgnoreCase(slot.key())
                            || wanted.equalsIgnoreCase(plugin.name()))
                    .toList();
            if (!shown.isEmpty()) {
                text.append(text.isEmpty() ? "" : "\n")
                        .append(slot.key())
                        .append(": ")
                        .append(slot.description())
                        .append('\n');
                shown.forEach(plugin -> append(text, plugin));
            }
        }
        if (wanted != null && text.isEmpty()) {
            throw new InputException("there is no slot or plugin '" + wanted + "'" + Names.choices(wanted, names));
        }
        return text.toString();
    }

    private static void append(StringBuilder text, PluginDescription plugin) {
        text.append("\n  ")
                .append(plugin.name())
                .append("  [")
                .append(plugin.origin())
                .append("]\n    ")
                .append(plugin.description())
                .append('\n');
        for (KeyDescription key : plugin.keys()) {
            boolean required = key.fallback().equals(KeyDescription.REQUIRED);
            text.append("    ")
                    .append(key.name())
                    .append(required || key.fallback().isEmpty() ? "" : " = " + key.fallback());
            text.append("  (")
                    .append(required ? "required; " : "")
                    .append(key.takes())
                    .append(")\n        ")
                    .append(key.meaning())
                    .append('\n');
        }
        plugin.presets()
                .forEach((key, value) -> text.append("    presets ")
                        .append(key)
                        .append(" = ")
                        .append(value)
                        .append('\n'));
    }
}
