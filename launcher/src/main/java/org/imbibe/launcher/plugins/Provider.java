package org.imbibe.launcher.plugins;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;

/**
 * A class that provides a service.
 *
 * @param factory makes a new instance
 */
public record Provider(Class<?> type, Supplier<?> factory) {
    /** Provides a class through its constructor without arguments. */
    static Provider of(Class<?> type) {
        return new Provider(type, () -> construct(type));
    }

    /** Calls the constructor without arguments. */
    public static Object construct(Class<?> type) {
        try {
            var constructor = type.getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor.newInstance();
        } catch (java.lang.reflect.InvocationTargetException e) {
            throw new InputException(
                    origin(type) + ": the constructor of " + type.getName() + " threw " + e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new InputException(
                    origin(type) + ": " + type.getName() + " needs a public constructor without arguments");
        }
    }

    /** Returns the name of the jar or folder that holds a class. */
    public static String origin(Class<?> type) {
        var source = type.getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return "this program";
        }
        try {
            return String.valueOf(Path.of(source.getLocation().toURI()).getFileName());
        } catch (java.net.URISyntaxException | RuntimeException e) {
            return source.getLocation().toString();
        }
    }

    /** Returns the name of the jar that holds the class. */
    public String origin() {
        return origin(type);
    }

    /**
     * Returns how the class names itself.
     *
     * @throws InputException if it does not
     */
    public Plugin plugin() {
        Plugin plugin = type.getAnnotation(Plugin.class);
        if (plugin == null) {
            throw new InputException(
                    origin() + ": " + type.getName() + " is registered as a plugin, but has no @Plugin annotation");
        }
        return plugin;
    }
}
