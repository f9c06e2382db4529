package org.imbibe.launcher.binding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.api.law.Law;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.Entry;
import org.imbibe.launcher.input.InputErrors;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.input.Values;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.Provider;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Builds objects from the keys of one case, by their {@link Parameter} fields alone. It goes on after a fault, so that
 * {@link #finish} can report them all; an object with a fault anywhere within it is not prepared.
 */
public final class Binder {
    /** Stands for a value whose fault has been recorded. */
    private static final Object FAILED = new Object();

    private static final int MAX_NESTING = 32;

    private final CaseKeys keys;
    private final Catalog catalog;
    private final Wiring wiring;
    private final NoteLog notes;
    private final Preparation preparation;
    private final LawNumbers lawNumbers;
    private final Plausibility plausibility;
    private final InputErrors errors = new InputErrors();
    private final UnreadKeys unread = new UnreadKeys();
    private final Map<String, Setting> settings = new LinkedHashMap<>();
    private final Map<String, List<String>> orders = new LinkedHashMap<>();
    private final Map<String, Bound> bound = new HashMap<>();
    private final Set<String> displaced = new HashSet<>();
    private final Map<Path, TextFile> files = new HashMap<>();
    /** The files of laws that are prepared once for each set of their numbers. */
    private final List<TextFile> readAgain = new ArrayList<>();

    private boolean failed;
    private int nesting;

    /** What a key gave, for the keys that inherit from it: the entry, if any, and the text that it came to. */
    private record Bound(@Nullable Object value, @Nullable Entry entry, String text, boolean replaced) {}

    /** Starts on a case. */
    public Binder(CaseKeys keys, Catalog catalog, Wiring wiring, NoteLog notes) {
        this.notes = notes;
        this.preparation = new Preparation(keys, wiring, notes);
        this.lawNumbers = new LawNumbers(keys);
        this.plausibility = new Plausibility(keys, notes);
        this.keys = keys;
        keys.deck().ifPresent(deck -> files.put(deck.path(), deck));
        unread.declared("deck");
        this.catalog = catalog;
        this.wiring = wiring;
    }

    /** Presets a slot from outside the case, so that the parameters of its usual plugin are dropped with a note. */
    public void displace(String key, String plugin, String origin) {
        keys.preset(key, plugin, origin);
        displaced.add(key);
    }

    /**
     * Builds the plugin that a key selects.
     *
     * @param prefix under which its parameters stand
     * @return null if it has a fault
     */
    public <T> @Nullable T select(Class<T> slot, String key, String otherwise, String prefix) {
        unread.declared(key);
        Entry entry = keys.take(key);
        String name = Names.lower(entry == null ? otherwise : entry.value());
        settings.put(key, new Setting(name, "", keys.sets(key), null));
        if (!prefix.isEmpty()) {
            unread.selected(key, name, keys.overridden(key));
        }
        if (prefix.isEmpty() && !catalog.plugins(slot).containsKey(name)) {
            throw new InputException(keys.describe(key, noSuchPlugin(slot, name)));
        }
        Object plugin = plugin(slot, name, key, Scope.of(prefix));
        if (plugin instanceof Varying varying) {
            return slot.cast(varying.as(slot));
        }
        return slot.isInstance(plugin) ? slot.cast(plugin) : null;
    }

    /** Fills and prepares an object whose parameters stand under a prefix. */
    public void fill(Object target, String prefix) {
        configure(target, Scope.of(prefix));
    }

    /**
     * Ends the binding.
     *
     * @return every key that was used, defaults included
     * @throws InputException with all faults, if there are any
     */
    public Map<String, Setting> finish() {
        files.values().forEach(file -> file.keepResults(readAgain.contains(file)));
        unread.report(keys, errors, notes::add);
        errors.raise();
        if (failed) {
            throw new InputException("a plugin injects the Domain before the mesh is prepared");
        }
        return Collections.unmodifiableMap(settings);
    }

    /** Returns the names in each map that has several, since their order has meaning. */
    public Map<String, List<String>> orders() {
        return orders;
    }

    private Object configure(Object target, Scope scope) {
        if (nesting >= MAX_NESTING) {
            return fault(scope.key(), "plugins wrap each other more than " + MAX_NESTING + " deep");
        }
        List<Declaration> declarations = Declaration.of(target.getClass());
        declarations.sort(Comparator.comparingInt(Binder::stage));
        boolean whole = true;
        List<@Nullable Object> values = new ArrayList<>();
        nesting++;
        for (Declaration declaration : declarations) {
            Object value = bind(declaration, declaration.get(target), scope);
            if (value instanceof Varying law && !scope.inLaw()) {
                value = law.as(declaration.type());
            }
            values.add(value);
            if (value == FAILED) {
                whole = false;
            } else if (!(value instanceof Varying)) {
                declaration.set(target, value);
            }
        }
        nesting--;
        if (whole && values.stream().anyMatch(Varying.class::isInstance)) {
            values.stream().filter(TextFile.class::isInstance).forEach(file -> readAgain.add((TextFile) file));
            return Varying.of(values, known -> preparation.member(target.getClass(), declarations, known, scope));
        }
        if (whole && prepare(target, scope)) {
            return target;
        }
        failed = true;
        return FAILED;
    }

    /** The mesh comes first, since fields need its extent; what inherits comes after what it inherits from. */
    private static int stage(Declaration declaration) {
        return Domain.Source.class.isAssignableFrom(declaration.type())
                ? 0
                : declaration.parameter().inherits() ? 2 : 1;
    }

    private boolean prepare(Object target, Scope scope) {
        try {
            return preparation.prepare(target, scope);
        } catch (InputException e) {
            fault(e.key().orElse(""), String.valueOf(e.getMessage()));
            return false;
        }
    }

    private Object fault(String key, String message) {
        errors.add(keys.describe(key, message));
        return FAILED;
    }

    private @Nullable Object bind(Declaration declaration, @Nullable Object initial, Scope owner) {
        Scope scope = owner.child(declaration.key());
        return switch (declaration.kind()) {
            case GROUP ->
                initial == null && declaration.nullable() && !mentioned(declaration.type(), scope)
                        ? null
                        : configure(initial != null ? initial : Provider.construct(declaration.type()), scope);
            case GROUPS -> groups(declaration, scope, declaration.parameter().inherits() ? owner.key() : null);
            case VALUE, FIELD, SLOT, SLOTS -> single(declaration, initial, scope);
        };
    }

    /** Returns whether the case sets any key of a group, and makes those keys known for messages. */
    private boolean mentioned(Class<?> group, Scope scope) {
        boolean found = false;
        for (Declaration declaration : Declaration.of(group)) {
            Scope child = scope.child(declaration.key());
            if (declaration.kind() == Declaration.Kind.GROUP) {
                found |= mentioned(declaration.type(), child);
            } else {
                unread.declared(child.key());
                found |= keys.sets(child.key())
                        || keys.setsBelow(child.key())
                        || child.inherited() != null && bound.containsKey(child.inherited());
            }
        }
        return found;
    }

    private Object groups(Declaration declaration, Scope scope, @Nullable String inherited) {
        Map<String, Object> groups = new LinkedHashMap<>();
        for (String name : keys.namesBelow(scope.key(), Declaration.keys(declaration.type()))) {
            groups.put(
                    name,
                    configure(
                            Provider.construct(declaration.type()),
                            scope.child(name).inheriting(inherited).withinLaw(false)));
        }
        if (groups.size() > 1) {
            orders.put(scope.key(), List.copyOf(groups.keySet()));
        }
        // The keys of a group that does not exist yet serve as suggestions.
        mentioned(declaration.type(), scope.child("NAME"));
        return groups.containsValue(FAILED) ? FAILED : groups;
    }

    /** Binds a key that takes a value, which it shares with the key that it inherits from if nothing differs. */
    private @Nullable Object single(Declaration declaration, @Nullable Object initial, Scope scope) {
        String key = scope.key();
        unread.declared(key);
        Entry own = keys.take(key);
        Bound parent = scope.inherited() == null ? null : bound.get(scope.inherited());
        boolean selects =
                declaration.kind() != Declaration.Kind.VALUE || scope.inLaw() && LawNumbers.takesField(declaration);
        boolean same = parent != null && (own == null || selects && own.value().equalsIgnoreCase(parent.text()));
        Entry entry = own == null && parent != null ? parent.entry() : own;
        String text = entry != null ? entry.value() : declaration.parameter().plugin();
        boolean replaced = keys.overridden(key)
                || !keys.sets(key)
                        && (parent != null
                                ? parent.replaced()
                                : displaced.contains(key)
                                        || keys.overridden("scheme") && declaration.kind() == Declaration.Kind.SLOT);
        if (selects) {
            unread.selected(key, text.isEmpty() ? "unset" : text, replaced);
        }
        if (parent != null && same && (parent.value() == FAILED || !keys.setsBelow(key))) {
            Setting shared = settings.get(scope.inherited());
            if (own != null && shared != null) {
                settings.put(key, shared);
            }
            keys.excuseBelow(key);
            return parent.value();
        }
        Object value = text.isEmpty()
                ? fallback(declaration, initial, scope)
                : read(declaration, entry, text, same ? scope : scope.inheriting(null));
        bound.put(key, new Bound(value, entry, text, replaced));
        return value;
    }

    private @Nullable Object fallback(Declaration declaration, @Nullable Object initial, Scope scope) {
        if (declaration.kind() == Declaration.Kind.SLOTS && initial == null) {
            return List.of();
        }
        if (declaration.required(initial)) {
            keys.excuseBelow(scope.key());
            String choices = declaration.kind() == Declaration.Kind.SLOT
                    ? " Choose from: "
                            + String.join(
                                    ", ", catalog.plugins(declaration.type()).keySet())
                    : "";
            return fault(scope.key(), "missing. " + declaration.parameter().value() + choices);
        }
        record(
                scope,
                Literals.write(initial, declaration),
                scope.quantity(declaration).symbol(),
                initial);
        return initial;
    }

    private @Nullable Object read(Declaration declaration, @Nullable Entry given, String text, Scope scope) {
        Entry entry = given != null ? given : new Entry(scope.key(), text, "default", Path.of(""), false);
        try {
            return switch (declaration.kind()) {
                case FIELD -> field(declaration, entry, scope);
                case SLOTS -> plugins(declaration.type(), text, scope);
                case SLOT -> {
                    record(scope, Names.lower(text), "", null);
                    yield plugin(declaration.type(), Names.lower(text), scope.key(), scope);
                }
                default -> {
                    Object varying = scope.inLaw() && LawNumbers.takesField(declaration)
                            ? lawNumber(declaration, entry, scope)
                            : null;
                    if (varying != null) {
                        yield varying;
                    }
                    Object value = shared(Literals.read(entry, declaration, scope.quantity(declaration)));
                    plausibility.check(entry, declaration, value);
                    record(
                            scope,
                            Literals.write(value, declaration),
                            scope.quantity(declaration).symbol(),
                            value);
                    yield value;
                }
            };
        } catch (InputException e) {
            errors.add(entry, e);
            keys.excuseBelow(scope.key());
            return FAILED;
        }
    }

    /** Keys that name one file share it, so that it is parsed once. */
    private @Nullable Object shared(@Nullable Object value) {
        if (value instanceof TextFile file) {
            file.keepResults(true);
            return files.computeIfAbsent(file.path(), path -> file);
        }
        return value;
    }

    /** Returns null for a plain number, which is read as any other. */
    private @Nullable Object lawNumber(Declaration declaration, Entry entry, Scope scope) {
        Quantity quantity = scope.quantity(declaration);
        Set<String> plugins = catalog.plugins(Field.class).keySet();
        String name = Names.lower(entry.value());
        if (plugins.contains(name)) {
            record(scope, name, "", null);
            return plugin(Field.class, name, scope.key(), scope.filling(quantity)) instanceof Field field
                    ? LawNumbers.of(field, entry, declaration, quantity)
                    : FAILED;
        }
        LawNumbers.Read read = lawNumbers.read(entry, declaration, quantity, plugins);
        if (read == null) {
            return null;
        }
        record(scope, read.text(), quantity.symbol(), read.value());
        return read.value();
    }

    private Object field(Declaration declaration, Entry entry, Scope scope) {
        Quantity quantity = scope.quantity(declaration);
        List<String> variables = List.of(declaration.parameter().variables());
        Set<String> plugins = CheckedField.SPACE_AND_TIME.containsAll(variables)
                ? catalog.plugins(Field.class).keySet()
                : Set.of();
        String name = Names.lower(entry.value());
        LawNumbers.Read ofRock = plugins.contains(name) ? null : lawNumbers.residual(entry, declaration, plugins);
        if (ofRock != null) {
            record(scope, ofRock.text(), quantity.symbol(), ofRock.value());
            return ofRock.value();
        }
        Object value;
        if (plugins.contains(name)) {
            record(scope, name, "", null);
            value = plugin(Field.class, name, scope.key(), scope.filling(quantity));
            Entry values =
                    name.equals("schedule") ? keys.take(scope.child("values").written(keys)) : null;
            if (values != null && value instanceof Field) {
                plausibility.checkSchedule(values, declaration);
            }
        } else {
            Values.Expression expression = Values.formula(entry.value(), quantity, variables, plugins);
            record(scope, expression.text(), quantity.symbol(), expression.field());
            value = expression.field();
            if (variables.indexOf("z") == 2 && expression.field().dependsOn(2) && wiring.plane()) {
                notes.add(entry.describe(
                        "z does not vary in a 2D mesh, whose axes are x and y; a vertical section has y upward"));
            }
        }
        if (value instanceof Field.Constant constant) {
            declaration.range().check(constant.value(), quantity);
            if (!plugins.contains(name)) {
                plausibility.check(entry, declaration, constant.value());
            }
            return constant;
        }
        return value instanceof Field field
                ? new CheckedField(field, declaration, quantity, entry, plausibility)
                : FAILED;
    }

    private Object plugins(Class<?> slot, String text, Scope scope) {
        Set<String> names = new LinkedHashSet<>(Values.items(Names.lower(text)));
        record(scope, String.join(", ", names), "", null);
        if (names.equals(Set.of("none")) && !catalog.plugins(slot).containsKey("none")) {
            return List.of();
        }
        List<Object> plugins = new ArrayList<>();
        for (String name : names) {
            plugins.add(plugin(slot, name, scope.key(), scope.child(name)));
        }
        if (plugins.contains(FAILED)) {
            return FAILED;
        }
        if (!scope.inLaw()) {
            plugins.replaceAll(plugin -> plugin instanceof Varying law ? law.as(slot) : plugin);
        }
        return plugins.stream().anyMatch(Varying.class::isInstance)
                ? Varying.of(new ArrayList<>(plugins), List::copyOf)
                : List.copyOf(plugins);
    }

    private Object plugin(Class<?> slot, String name, String key, Scope scope) {
        Provider provider = catalog.plugins(slot).get(name);
        if (provider == null) {
            keys.excuseBelow(scope.key());
            return fault(key, noSuchPlugin(slot, name));
        }
        if (catalog.hidesBuiltIn(slot, name)) {
            notes.add(keys.describe(
                    key,
                    "the plugin " + name + " of " + provider.origin() + " is used, not the built-in one of that name"));
        }
        return configure(provider.factory().get(), scope.withinLaw(Law.class.isAssignableFrom(slot)));
    }

    private String noSuchPlugin(Class<?> slot, String name) {
        return "there is no " + Catalog.slot(slot).key() + " plugin '" + Names.shorten(name, 40) + "'"
                + Names.choices(name, catalog.plugins(slot).keySet());
    }

    private void record(Scope scope, String text, String unit, @Nullable Object value) {
        if (!text.isEmpty()) {
            boolean measured = value != null && !(value instanceof Unit);
            settings.put(
                    scope.key(),
                    new Setting(
                            text,
                            measured ? unit : "",
                            keys.sets(scope.key()),
                            value instanceof TextFile file ? file : null));
        }
    }
}
