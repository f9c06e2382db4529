package org.imbibe.physics.twophase.model;

import java.util.List;

/**
 * The accounts in which a {@link MassBalance} books what enters and leaves: the wells, then the distributed sources,
 * then one for all that has no name, then the open boundaries.
 *
 * @param names of the wells and the sources
 * @param boundaries the names of the open boundaries
 */
public record Accounts(List<String> names, List<Source> sources, List<String> boundaries) {
    /** Returns the number of wells, which is the account of the first source. */
    public int wells() {
        return names.size() - sources.size();
    }

    /** Returns the account of a {@link BoundaryConditions#number}. */
    public int boundary(int number) {
        return boundary() + 1 + number;
    }

    /** Returns the account of what a manufactured solution adds, inside and on the boundary. */
    public int boundary() {
        return names.size();
    }
}
