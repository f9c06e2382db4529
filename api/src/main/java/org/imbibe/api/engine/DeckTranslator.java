package org.imbibe.api.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;

/** Turns an Eclipse deck into the keys of a case. */
public interface DeckTranslator {
    /**
     * Translates a deck.
     *
     * @param deck its main file
     * @param given whether the user sets a key, which then wins over the deck
     * @param notes hears of what is accepted but may surprise
     * @return the keys in order; paths in them count from the deck's folder
     * @throws InputException with a line for each thing that cannot be run
     */
    List<Assignment> translate(DataFile deck, Predicate<String> given, Consumer<String> notes);

    /**
     * One line of a case.
     *
     * @param key the whole key
     * @param value as a case would write it
     * @param place the file and line that it comes from
     */
    record Assignment(String key, String value, String place) {}
}
