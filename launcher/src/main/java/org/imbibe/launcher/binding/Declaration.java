package org.imbibe.launcher.binding;

import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.imbibe.api.DataFile;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Slot;
import org.imbibe.api.Unit;
import org.imbibe.api.law.LawFormula;
import org.imbibe.launcher.plugins.Provider;
import org.imbibe.launcher.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * A field that is marked as a {@link Parameter}.
 *
 * @param key relative to the owner; empty for an inline group
 * @param type of the value; for a list or a map, of its members
 */
public record Declaration(java.lang.reflect.Field field, Parameter parameter, String key, Kind kind, Class<?> type) {
    private static final Set<Class<?>> VALUE_TYPES = Set.of(
            double.class,
            Double.class,
            int.class,
            Integer.class,
            long.class,
            Long.class,
            boolean.class,
            Boolean.class,
            double[].class,
            int[].class,
            String.class,
            DataFile.class,
            LawFormula.class,
            Unit.class);

    /** How a parameter is bound. */
    public enum Kind {
        VALUE,
        FIELD,
        SLOT,
        SLOTS,
        GROUP,
        GROUPS
    }

    /** Returns the parameters of a class, those that it inherits first. */
    public static List<Declaration> of(Class<?> owner) {
        Class<?> parent = owner.getSuperclass();
        List<Declaration> declarations = parent == null ? new ArrayList<>() : of(parent);
        for (java.lang.reflect.Field field : owner.getDeclaredFields()) {
            Parameter parameter = field.getAnnotation(Parameter.class);
            if (parameter != null) {
                declarations.add(declare(field, parameter));
            }
        }
        return declarations;
    }

    /** Returns the keys of a class's parameters, with those of its inline groups in their place. */
    static List<String> keys(Class<?> owner) {
        return of(owner).stream()
                .flatMap(member -> member.key.isEmpty() && member.kind == Kind.GROUP
                        ? keys(member.type).stream()
                        : Stream.of(Names.lower(member.key)))
                .toList();
    }

    private static Declaration declare(java.lang.reflect.Field field, Parameter parameter) {
        int modifiers = field.getModifiers();
        if (Modifier.isStatic(modifiers) || Modifier.isFinal(modifiers)) {
            throw misdeclared(field, "can be neither static nor final");
        }
        if (!field.trySetAccessible()) {
            throw misdeclared(
                    field,
                    "cannot be set; its module needs 'opens "
                            + field.getDeclaringClass().getPackageName()
                            + " to com.google.guice, org.imbibe.launcher'");
        }
        Class<?> type = field.getType();
        Kind kind;
        if (type == Field.class) {
            kind = Kind.FIELD;
        } else if (VALUE_TYPES.contains(type) || type.isEnum()) {
            kind = Kind.VALUE;
        } else if (type == List.class || type == Map.class) {
            kind = type == List.class ? Kind.SLOTS : Kind.GROUPS;
            type = member(field);
        } else {
            kind = type.isAnnotationPresent(Slot.class) ? Kind.SLOT : Kind.GROUP;
        }
        boolean group = kind == Kind.GROUP || kind == Kind.GROUPS;
        if (group
                        && (type.isPrimitive()
                                || type.isArray()
                                || type.isInterface()
                                || type.getName().startsWith("java."))
                || kind == Kind.SLOTS && !type.isAnnotationPresent(Slot.class)) {
            throw misdeclared(
                    field,
                    "has the type " + field.getGenericType().getTypeName()
                            + ", which a case cannot set; see the documentation of @Parameter");
        }
        String key = parameter.key().isEmpty() ? hyphenate(field.getName()) : parameter.key();
        return new Declaration(field, parameter, key.equals(Parameter.INLINE) ? "" : key, kind, type);
    }

    private static Class<?> member(java.lang.reflect.Field field) {
        if (field.getGenericType() instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (arguments[arguments.length - 1] instanceof Class<?> member) {
                return member;
            }
        }
        return Object.class;
    }

    private static InputException misdeclared(java.lang.reflect.Field field, String fault) {
        Class<?> owner = field.getDeclaringClass();
        return new InputException(
                Provider.origin(owner) + ": the parameter " + owner.getName() + "." + field.getName() + " " + fault);
    }

    private static String hyphenate(String name) {
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            key.append(i > 0 && Character.isUpperCase(c) ? "-" : "").append(Character.toLowerCase(c));
        }
        return key.toString();
    }

    /** Returns the word that selects a constant of an enum. */
    public static String word(Object constant) {
        return Names.lower(((Enum<?>) constant).name()).replace('_', '-');
    }

    /** Returns the words of an enum parameter. */
    public List<String> words() {
        return Arrays.stream(type.getEnumConstants()).map(Declaration::word).toList();
    }

    /** Returns whether the parameter may stay unset. */
    public boolean nullable() {
        AnnotatedType annotated = field.getAnnotatedType();
        return annotated.isAnnotationPresent(Nullable.class)
                || annotated instanceof AnnotatedArrayType array
                        && array.getAnnotatedGenericComponentType().isAnnotationPresent(Nullable.class);
    }

    /** Returns whether a case must set the parameter, given its initial value. */
    public boolean required(@Nullable Object initial) {
        return parameter.required() || initial == null && parameter.plugin().isEmpty() && !nullable();
    }

    /** Returns the values that the parameter may take. */
    public ParameterRange range() {
        return new ParameterRange(parameter.min(), parameter.max(), parameter.above(), parameter.below());
    }

    /** Reads the field. */
    public @Nullable Object get(Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    void set(Object owner, @Nullable Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
