package org.imbibe.testkit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.imbibe.api.Configurable;
import org.imbibe.api.DataFile;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.FilledKey;
import org.imbibe.api.Notes;
import org.imbibe.api.Quantity;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;

/**
 * Makes a plugin as a case would: it sets the parameters, checks their ranges, fills {@code @Inject} fields and calls
 * {@link Configurable#prepare}. A fixture never changes; each {@code with} gives a new one.
 *
 * <pre>{@code
 * MyLaw law = Fixture.of(MyLaw.class).with("entry-pressure", 5e3).get();
 * }</pre>
 *
 * <p>A wrapped plugin that is not set is its declared default if that is on the class path, and otherwise a plain
 * stand-in: quadratic relative permeabilities, a linear capillary pressure, a quadratic entropy or Jacobi's preconditioner.
 *
 * @param <T> the plugin's class
 */
public final class Fixture<T> implements Supplier<T> {
    private final Class<T> type;
    private final Map<String, Object> values;
    private final List<Object> services;

    private Fixture(Class<T> type, Map<String, Object> values, List<Object> services) {
        this.type = type;
        this.values = values;
        this.services = services;
    }

    /**
     * Starts from a plugin's defaults.
     *
     * @param <T> the plugin's class
     * @param type the plugin's class
     * @return a fixture with no parameter set
     */
    public static <T> Fixture<T> of(Class<T> type) {
        return new Fixture<>(
                type,
                Map.of(),
                List.of(
                        Workers.SERIAL,
                        Communicator.ALONE,
                        Quantity.NUMBER,
                        new FilledKey(""),
                        Notes.NONE,
                        StandIns.UNIT_SQUARE));
    }

    /**
     * Sets a parameter.
     *
     * @param key as in a case, without the slot: {@code entry-pressure}
     * @param value of the field's type, in SI units; or any number for a number or a {@link Field}, a {@link Path} for
     *     a {@link DataFile} in UTF-8, and for a wrapped plugin another fixture, or its name or class
     * @return a fixture with that parameter too
     */
    public Fixture<T> with(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(key, value);
        return new Fixture<>(type, more, services);
    }

    /**
     * Offers a value to {@code @Inject} fields. Without any, they get one thread, one process, the unit square and
     * {@link Quantity#NUMBER}.
     *
     * @param service such as a {@link Domain} or a {@link Quantity}
     * @return a fixture that injects it into every field whose type fits
     */
    public Fixture<T> withInjected(Object service) {
        return new Fixture<>(
                type,
                values,
                Stream.concat(Stream.of(service), services.stream()).toList());
    }

    /**
     * Makes a new, prepared instance.
     *
     * @return the plugin
     * @throws InputException if a key is unknown, a value is missing or out of range, or the plugin refuses it
     */
    @Override
    public T get() {
        return new Assembler(values, services).assemble(type);
    }
}
