package org.imbibe.testkit;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.imbibe.api.Parameter;
import org.jspecify.annotations.Nullable;

/** Reflection on a plugin's fields. */
final class Members {
    private Members() {}

    /** The fields of a class and of its superclasses, short of the platform's. */
    static List<Field> fields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = type;
                owner != null && !owner.getName().startsWith("java.");
                owner = owner.getSuperclass()) {
            fields.addAll(List.of(owner.getDeclaredFields()));
        }
        return fields;
    }

    static List<Field> parameters(Class<?> type) {
        return fields(type).stream()
                .filter(field -> field.isAnnotationPresent(Parameter.class))
                .toList();
    }

    static String key(Field field) {
        String declared = field.getAnnotation(Parameter.class).key();
        return declared.isEmpty()
                ? field.getName().replaceAll("(?<=.)([A-Z])", "-$1").toLowerCase(Locale.ROOT)
                : declared;
    }

    static boolean allows(Parameter parameter, double value) {
        return value >= parameter.min()
                && value <= parameter.max()
                && (value > parameter.above() || Double.isInfinite(parameter.above()))
                && (value < parameter.below() || Double.isInfinite(parameter.below()));
    }

    static <T> T construct(Class<T> type) {
        try {
            var constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    type.getName() + " needs a constructor without arguments that does not throw", e);
        }
    }

    static @Nullable Object read(Field field, Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException("cannot read " + field, e);
        }
    }

    static void write(Field field, Object owner, Object value) {
        try {
            field.setAccessible(true);
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException("cannot set " + field, e);
        }
    }
}
