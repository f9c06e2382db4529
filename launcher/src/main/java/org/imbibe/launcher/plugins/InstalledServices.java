package org.imbibe.launcher.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.imbibe.api.Slot;

/** The services of the modules that were started with the launcher, on the module path or on the class path. */
final class InstalledServices {
    private final Module self = InstalledServices.class.getModule();
    private final ClassLoader loader = InstalledServices.class.getClassLoader();
    private final List<ModuleDescriptor> modules = self.isNamed() ? inLayer() : onClassPath();

    private List<ModuleDescriptor> inLayer() {
        return self.getLayer().modules().stream().map(Module::getDescriptor).toList();
    }

    /** On the class path the JVM ignores module descriptors, so they are read here. */
    private List<ModuleDescriptor> onClassPath() {
        List<ModuleDescriptor> found = new ArrayList<>();
        try {
            for (URL url : Collections.list(loader.getResources("module-info.class"))) {
                if (!url.getProtocol().equals("jrt")) {
                    try (InputStream in = url.openStream()) {
                        found.add(ModuleDescriptor.read(in));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found;
    }

    /** Returns the slots that some module fills. */
    Set<Class<?>> slots() {
        Set<Class<?>> slots = new LinkedHashSet<>();
        for (ModuleDescriptor module : modules) {
            if (module.requires().stream().anyMatch(required -> required.name().startsWith("org.imbibe."))) {
                for (ModuleDescriptor.Provides provides : module.provides()) {
                    Class<?> service = load(provides.service());
                    if (service.isAnnotationPresent(Slot.class)) {
                        slots.add(service);
                    }
                }
            }
        }
        return slots;
    }

    List<Provider> providers(Class<?> service) {
        self.addUses(service);
        Map<Class<?>, Provider> found = new LinkedHashMap<>();
        ServiceLoader<?> services =
                self.isNamed() ? ServiceLoader.load(self.getLayer(), service) : ServiceLoader.load(service, loader);
        services.stream().forEach(provider -> found.put(provider.type(), new Provider(provider.type(), provider)));
        if (!self.isNamed()) {
            for (ModuleDescriptor module : modules) {
                for (ModuleDescriptor.Provides provides : module.provides()) {
                    if (provides.service().equals(service.getName())) {
                        provides.providers().forEach(name -> found.computeIfAbsent(load(name), Provider::of));
                    }
                }
            }
        }
        return List.copyOf(found.values());
    }

    private Class<?> load(String name) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("a module descriptor names the missing class " + name, e);
        }
    }
}
