package org.imbibe.launcher.binding;

import org.imbibe.api.Quantity;
import org.imbibe.launcher.input.CaseKeys;
import org.jspecify.annotations.Nullable;

/**
 * A position in the tree of keys.
 *
 * @param key the whole key
 * @param inherited the whole key from which this one takes what it lacks, if any
 * @param filled the quantity of the field that the enclosing plugin fills
 * @param inLaw whether the key belongs to a law, whose numbers may be fields
 */
record Scope(String key, @Nullable String inherited, Quantity filled, boolean inLaw) {
    static Scope of(String key) {
        return new Scope(key, null, Quantity.NUMBER, false);
    }

    Scope child(String name) {
        return new Scope(join(key, name), inherited == null ? null : join(inherited, name), filled, inLaw);
    }

    Scope inheriting(@Nullable String from) {
        return new Scope(key, from, filled, inLaw);
    }

    Scope filling(Quantity quantity) {
        return new Scope(key, inherited, quantity, false);
    }

    Scope withinLaw(boolean within) {
        return new Scope(key, inherited, filled, within);
    }

    Quantity quantity(Declaration declaration) {
        Quantity declared = declaration.parameter().unit();
        return declared == Quantity.INHERITED ? filled : declared;
    }

    /** Returns the key under which the case gives the value: this one, or the one that it inherits from. */
    String written(CaseKeys keys) {
        return inherited != null && !keys.sets(key) && !keys.setsBelow(key) && keys.sets(inherited) ? inherited : key;
    }

    private static String join(String prefix, String name) {
        return prefix.isEmpty() || name.isEmpty() ? prefix + name : prefix + "." + name;
    }
}
