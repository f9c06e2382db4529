package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;

/** What every plugin's class must declare. */
final class DeclarationContract {
    private DeclarationContract() {}

    static void add(Checks<Class<?>> checks) {
        checks.add("is public, named and described", DeclarationContract::named);
        checks.add("parameters are described, with defaults in their ranges", DeclarationContract::parameters);
    }

    private static void named(Class<?> type) {
        Plugin plugin = type.getAnnotation(Plugin.class);
        if (plugin == null) {
            throw new AssertionError(type.getName() + " lacks @Plugin");
        }
        require(
                plugin.name().matches("[a-z][a-z0-9]*(-[a-z0-9]+)*"),
                () -> "the name '" + plugin.name() + "' is not in lower case with hyphens");
        require(!plugin.description().isBlank(), () -> "the description is empty");
        require(
                plugin.api() <= Plugin.API,
                () -> "it needs version " + plugin.api() + " of the API, and this is " + Plugin.API);
        require(
                Modifier.isPublic(type.getModifiers())
                        && Arrays.stream(type.getConstructors()).anyMatch(c -> c.getParameterCount() == 0),
                () -> type.getName() + " must be public, with a public constructor without arguments");
    }

    private static void parameters(Class<?> type) {
        Object fresh = Members.construct(type);
        for (Field field : Members.parameters(type)) {
            Parameter parameter = field.getAnnotation(Parameter.class);
            String key = Members.key(field);
            require(!parameter.value().isBlank(), () -> key + " has no description");
            require(
                    (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0,
                    () -> key + " is static or final, so a case cannot set it");
            if (!parameter.required() && Members.read(field, fresh) instanceof Number initial) {
                require(
                        Members.allows(parameter, initial.doubleValue()),
                        () -> "the default " + initial + " of " + key
                                + " is outside its range; change it, or say required = true");
            }
        }
    }
}
