package org.imbibe.launcher.binding;

import com.google.inject.AbstractModule;
import com.google.inject.ConfigurationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.imbibe.api.Domain;
import org.imbibe.api.FilledKey;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Quantity;
import org.imbibe.api.engine.MeshScopes;
import org.imbibe.api.engine.Services;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.CoupledSolver;
import org.imbibe.api.solver.TransportSolver;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.Provider;
import org.jspecify.annotations.Nullable;

/** Fills the {@code @Inject} members of the plugins of one run. */
public final class Wiring {
    static {
        // Guice's generated classes need sun.misc.Unsafe, of which new JDKs warn. Nothing here needs them.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
    }

    private final Injector injector;
    private Domain.@Nullable Source mesh;
    private @Nullable PluginContext context;
    private boolean domainMissed;

    /** Offers the threads and the processes of a run, and the installed services. */
    public Wiring(Workers workers, Communicator communicator, Catalog catalog) {
        injector = Guice.createInjector(new AbstractModule() {
            @Override
            protected void configure() {
                bind(Workers.class).toProvider(new Given<>(() -> workers));
                bind(Communicator.class).toProvider(new Given<>(() -> communicator));
                bind(Domain.class).toProvider(new Given<>(Wiring.this::domain));
                bind(Quantity.class)
                        .toProvider(new Given<>(() -> context().scope().filled()));
                bind(FilledKey.class)
                        .toProvider(new Given<>(() ->
                                new FilledKey(context().scope().key(), context().keys()::sets)));
                bind(Services.class).toProvider(new Given<>(() -> new Installed(catalog)));
                bind(MeshScopes.class)
                        .toProvider(new Given<>(() -> new GuiceMeshScopes(Map.of(
                                Notes.class,
                                context(),
                                CoupledSolver.class,
                                catalog.service(CoupledSolver.class).orElseThrow(),
                                TransportSolver.class,
                                catalog.service(TransportSolver.class).orElseThrow()))));
                bind(Notes.class).toProvider(new Given<>(Wiring.this::context));
                bind(GivenKeys.class).toProvider(new Given<>(Wiring.this::context));
            }
        });
    }

    /** Loads Guice's classes, which takes long enough to be worth doing beside other work. */
    public static void load() {
        new Wiring(Workers.SERIAL, Communicator.ALONE, new Catalog(List.of())).injector.injectMembers(new Object());
    }

    /** Keeps Guice from searching the values themselves for members to inject. */
    private record Given<T>(Supplier<T> value) implements com.google.inject.Provider<T> {
        @Override
        public T get() {
            return value.get();
        }
    }

    private record Installed(Catalog catalog) implements Services {
        @Override
        public <T> T get(Class<T> service) {
            return catalog.service(service).orElseThrow();
        }
    }

    private PluginContext context() {
        return Objects.requireNonNull(context);
    }

    private Domain domain() {
        if (mesh == null) {
            domainMissed = true;
            throw new InputException("the domain is not known until the mesh is prepared");
        }
        return mesh.domain();
    }

    /** Returns whether a mesh is prepared, and has two dimensions. */
    boolean plane() {
        return mesh != null && mesh.domain().dimension() == 2;
    }

    void prepared(Domain.Source source) {
        mesh = source;
    }

    /**
     * Injects into an object.
     *
     * @param place where the object stands in the case
     * @return false if it needs the domain, and no mesh is prepared
     */
    boolean inject(Object target, PluginContext place) {
        context = place;
        domainMissed = false;
        try {
            injector.injectMembers(target);
            return true;
        } catch (ConfigurationException | ProvisionException e) {
            if (domainMissed) {
                return false;
            }
            if (e.getCause() instanceof InputException fault) {
                throw fault;
            }
            throw new InputException(Provider.origin(target.getClass()) + ": cannot inject into "
                    + target.getClass().getName()
                    + "; plugins can inject Domain, FilledKey, GivenKeys, Notes, Quantity, Workers and Communicator. "
                    + e.getMessage());
        }
    }
}
