package org.imbibe.launcher.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.DeckTranslator;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The keys of a case after includes, overrides and references, and which of them have been read. Letter case is ignored. */
public final class CaseKeys {
    /** How the record of a run begins. */
    public static final String RECORD = "# Every key of the run, in SI units.";

    /** A line that tells what `imbibe check` printed, even without that heading. */
    private static final Pattern CHECKED = Pattern.compile("(?m)^physics = \\S+ +# \\(default\\)");

    private final String label;
    private final boolean record;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final NavigableSet<String> sorted = new TreeSet<>();
    private final Map<String, Entry> presets = new HashMap<>();
    private final Set<String> read = new HashSet<>();
    private final List<Entry> idle = new ArrayList<>();
    private final Set<String> overridden = new HashSet<>();

    private @Nullable TextFile deck;

    /** Reads a case, and leaves a deck that it names unread. */
    public CaseKeys(CaseSource source, Consumer<String> notes) {
        this(source, notes, Optional::empty);
    }

    /**
     * Reads a case.
     *
     * @param translator asked for only if the case names a deck
     * @throws InputException if an include or a reference cannot be resolved, or the deck cannot be run
     */
    public CaseKeys(CaseSource source, Consumer<String> notes, Supplier<Optional<DeckTranslator>> translator) {
        label = source.label();
        record = source.text().startsWith(RECORD)
                || CHECKED.matcher(source.text()).find();
        InputErrors errors = new InputErrors();
        CaseReader reader = new CaseReader(errors, notes, source.overrides());
        Map<String, Entry> written = reader.read(source.text(), label, source.folder());
        read.addAll(reader.named());
        idle.addAll(reader.idle());
        errors.raise();
        // Faults in values that an override replaces do not count.
        Map<String, Entry> original = expand(written, new InputErrors());
        for (Entry override : source.overrides()) {
            Entry earlier = written.put(Names.lower(override.key()), override);
            if (earlier == null && override.value().isEmpty()) {
                idle.add(override);
            } else if (earlier != null
                    && earlier.place().equals("--set")
                    && !earlier.value().equals(override.value())) {
                notes.accept(earlier.describe("replaced by a later " + override.place()));
            }
        }
        entries.putAll(expand(withDeck(written, translator, notes), errors));
        errors.raise();
        sorted.addAll(entries.keySet());
        for (String key : written.keySet()) {
            if (!value(original.get(key)).equalsIgnoreCase(value(entries.get(key)))) {
                overridden.add(key);
            }
        }
    }

    /** Puts the keys of a deck under those of the user. */
    private Map<String, Entry> withDeck(
            Map<String, Entry> user, Supplier<Optional<DeckTranslator>> translator, Consumer<String> notes) {
        Entry named = user.get(DeckEntries.KEY);
        Optional<DeckTranslator> found = named == null || named.value().isEmpty() ? Optional.empty() : translator.get();
        if (named == null || found.isEmpty()) {
            return user;
        }
        DeckEntries translated = new DeckEntries(named, user, found.get(), notes);
        deck = translated.file();
        read.add(DeckEntries.KEY);
        read.addAll(translated.settled());
        Map<String, Entry> all = new LinkedHashMap<>(translated.entries());
        all.putAll(user);
        return all;
    }

    /** Returns the deck that the case names, which keeps what has been parsed of it. */
    public Optional<TextFile> deck() {
        return Optional.ofNullable(deck);
    }

    /** Replaces references, which count as reading their keys, and leaves out the keys that are unset. */
    private Map<String, Entry> expand(Map<String, Entry> written, InputErrors errors) {
        Map<String, Entry> expanded = new LinkedHashMap<>();
        KeyReferences interpolation = new KeyReferences(written);
        written.forEach((key, entry) -> {
            try {
                if (!entry.value().isEmpty()) {
                    expanded.put(key, entry.withValue(interpolation.expand(entry.value())));
                }
            } catch (InputException e) {
                errors.add(entry, e);
            }
        });
        read.addAll(interpolation.used());
        return expanded;
    }

    private static String value(@Nullable Entry entry) {
        return entry == null ? "" : entry.value();
    }

    /** Gives a key a default that wins over its declared one. It need not be read. */
    public void preset(String key, String value, String origin) {
        presets.put(Names.lower(key), new Entry(key, value, origin, Path.of(""), false));
    }

    /** Of two keys that say the same thing, drops the second if only the first is overridden, and else the first. */
    public void keepOne(String first, String second, Consumer<String> notes) {
        if (sets(first) && sets(second)) {
            boolean firstWins = overridden(first) && !overridden(second);
            String dropped = firstWins ? second : first;
            notes.accept(describe(dropped, "dropped, since " + (firstWins ? first : second) + " is set"));
            entries.remove(dropped);
            sorted.remove(dropped);
        }
    }

