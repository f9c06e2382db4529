package org.imbibe.launcher.plugins;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.api.Slot;
import org.imbibe.launcher.text.Names;

/** The plugins that a case can select. The classes of a slot are loaded when it is first asked for. */
public final class Catalog {
    private final InstalledServices installed = new InstalledServices();
    private final Map<Class<?>, List<Provider>> added = new LinkedHashMap<>();
    private final Map<Class<?>, SortedMap<String, Provider>> bySlot = new ConcurrentHashMap<>();

    /**
     * Gathers the installed plugins and some others.
     *
     * @param classes plugins that are already loaded
     * @throws InputException if one of them is no plugin, or takes the name of another of them
     */
    public Catalog(List<Class<?>> classes) {
        for (Class<?> type : classes) {
            Set<Class<?>> slots = slotsOf(type);
            if (slots.isEmpty()) {
                throw new InputException(
                        Provider.origin(type) + ": " + type.getName() + " implements the interface of no slot");
            }
            slots.forEach(slot ->
                    added.computeIfAbsent(slot, unused -> new ArrayList<>()).add(Provider.of(type)));
        }
        added.keySet().forEach(this::plugins);
    }

    private static Set<Class<?>> slotsOf(Class<?> type) {
        Set<Class<?>> slots = new LinkedHashSet<>();
        if (type.isAnnotationPresent(Slot.class)) {
            slots.add(type);
        }
        for (Class<?> parent : type.getInterfaces()) {
            slots.addAll(slotsOf(parent));
        }
        if (type.getSuperclass() != null) {
            slots.addAll(slotsOf(type.getSuperclass()));
        }
        return slots;
    }

    /** Returns the declaration of a slot. */
    public static Slot slot(Class<?> service) {
        return Objects.requireNonNull(service.getAnnotation(Slot.class));
    }

    /** Returns the interfaces of all slots that have a plugin, in the order of their keys. */
    public List<Class<?>> slots() {
        Set<Class<?>> slots = installed.slots();
        slots.addAll(added.keySet());
        List<Class<?>> sorted = new ArrayList<>(slots);
        sorted.sort(Comparator.comparing(service -> slot(service).key()));
        return sorted;
    }

    /** Returns the plugins of a slot by their names. */
    public SortedMap<String, Provider> plugins(Class<?> slot) {
        return bySlot.computeIfAbsent(slot, this::gather);
    }

    private SortedMap<String, Provider> gather(Class<?> slot) {
        // A jar wins over a built-in plugin, which may be newer than the jar.
        SortedMap<String, Provider> all = byName(slot, installed.providers(slot));
        all.putAll(byName(slot, added.getOrDefault(slot, List.of())));
        return all;
    }

    /** Returns whether a name selects an added plugin although a built-in one has it too. */
    public boolean hidesBuiltIn(Class<?> slot, String name) {
        Provider own = byName(slot, added.getOrDefault(slot, List.of())).get(name);
        Provider builtIn =
                own == null ? null : byName(slot, installed.providers(slot)).get(name);
        return own != null && builtIn != null && builtIn.type() != own.type();
    }

    private static SortedMap<String, Provider> byName(Class<?> slot, List<Provider> providers) {
        SortedMap<String, Provider> named = new TreeMap<>();
        for (Provider provider : providers) {
            Plugin plugin = provider.plugin();
            Provider rival = named.put(Names.lower(plugin.name()), provider);
            if (rival != null && rival.type() != provider.type()) {
                throw new InputException("two " + slot(slot).key() + " plugins are named " + plugin.name() + ": "
                        + rival.type().getName() + " in " + rival.origin() + " and "
                        + provider.type().getName() + " in " + provider.origin() + "; remove or rename one");
            }
        }
        return named;
    }

    /** Returns a new instance of a service that a case does not select, if a module provides it. */
    public <T> Optional<T> service(Class<T> service) {
        return installed.providers(service).stream()
                .findFirst()
                .map(provider -> service.cast(provider.factory().get()));
    }
}
