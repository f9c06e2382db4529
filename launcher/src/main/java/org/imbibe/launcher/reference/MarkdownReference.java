package org.imbibe.launcher.reference;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.imbibe.api.Field;
import org.imbibe.api.Quantity;
import org.imbibe.api.Slot;
import org.imbibe.api.Unit;
import org.imbibe.launcher.binding.Declaration;
import org.imbibe.launcher.plugins.Catalog;

/** The reference page of the manual. */
public final class MarkdownReference {
    private static final String INTRODUCTION = """
            # Reference

            Every key, plugin and unit. [Case files](cases.md) explains how to write them. Defaults and ranges are in SI units.
            A key that is marked required is needed only where its plugin, or its group of keys, is used.

            This page is generated from the declarations: `./imbibe plugins --markdown > docs/reference.md`.

            """;

    private MarkdownReference() {}

    /** Describes all plugins and units. */
    public static String write(Catalog catalog) {
        StringBuilder text = new StringBuilder(INTRODUCTION).append("| Slot | Plugins |\n|---|---|\n");
        List<Class<?>> slots = PluginDescription.slots(catalog);
        for (Class<?> service : slots) {
            String key = Catalog.slot(service).key();
            row(
                    text,
                    "[" + key + "](#" + key.replace(".", "") + ")",
                    codes(catalog.plugins(service).keySet()));
        }
        for (Class<?> service : slots) {
            Slot slot = Catalog.slot(service);
            text.append("\n## ")
                    .append(slot.key())
                    .append("\n\n")
                    .append(escape(slot.description()))
                    .append('\n');
            PluginDescription.of(catalog, service)
                    .forEach(plugin -> append(text, service == Field.class ? "KEY" : slot.key(), plugin));
        }
        text.append("\n## Units\n\n| Kind | Units |\n|---|---|\n");
        for (Quantity quantity : Quantity.values()) {
            if (quantity != Quantity.INHERITED) {
                row(
                        text,
                        Declaration.word(quantity).replace('-', ' '),
                        codes(quantity.units().stream().map(Unit::symbol).toList()));
            }
        }
        return text.toString();
    }

    private static void append(StringBuilder text, String slot, PluginDescription plugin) {
        text.append("\n### `")
                .append(slot)
                .append(" = ")
                .append(plugin.name())
                .append("`\n\n")
                .append(escape(plugin.description()))
                .append('\n');
        if (!plugin.keys().isEmpty()) {
            text.append("\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n");
        }
        for (KeyDescription key : plugin.keys()) {
            String fallback = key.fallback().isEmpty() || key.fallback().equals(KeyDescription.REQUIRED)
                    ? key.fallback()
                    : code(key.fallback());
            row(text, code(key.name()), key.takes(), fallback, escape(key.meaning()));
        }
        if (!plugin.presets().isEmpty()) {
            text.append("\n| Presets | To |\n|---|---|\n");
            plugin.presets().forEach((key, value) -> row(text, code(key), code(value)));
        }
    }

    private static void row(StringBuilder text, String... cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    private static String codes(Collection<String> words) {
        return words.stream().map(MarkdownReference::code).collect(Collectors.joining(", "));
    }

    private static String code(String word) {
        return "`" + word + "`";
    }

    private static String escape(String prose) {
        return prose.replaceAll("[|*<]", "\\\\$0");
    }
}
