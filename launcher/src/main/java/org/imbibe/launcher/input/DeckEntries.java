package org.imbibe.launcher.input;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.DeckTranslator;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.TextFile;

/** The keys that an Eclipse deck gives to a case. A key of the user's replaces the deck's, with all that stand under it. */
final class DeckEntries {
    static final String KEY = "deck";

    /** Its members have keys under their own names, which hold for as long as the member is listed. */
    private static final String LIST = "output.formats";

    private static final Pattern KEYWORD_LINE =
            Pattern.compile("(?m)^[ \\t]*((?i:RUNSPEC)\\b(?![ \\t]*=[ \\t]*\\w)|INCLUDE[ \\t]*(--.*)?$)");

    private final TextFile file;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> settled = new HashSet<>();

    /** Translates the deck that the user's keys name. */
    DeckEntries(Entry deck, Map<String, Entry> user, DeckTranslator translator, Consumer<String> notes) {
        try {
            file = TextFile.of(TextFile.resolve(deck.folder(), new KeyReferences(user).expand(deck.value())));
        } catch (InputException e) {
            throw new InputException(deck.describe(String.valueOf(e.getMessage())));
        }
        file.keepResults(true);
        for (DeckTranslator.Assignment line : translator.translate(file, key -> isSet(user, key), notes)) {
            String value = line.value().replace("${", "$${");
            entries.put(
                    Names.lower(line.key()),
                    new Entry(line.key(), value, line.place(), CaseSource.folderOf(file.path()), false, true));
        }
        user.forEach((key, entry) -> replace(key, entry, user, notes));
    }

    /** Whether a text is a deck and no case. */
    static boolean isDeck(String text) {
        return KEYWORD_LINE.matcher(text).find();
    }

    private static boolean isSet(Map<String, Entry> user, String key) {
        Entry entry = user.get(key);
        return entry != null && !entry.value().isEmpty();
    }

    private void replace(String key, Entry entry, Map<String, Entry> user, Consumer<String> notes) {
        Entry own = entries.get(key);
        if (own != null && own.value().equalsIgnoreCase(entry.value()) && !isSet(user, key + ".path")) {
            return;
        }
        if (key.equals(LIST)) {
            entries.keySet().stream()
                    .filter(other -> other.startsWith(key + "."))
                    .forEach(settled::add);
            return;
        }
        boolean parts = entries.keySet().removeIf(other -> other.startsWith(key + "."));
        if (own != null && parts && !entry.value().isEmpty()) {
            notes.accept(entry.describe("replaces what the deck gives at " + own.place()));
        }
        if (entry.value().isEmpty() && (own != null || parts)) {
            settled.add(key);
        }
    }

    TextFile file() {
        return file;
    }

    /** The deck's keys that remain, by their names in lower case. The user's own still win. */
    Map<String, Entry> entries() {
        return entries;
    }

    /** The keys that nothing needs to read. */
    Set<String> settled() {
        return settled;
    }
}
