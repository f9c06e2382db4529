package org.imbibe.launcher.reference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.imbibe.api.Field;
import org.imbibe.api.Scheme;
import org.imbibe.api.engine.Physics;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.launcher.measured.MeasuredKeys;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.OutputKeys;

/**
 * One plugin, in words.
 *
 * @param origin the jar that it came from
 * @param presets the defaults that a scheme gives to other keys
 */
record PluginDescription(
        String name, String description, String origin, List<KeyDescription> keys, Map<String, String> presets) {
    /** Lists the plugins of a slot. */
    static List<PluginDescription> of(Catalog catalog, Class<?> slot) {
        List<PluginDescription> listings = new ArrayList<>();
        catalog.plugins(slot).forEach((name, provider) -> {
            Object plugin = provider.factory().get();
            List<KeyDescription> keys = KeyDescription.of(plugin, prefix(slot, name));
            if (slot == Physics.class) {
                keys.addAll(KeyDescription.of(new OutputKeys(), "output"));
                keys.addAll(KeyDescription.of(new MeasuredKeys(), ""));
            }
            listings.add(new PluginDescription(
                    name,
                    provider.plugin().description(),
                    provider.origin(),
                    keys,
                    plugin instanceof Scheme scheme ? new TreeMap<>(scheme.defaults()) : Map.of()));
        });
        return listings;
    }

    private static String prefix(Class<?> slot, String name) {
        String key = Catalog.slot(slot).key();
        return slot == Physics.class
                ? ""
                : slot == Field.class ? "KEY" : slot == OutputFormat.class ? key + "." + name : key;
    }

    /** Returns the slots, with that of the top-level keys first. */
    static List<Class<?>> slots(Catalog catalog) {
        List<Class<?>> slots = new ArrayList<>(catalog.slots());
        slots.sort(Comparator.comparing(slot -> slot != Physics.class));
        return slots;
    }
}
