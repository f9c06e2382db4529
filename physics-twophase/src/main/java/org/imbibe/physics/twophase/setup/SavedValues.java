package org.imbibe.physics.twophase.setup;

import java.util.Map;
import org.imbibe.api.InputException;

/** Reads the named numbers of a checkpoint. */
public final class SavedValues {
    private SavedValues() {}

    public static <T> T get(Map<String, T> saved, String name) {
        T value = saved.get(name);
        if (value == null) {
            throw new InputException("the checkpoint lacks '" + name + "', so this run cannot go on from it");
        }
        return value;
    }
}
