package org.imbibe.testkit;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.imbibe.api.Configurable;
import org.imbibe.api.DataFile;
import org.imbibe.api.Domain;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Slot;
import org.imbibe.api.law.LawFormula;
import org.jspecify.annotations.Nullable;

/** Makes one instance for a {@link Fixture} or a {@link SmallCase}, with the plugins and groups under it. */
final class Assembler {
    private final Map<String, Object> values;
    private final List<Object> services;
    private final Map<String, Object> results = new HashMap<>();
    private final Set<String> keys = new TreeSet<>();
    private final List<String> missing = new ArrayList<>();

    /** The prefixes of the groups that take what they lack from the top level, as regions do. */
    private final List<String> heirs = new ArrayList<>();

    Assembler(Map<String, Object> values, List<Object> services) {
        this.values = values;
        this.services = new ArrayList<>(services);
    }

    <T> T assemble(Class<T> type) {
        T plugin = Members.construct(type);
        fill(plugin, "");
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

    /** Returns what was written into the field of a key. */
    Object value(String key) {
        return Objects.requireNonNull(results.get(key));
    }

    private static void prepare(Object owner) {
        if (owner instanceof Configurable configurable) {
            configurable.prepare();
        }
    }

    private Object configured(Object owner, String prefix) {
        fill(owner, prefix);
        if (missing.isEmpty()) {
            prepare(owner);
        }
        return owner;
    }

    private void fill(Object owner, String prefix) {
        for (Field field : Members.fields(owner.getClass())) {
            if (field.isAnnotationPresent(Inject.class) && field.getType() == GivenKeys.class) {
                Members.write(field, owner, (GivenKeys) key -> given(prefix + key) != null);
            } else if (field.isAnnotationPresent(Inject.class)) {
                Members.write(
                        field,
                        owner,
                        services.stream()
                                .filter(field.getType()::isInstance)
                                .findFirst()
                                .or(() -> TestClassPath.service(field.getType()))
                                .orElseThrow(() -> new IllegalArgumentException(
                                        "nothing to inject into " + field + "; use withInjected")));
            } else if (field.isAnnotationPresent(Parameter.class)) {
                set(field, owner, prefix);
            }
        }
    }

    private @Nullable Object given(String key) {
        Object value = values.get(key);
        for (String heir : heirs) {
            if (value == null && key.startsWith(heir)) {
                value = values.get(key.substring(heir.length()));
            }
        }
        return value;
    }

    private void set(Field field, Object owner, String prefix) {
        Parameter parameter = field.getAnnotation(Parameter.class);
        boolean inline = parameter.key().equals(Parameter.INLINE);
        String key = inline ? prefix.substring(0, Math.max(0, prefix.length() - 1)) : prefix + Members.key(field);
        String below = inline ? prefix : key + ".";
        Object initial = Members.read(field, owner);
        boolean optional = field.getAnnotatedType().isAnnotationPresent(Nullable.class)
                && parameter.plugin().isEmpty();
        if (!field.getType().isInterface()
                && !Members.parameters(field.getType()).isEmpty()) {
            if (initial != null || !optional || !namesBelow(below).isEmpty()) {
                Members.write(
                        field,
                        owner,
                        configured(initial != null ? initial : Members.construct(field.getType()), below));
            }
            return;
        }
        keys.add(key);
        Object value = given(key);
        Optional<Object> result = Optional.empty();
        if (field.getType().isAnnotationPresent(Slot.class) && (value instanceof String || value instanceof Class)) {
            Class<?> type = value instanceof Class<?> chosen
                    ? chosen
                    : installed(field, (String) value)
                            .orElseThrow(() ->
                                    new InputException(key, "no plugin named " + value + " is on the class path"));
            result = Optional.of(configured(Members.construct(type), below));
        } else if (value != null) {
            result = Optional.of(convert(key, field, value));
        } else if (field.getType() == Map.class && !namesBelow(below).isEmpty()) {
            result = Optional.of(groups(field, below));
        } else if (parameter.required() || (initial == null && !optional)) {
            result = installed(field, parameter.plugin())
                    .map(type -> configured(Members.construct(type), below))
                    .or(() -> StandIns.of(field.getType()));
            if (result.isEmpty()) {
                missing.add(key);
            }
        }
        result.ifPresent(object -> {
            Members.write(field, owner, object);
            results.put(key, object);
            if (object instanceof Domain.Source mesh && missing.isEmpty()) {
                services.add(0, mesh.domain());
            }
        });
    }

    private List<String> namesBelow(String prefix) {
        return values.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()).split("\\.", -1)[0])
                .distinct()
                .toList();
    }

    private Map<String, Object> groups(Field field, String prefix) {
        Class<?> type = (Class<?>) ((ParameterizedType) field.getGenericType()).getActualTypeArguments()[1];
        Map<String, Object> groups = new LinkedHashMap<>();
        for (String name : namesBelow(prefix)) {
            if (field.getAnnotation(Parameter.class).inherits()) {
                heirs.add(prefix + name + ".");
            }
            groups.put(name, configured(Members.construct(type), prefix + name + "."));
        }
        return groups;
    }

    private static Optional<Class<?>> installed(Field field, String name) {
        return name.isEmpty() || !field.getType().isAnnotationPresent(Slot.class)
                ? Optional.empty()
                : TestClassPath.plugin(
                        field.getType(), name, field.getDeclaringClass().getClassLoader());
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
