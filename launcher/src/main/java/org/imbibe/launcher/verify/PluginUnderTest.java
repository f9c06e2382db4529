package org.imbibe.launcher.verify;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.imbibe.api.Domain;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.LawFormula;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.launcher.binding.Binder;
import org.imbibe.launcher.binding.Declaration;
import org.imbibe.launcher.binding.ParameterRange;
import org.imbibe.launcher.binding.Wiring;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.Provider;
import org.imbibe.launcher.text.Numbers;

/** Makes a plugin as a case would, with trial values for the required parameters that the user has not set. */
final class PluginUnderTest implements Supplier<Object> {
    private static final Map<Quantity, Double> TYPICAL = Map.of(
            Quantity.PRESSURE,
            1e4,
            Quantity.INVERSE_PRESSURE,
            1e-4,
            Quantity.PERMEABILITY,
            1e-12,
            Quantity.VISCOSITY,
            1e-3,
            Quantity.DENSITY,
            1e3,
            Quantity.VELOCITY,
            1e-5);
    private static final Map<String, String> WRAPPED = Map.of("relperm", "corey", "capillary", "brooks-corey");

    private final Catalog catalog;
    private final Class<?> slot;
    private final String key;
    private final String name;
    private final Map<String, String> given = new LinkedHashMap<>();
    private final Map<String, String> guessed = new LinkedHashMap<>();

    /** Of the settings, which have keys in lower case, the trial takes those that stand under its own parameters. */
    PluginUnderTest(Catalog catalog, Class<?> slot, Provider provider, Map<String, String> settings) {
        this.catalog = catalog;
        this.slot = slot;
        this.key = Catalog.slot(slot).key();
        this.name = provider.plugin().name();
        gather(provider.type(), key, settings);
    }

    private void gather(Class<?> type, String prefix, Map<String, String> settings) {
        Object fresh = Provider.construct(type);
        for (Declaration declaration : Declaration.of(type)) {
            String parameter = declaration.key().isEmpty() ? prefix : prefix + "." + declaration.key();
            if (declaration.kind() == Declaration.Kind.GROUP) {
                gather(declaration.type(), parameter, settings);
                continue;
            }
            settings.forEach((setting, value) -> {
                if ((setting + ".").startsWith(parameter + ".")) {
                    given.put(setting, value);
                }
            });
            if (!given.containsKey(parameter) && declaration.required(declaration.get(fresh))) {
                guess(declaration).ifPresent(value -> guessed.put(parameter, value));
            }
            String wrapped = given.getOrDefault(parameter, guessed.get(parameter));
            if (declaration.kind() == Declaration.Kind.SLOT && wrapped != null) {
                Optional.ofNullable(catalog.plugins(declaration.type()).get(wrapped))
                        .ifPresent(provider -> gather(provider.type(), parameter, settings));
            }
        }
    }

    private static Optional<String> guess(Declaration declaration) {
        Class<?> type = declaration.type();
        if (declaration.kind() == Declaration.Kind.SLOT) {
            return Optional.ofNullable(WRAPPED.get(Catalog.slot(type).key()));
        }
        if (type.isEnum()) {
            return declaration.words().stream().findFirst();
        }
        if (type == LawFormula.class) {
            return Optional.of(Numbers.exact(inside(declaration)));
        }
        if (type == boolean.class || type == Boolean.class) {
            return Optional.of("true");
        }
        return type.isPrimitive() || Number.class.isAssignableFrom(type)
                ? Optional.of(Numbers.exact(inside(declaration)))
                : Optional.empty();
    }

    /** A value of the quantity's usual size, or one well inside the range if that is not. */
    private static double inside(Declaration declaration) {
        ParameterRange range = declaration.range();
        double low = Math.max(range.min(), range.above());
        double high = Math.min(range.max(), range.below());
        double typical = TYPICAL.getOrDefault(declaration.parameter().unit(), 2.0);
        double value = low < typical && typical < high
                ? typical
                : Double.isInfinite(low)
                        ? high - typical
                        : Double.isInfinite(high) ? low + typical : low + (high - low) / 4;
        return declaration.type() == double.class || declaration.type() == Double.class ? value : Math.ceil(value);
    }

    Set<String> keysUsed() {
        return given.keySet();
    }

    @Override
    public Object get() {
        CaseSource source = CaseSource.of("", Path.of("")).with(key, name, "verify-plugin");
        for (Map.Entry<String, String> setting : given.entrySet()) {
            source = source.with(setting.getKey(), setting.getValue(), "--set");
        }
        CaseKeys keys = new CaseKeys(source, note -> {});
        guessed.forEach((parameter, value) -> keys.preset(parameter, value, "a trial value"));
        Binder binder = new Binder(
                keys, catalog, new Wiring(Workers.SERIAL, Communicator.ALONE, catalog), new NoteLog(note -> {}));
        binder.fill(new UnitSquare(), "mesh");
        Object plugin = binder.select(slot, key, name, key);
        binder.finish();
        return Objects.requireNonNull(plugin);
    }

    @Override
    public String toString() {
        return key + " = " + name
                + (guessed.isEmpty()
                        ? ""
                        : ", with the trial values "
                                + guessed.entrySet().stream()
                                        .map(entry -> entry.getKey() + " = " + entry.getValue())
                                        .collect(Collectors.joining(", ")));
    }

    /** The domain that a plugin under test may inject. */
    private static final class UnitSquare implements Domain.Source, Domain {
        @Override
        public Domain domain() {
            return this;
        }

        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double low(int axis) {
            return 0;
        }

        @Override
        public double high(int axis) {
            return 1;
        }

        @Override
        public Optional<int[]> cells() {
            return Optional.empty();
        }
    }
}
