package org.imbibe.physics.twophase.model;

import java.util.List;

/**
 * The accounts in which a {@link MassBalance} books what enters and leaves: the wells, then the distributed sources,
 * then one for the boundary and all the rest.
 *
 * @param names of the wells and the sources
 */
public record Accounts(List<String> names, List<Source> sources) {
    /** Returns the number of wells, which is the account of the first source. */
    public int wells() {
        return names.size() - sources.size();
    }

    /** Returns the last account. */
    public int boundary() {
        return names.size();
    }
}
