package org.imbibe.testkit;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import org.imbibe.api.Configurable;
import org.imbibe.api.DataFile;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Slot;
import org.imbibe.api.law.LawFormula;
import org.jspecify.annotations.Nullable;

/** Makes one instance for a {@link Fixture}. */
final class Assembler {
    private final Map<String, Object> values;
    private final List<Object> services;
    private final Set<String> keys = new TreeSet<>();

    Assembler(Map<String, Object> values, List<Object> services) {
        this.values = values;
        this.services = services;
    }

    <T> T assemble(Class<T> type) {
        T plugin = Members.construct(type);
        List<String> missing = new ArrayList<>();
        fill(plugin, "", missing);
        for (String key : values.keySet()) {
            if (!keys.contains(key)) {
                throw new InputException(key, type.getSimpleName() + " has no parameter " + key + "; it has " + keys);
            }
        }
        if (!missing.isEmpty()) {
            throw new InputException(
                    missing.get(0), type.getSimpleName() + " needs a value for " + String.join(", ", missing));
        }
        prepare(plugin);
        return plugin;
    }

    private static void prepare(Object owner) {
        if (owner instanceof Configurable configurable) {
            configurable.prepare();
        }
    }

    private void fill(Object owner, String prefix, List<String> missing) {
        for (Field field : Members.fields(owner.getClass())) {
            if (field.isAnnotationPresent(Inject.class) && field.getType() == GivenKeys.class) {
                Members.write(field, owner, (GivenKeys) key -> values.containsKey(prefix + key));
            } else if (field.isAnnotationPresent(Inject.class)) {
                Members.write(
                        field,
                        owner,
                        services.stream()
                                .filter(field.getType()::isInstance)
                                .findFirst()
                                .orElseThrow(() -> new IllegalArgumentException(
                                        "nothing to inject into " + field + "; use withInjected")));
            } else if (field.isAnnotationPresent(Parameter.class)) {
                set(field, owner, prefix, missing);
            }
        }
    }

    private void set(Field field, Object owner, String prefix, List<String> missing) {
        Parameter parameter = field.getAnnotation(Parameter.class);
        String key = prefix + Members.key(field);
        Object initial = Members.read(field, owner);
        if (!field.getType().isInterface()
                && !Members.parameters(field.getType()).isEmpty()) {
            Object group = initial != null ? initial : Members.construct(field.getType());
            fill(group, parameter.key().equals(Parameter.INLINE) ? prefix : key + ".", missing);
            if (missing.isEmpty()) {
                prepare(group);
            }
            Members.write(field, owner, group);
            return;
        }
        keys.add(key);
        boolean optional = field.getAnnotatedType().isAnnotationPresent(Nullable.class)
                && parameter.plugin().isEmpty();
        Object value = values.get(key);
        if (value != null) {
            Members.write(field, owner, convert(key, field, value));
        } else if (parameter.required() || (initial == null && !optional)) {
            wrapped(field).ifPresentOrElse(plugin -> Members.write(field, owner, plugin), () -> missing.add(key));
        }
    }

    private Optional<Object> wrapped(Field field) {
        String name = field.getAnnotation(Parameter.class).plugin();
        if (!name.isEmpty() && field.getType().isAnnotationPresent(Slot.class)) {
            // In a named module a service must be declared before it is looked up.
            Assembler.class.getModule().addUses(field.getType());
            for (var provider : ServiceLoader.load(
                            field.getType(), field.getDeclaringClass().getClassLoader())
                    .stream()
                    .toList()) {
                Plugin plugin = provider.type().getAnnotation(Plugin.class);
                if (plugin != null && plugin.name().equals(name)) {
                    return Optional.of(new Assembler(Map.of(), services).assemble(provider.type()));
                }
            }
        }
        return StandIns.of(field.getType());
    }

    private static Object convert(String key, Field field, Object value) {
        Class<?> type = field.getType();
        if (value instanceof Fixture<?> fixture) {
            return fixture.get();
        }
        if (value instanceof Path path && type == DataFile.class) {
            return new TextFile(path);
        }
        for (double number : numbers(value)) {
            if (!Members.allows(field.getAnnotation(Parameter.class), number)) {
                throw new InputException(key, number + " is outside the declared range of " + key);
            }
        }
        if (value instanceof Number number && type == org.imbibe.api.Field.class) {
            return org.imbibe.api.Field.constant(number.doubleValue());
        }
        if (value instanceof Number number && type == LawFormula.class) {
            return (LawFormula) (se, rock) -> number.doubleValue();
        }
        if (value instanceof Number number && (type == double.class || type == Double.class)) {
            return number.doubleValue();
        }
        if (value instanceof Integer number && type == Long.class) {
            return number.longValue();
        }
        return value;
    }

    private static double[] numbers(Object value) {
        if (value instanceof Number number) {
            return new double[] {number.doubleValue()};
        }
        if (value instanceof int[] whole) {
            return Arrays.stream(whole).asDoubleStream().toArray();
        }
        return value instanceof double[] list ? list : new double[0];
    }

    private record TextFile(Path path) implements DataFile {
        @Override
        public String text() {
            try {
                return Files.readString(path).replace("\ufeff", "").replace("\r\n", "\n");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
