package org.imbibe.readers.deck;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.DeckTranslator.Assignment;
import org.imbibe.readers.eclipse.Deck;

/** The keys that a deck has given so far, and the refusals that it has met. */
final class CaseDraft {
    /** Drops the last digits of a product of two decimals, which are round-off. */
    private static final MathContext DIGITS = new MathContext(15);

    private final Deck deck;
    private final Predicate<String> given;
    private final Consumer<String> notes;
    private final List<Assignment> keys = new ArrayList<>();
    private final List<String> noted = new ArrayList<>();
    /** Each cause stands once, with the first place where it was met. */
    private final Map<String, String> refusals = new LinkedHashMap<>();

    CaseDraft(Deck deck, Predicate<String> given, Consumer<String> notes) {
        this.deck = deck;
        this.given = given;
        this.notes = notes;
    }

    /** Whether the user sets a key. */
    boolean given(String key) {
        return given.test(key);
    }

    void put(String place, String key, String value) {
        keys.add(new Assignment(key, value, place));
    }

    /** Sets a key to one number or a list, in SI units. */
    void put(String place, String key, double... values) {
        put(place, key, Arrays.stream(values).mapToObj(CaseDraft::text).collect(Collectors.joining(", ")));
    }

    private static String text(double value) {
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return Math.abs(value) < 1e12 && Math.abs(value) > 1e-4 ? rounded.toPlainString() : rounded.toString();
    }

    /** Points a plugin at the deck. */
    void putFile(String place, String key, String plugin) {
        put(place, key, plugin);
        put(place, key + ".path", String.valueOf(deck.file().path().getFileName()));
    }

    /** Fills a field with an array. */
    void putArray(String place, String key, String array) {
        putFile(place, key, "file");
        put(place, key + ".keyword", array);
    }

    /** Fills a field with 1 minus an array. */
    void putComplement(String place, String key, String array) {
        putArray(place, key, array);
        put(place, key + ".factor", -1);
        put(place, key + ".offset", 1);
    }

    /** Fills a field with one value for each number of an array of regions; equal values are a plain number. */
    void putByRegion(String place, String key, String regions, double[] values) {
        if (Arrays.stream(values).distinct().count() == 1) {
            put(place, key, values[0]);
        } else {
            putArray(place, key, regions);
            put(place, key + ".values", values);
        }
    }

    /** Fills a field in time; a constant is a plain number. */
    void put(String place, String key, Timeline timeline) {
        if (timeline.isConstant()) {
            put(place, key, timeline.values());
        } else {
            put(place, key, "schedule");
            put(place, key + ".times", timeline.times());
            put(place, key + ".values", timeline.values());
        }
    }

    void note(String place, String message) {
        noted.add(place + ": " + message);
    }

    void refuse(String message) {
        refusals.putIfAbsent(message.replaceFirst("^.*?:\\d+: ", ""), message);
    }

    /** Does a part of the work, and keeps its refusal for the end. */
    void attempt(Runnable part) {
        try {
            part.run();
        } catch (InputException e) {
            refuse(String.valueOf(e.getMessage()));
        }
    }

    List<Assignment> finish() {
        if (!refusals.isEmpty()) {
            throw new InputException(String.join("\n", refusals.values()));
        }
        noted.stream().distinct().forEach(notes);
        return List.copyOf(keys);
    }
}
