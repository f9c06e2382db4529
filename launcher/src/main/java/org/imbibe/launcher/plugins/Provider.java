package org.imbibe.launcher.plugins;

import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;

/**
 * A class that provides a service.
 *
 * @param factory makes a new instance
 */
public record Provider(Class<?> type, Supplier<?> factory) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\d_-]+");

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
        } catch (InvocationTargetException e) {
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
        } catch (URISyntaxException | RuntimeException e) {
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
     * @throws InputException if it does not, or needs a newer API
     */
    public Plugin plugin() {
        Plugin plugin = type.getAnnotation(Plugin.class);
        if (plugin == null) {
            throw new InputException(
                    origin() + ": " + type.getName() + " is registered as a plugin, but has no @Plugin annotation");
        }
        if (plugin.api() > Plugin.API) {
            throw new InputException(origin() + ": the plugin " + plugin.name() + " needs version " + plugin.api()
                    + " of the API, and this Imbibe has version " + Plugin.API + "; use a newer Imbibe");
        }
        if (!NAME.matcher(plugin.name()).matches()) {
            throw new InputException(
                    origin() + ": the plugin name '" + plugin.name() + "' can have only letters, digits and hyphens");
        }
        return plugin;
    }
}
