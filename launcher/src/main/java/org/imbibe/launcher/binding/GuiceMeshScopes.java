package org.imbibe.launcher.binding;

import com.google.inject.ConfigurationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scope;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.imbibe.api.Components;
import org.imbibe.api.InputException;
import org.imbibe.api.PerMesh;
import org.imbibe.api.engine.MeshScopes;
import org.jspecify.annotations.Nullable;

/**
 * Wires the pieces of a run with one injector, made at the start. A new mesh only empties the scope {@link PerMesh}. An
 * injected provider builds on the mesh that was last asked for anything, which is the one that steps are taken on.
 */
final class GuiceMeshScopes implements MeshScopes {
    private final Map<Class<?>, Object> services;
    private final Map<Class<?>, InjectionPoint> constructors = new HashMap<>();
    private @Nullable Injector injector;
    private Map<Key<?>, Object> current = new HashMap<>();

    /** Takes what the host offers on every mesh. */
    GuiceMeshScopes(Map<Class<?>, Object> services) {
        this.services = services;
    }

    @Override
    public Components open(Map<Class<?>, Object> model) {
        Map<Key<?>, Object> objects = new HashMap<>();
        services.forEach((type, service) -> objects.put(Key.get(type), service));
        model.forEach((type, part) -> objects.put(Key.get(type), part));
        if (injector == null) {
            injector = Guice.createInjector(binder -> {
                binder.requireAtInjectOnConstructors();
                binder.bindScope(PerMesh.class, new MeshScope());
                objects.keySet()
                        .forEach(key -> bind(binder, key.getTypeLiteral().getRawType()));
            });
        }
        return new OnMesh(injector, objects);
    }

    private <T> void bind(com.google.inject.Binder binder, Class<T> type) {
        Key<T> key = Key.get(type);
        Provider<T> part = () -> type.cast(Objects.requireNonNull(current.get(key)));
        binder.bind(key).toProvider(part);
    }

    private final class MeshScope implements Scope {
        @Override
        @SuppressWarnings("unchecked")
        public <T> Provider<T> scope(Key<T> key, Provider<T> unscoped) {
            return () -> {
                T object = (T) current.get(key);
                if (object == null) {
                    object = unscoped.get();
                    current.put(key, object);
                }
                return object;
            };
        }
    }

    private final class OnMesh implements Components {
        private final Injector guice;
        private final Map<Key<?>, Object> objects;

        OnMesh(Injector guice, Map<Key<?>, Object> objects) {
            this.guice = guice;
            this.objects = objects;
        }

        @Override
        public <T> T get(Class<T> type, Object... arguments) {
            current = objects;
            try {
                return arguments.length == 0 ? guice.getInstance(type) : type.cast(construct(type, arguments));
            } catch (ProvisionException | ConfigurationException | InvocationTargetException e) {
                if (e.getCause() instanceof RuntimeException thrown) {
                    throw thrown;
                }
                if (e.getCause() instanceof Error thrown) {
                    throw thrown;
                }
                throw new InputException("cannot build " + type.getName()
                        + ". It needs one constructor marked @Inject, whose parameters are parts of the model or such classes too. "
                        + e.getMessage());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot build " + type.getName(), e);
            }
        }

        private Object construct(Class<?> type, Object[] first) throws ReflectiveOperationException {
            InjectionPoint point = constructors.computeIfAbsent(type, InjectionPoint::forConstructorOf);
            List<Dependency<?>> parameters = point.getDependencies();
            Object[] arguments = Arrays.copyOf(first, parameters.size());
            for (int i = first.length; i < arguments.length; i++) {
                arguments[i] = guice.getInstance(parameters.get(i).getKey());
            }
            Constructor<?> constructor = (Constructor<?>) point.getMember();
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        }
    }
}