    /** Returns the entry or the preset of a key, and counts it as read. */
    public @Nullable Entry take(String key) {
        String lower = Names.lower(key);
        read.add(lower);
        return entries.getOrDefault(lower, presets.get(lower));
    }

    /** Returns whether the case itself sets the key. */
    public boolean sets(String key) {
        return entries.containsKey(Names.lower(key));
    }

    /** Returns whether the case sets the key other than in the record of a run, which lists every default too. */
    public boolean chooses(String key) {
        Entry entry = entries.get(Names.lower(key));
        return entry != null && (entry.override() || !(record || entry.place().contains("case.resolved.properties:")));
    }

    /** Returns whether the case sets a key that begins with this one and a dot. */
    public boolean setsBelow(String key) {
        return !below(key).isEmpty();
    }

    /** Returns whether an override changed the key. */
    public boolean overridden(String key) {
        return overridden.contains(Names.lower(key));
    }

    /** Counts as read all keys below one whose own fault makes them meaningless. */
    public void excuseBelow(String key) {
        read.addAll(below(key));
    }

    /**
     * Returns each NAME of the keys {@code key.NAME.member}, in the order of the case. A name ends at the first dot that
     * one of the members follows, and so may hold dots itself.
     */
    public List<String> namesBelow(String key, Collection<String> members) {
        String prefix = Names.lower(key) + ".";
        Map<String, String> names = new LinkedHashMap<>();
        entries.forEach((lower, entry) -> {
            int end = lower.startsWith(prefix) ? endOfName(entry.key(), prefix.length(), members) : -1;
            if (end > prefix.length()) {
                String name = entry.key().substring(prefix.length(), end);
                names.putIfAbsent(Names.lower(name), name);
            }
        });
        return List.copyOf(names.values());
    }

    /** Returns, in lower case, each word that follows the given words in any key, wherever in the key they stand. */
    public List<String> wordsAfter(String words) {
        String marker = "." + words + ".";
        return entries.keySet().stream()
                .map(key -> "." + key + ".")
                .filter(key -> key.contains(marker) && !key.endsWith(marker))
                .map(key -> key.substring(key.indexOf(marker) + marker.length()))
                .map(rest -> rest.substring(0, rest.indexOf('.')))
                .distinct()
                .toList();
    }

    private static int endOfName(String key, int start, Collection<String> members) {
        if (members.contains("")) {
            // The name itself is a key.
            return (key + ".").indexOf('.', start);
        }
        for (int dot = key.indexOf('.', start); dot >= 0; dot = key.indexOf('.', dot + 1)) {
            String rest = Names.lower(key.substring(dot + 1)) + ".";
            // Only the first word is compared, so that region.a.rock.porosty is a misspelt key of the region a.
            if (members.stream()
                    .anyMatch(member -> (member + ".").startsWith(rest.substring(0, rest.indexOf('.') + 1)))) {
                return dot;
            }
        }
        return key.indexOf('.', start);
    }

    /** Returns the entries that nothing has read. */
    public List<Entry> unread() {
        return entries.values().stream()
                .filter(entry -> !read.contains(Names.lower(entry.key())))
                .toList();
    }

    /** Returns the entries that unset a key that was neither set nor read, and so may be misspelt. */
    public List<Entry> idle() {
        return idle.stream()
                .filter(entry -> !read.contains(Names.lower(entry.key())))
                .toList();
    }

    /** Returns a message about a key, with the place of that key or else of the closest one that the case sets. */
    public String describe(String key, String fault) {
        if (key.isEmpty()) {
            return fault;
        }
        Entry entry = entries.get(Names.lower(key));
        return entry != null ? entry.describe(fault) : placeNear(key) + ": " + key + ": " + fault;
    }

    private String placeNear(String key) {
        for (String part = Names.lower(key);
                !part.isEmpty();
                part = part.substring(0, Math.max(0, part.lastIndexOf('.')))) {
            for (Map.Entry<String, Entry> entry : entries.entrySet()) {
                if (entry.getKey().equals(part) || entry.getKey().startsWith(part + ".")) {
                    return entry.getValue().place();
                }
            }
        }
        return label;
    }

    /** Gives an exception that names a key the place of that key. */
    public InputException locate(InputException fault) {
        return fault.key()
                .map(key -> new InputException(describe(key, String.valueOf(fault.getMessage()))))
                .orElse(fault);
    }

    private Set<String> below(String key) {
        // The slash is the character after the dot.
        return sorted.subSet(Names.lower(key) + ".", Names.lower(key) + "/");
    }
}
