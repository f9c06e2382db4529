package org.imbibe.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.imbibe.api.Plugin;

/** Finds the services that a test can see. On the class path the JVM ignores module descriptors, so they are read here. */
final class TestClassPath {
    private static final ClassLoader LOADER = TestClassPath.class.getClassLoader();
    private static final List<ModuleDescriptor.Provides> DECLARED = declared();

    private TestClassPath() {}

    private static List<ModuleDescriptor.Provides> declared() {
        List<ModuleDescriptor.Provides> declared = new ArrayList<>();
        try {
            for (URL url : Collections.list(LOADER.getResources("module-info.class"))) {
                if (!url.getProtocol().equals("jrt")) {
                    try (InputStream in = url.openStream()) {
                        declared.addAll(ModuleDescriptor.read(in).provides());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(declared);
    }

    /** Returns the class of a plugin, which may also stand in the given loader. */
    static Optional<Class<?>> plugin(Class<?> slot, String name, ClassLoader loader) {
        return providers(slot, loader)
                .filter(type -> type.isAnnotationPresent(Plugin.class)
                        && type.getAnnotation(Plugin.class).name().equals(name))
                .findFirst();
    }

    /** Returns a new instance of a service that a case does not select. */
    static Optional<Object> service(Class<?> service) {
        if (!service.isInterface()) {
            return Optional.empty();
        }
        TestClassPath.class.getModule().addUses(service);
        // A service loader can also reach the providers that a named module does not open.
        return ServiceLoader.load(service, LOADER)
                .findFirst()
                .map(Object.class::cast)
                .or(() -> providers(service, LOADER).findFirst().map(Members::construct));
    }

    /** Returns whether a class is there. The project of a law has the jar of the API alone. */
    static boolean has(String className) {
        return load(className).isPresent();
    }

    private static Stream<Class<?>> providers(Class<?> service, ClassLoader loader) {
        // In a named module a service must be declared before it is looked up.
        TestClassPath.class.getModule().addUses(service);
        return Stream.concat(
                ServiceLoader.load(service, loader).stream().map(ServiceLoader.Provider::type),
                DECLARED.stream()
                        .filter(provides -> provides.service().equals(service.getName()))
                        .flatMap(provides -> provides.providers().stream())
                        .flatMap(name -> load(name).stream()));
    }

    private static Optional<Class<?>> load(String className) {
        try {
            return Optional.of(Class.forName(className, false, LOADER));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }
}
