package org.imbibe.testkit;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.imbibe.api.Components;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.PerMesh;

/** Builds the objects of one mesh by their constructors, as the launcher does with Guice. */
final class ConstructorInjection implements Components {
    private final Map<Class<?>, Object> objects;

    ConstructorInjection(Map<Class<?>, Object> model, Notes notes) {
        objects = new HashMap<>(model);
        objects.put(Notes.class, notes);
    }

    @Override
    public <T> T get(Class<T> type, Object... arguments) {
        Object object = arguments.length == 0 ? objects.get(type) : null;
        if (object == null) {
            object = TestClassPath.service(type).orElseGet(() -> construct(type, arguments));
            if (arguments.length == 0 && (type.isInterface() || type.isAnnotationPresent(PerMesh.class))) {
                objects.put(type, object);
            }
        }
        return type.cast(object);
    }

    private Object construct(Class<?> type, Object[] first) {
        Constructor<?> constructor = Stream.of(type.getDeclaredConstructors())
                .filter(candidate -> candidate.isAnnotationPresent(Inject.class))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        type.getName() + " is no part of the model, and has no constructor marked @Inject"));
        Object[] arguments = Arrays.copyOf(first, constructor.getParameterCount());
        for (int i = first.length; i < arguments.length; i++) {
            if (constructor.getGenericParameterTypes()[i] instanceof ParameterizedType generic
                    && generic.getRawType() == Provider.class) {
                arguments[i] = (Provider<?>) () -> get((Class<?>) generic.getActualTypeArguments()[0]);
            } else {
                arguments[i] = get(constructor.getParameterTypes()[i]);
            }
        }
        try {
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException && e.getCause() instanceof RuntimeException thrown) {
                throw thrown;
            }
            throw new IllegalStateException("cannot build " + type.getName(), e);
        }
    }
}
