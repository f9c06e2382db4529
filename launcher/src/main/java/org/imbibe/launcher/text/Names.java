package org.imbibe.launcher.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Words for messages about names. */
public final class Names {
    private Names() {}

    /** Returns the known name that a word most likely misspells, if any is near. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String lower = lower(word);
        int least = Math.min(6, Math.max(2, word.length() / 3)) + 1;
        String best = null;
        for (String name : known) {
            int distance = new LevenshteinDistance(least).apply(lower, lower(name));
            if (distance >= 0 && distance < least && distance < Math.max(word.length(), name.length())) {
                least = distance;
                best = name;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns the end of a message that proposes the nearest name, or nothing. */
    public static String suggestion(String word, Collection<String> known) {
        return nearest(word, known).map(name -> "; did you mean " + name + "?").orElse("");
    }

    /** Returns the end of a message that proposes the nearest name and lists them all. */
    public static String choices(String word, Collection<String> known) {
        String suggestion = suggestion(word, known);
        return (suggestion.isEmpty() ? "." : suggestion)
                + (known.isEmpty() ? "" : " Choose from: " + String.join(", ", known));
    }

    /** Cuts a text that would swamp a message. */
    public static String shorten(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }

    /** Returns the form in which names are compared. */
    public static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
