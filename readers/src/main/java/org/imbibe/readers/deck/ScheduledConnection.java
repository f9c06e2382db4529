package org.imbibe.readers.deck;

import java.util.List;
import org.imbibe.readers.eclipse.DeckRecord;
import org.imbibe.readers.eclipse.UnitSystem;

/** A well's connection to one cell, as one record of COMPDAT describes it. */
final class ScheduledConnection {
    /** The radius where a deck gives none: half a foot. */
    private static final double USUAL_RADIUS = 0.1524;

    final Geometry geometry;
    final String place;
    /** What multiplies the connection factor; 0 while it is shut, or replaced by another of the same cell. */
    final Timeline multiplier = new Timeline();

    int completion;
    boolean open;
    double factor = 1;

    /**
     * What makes the connection factor, in SI units. A factor, kh or equivalent radius of 0 is left to the cell.
     *
     * @param cell i, j and k from 1
     */
    record Geometry(
            List<Integer> cell,
            double factor,
            double radius,
            double kh,
            double skin,
            String direction,
            double equivalentRadius) {
        static Geometry of(DeckRecord record, List<Integer> cell, UnitSystem units) {
            String direction = record.word(13, "Z");
            if (!direction.matches("[XYZ]")) {
                throw record.fault("the direction must be X, Y or Z");
            }
            if (record.number(12, 0) != 0) {
                throw record.fault("a D-factor is not supported");
            }
            return new Geometry(
                    cell,
                    Math.max(0, record.number(8, 0)) * units.transmissibility(),
                    record.number(9, 0) > 0 ? record.number(9) * units.length() / 2 : USUAL_RADIUS,
                    Math.max(0, record.number(10, 0)) * UnitSystem.MILLIDARCY * units.length(),
                    record.number(11, 0),
                    direction,
                    Math.max(0, record.number(14, 0)) * units.length());
        }
    }

    ScheduledConnection(Geometry geometry, String place, double time) {
        this.geometry = geometry;
        this.place = place;
        if (time > 0) {
            multiplier.set(0, 0);
        }
    }

    /** Whether five items from one on, i, j, k and a range of completions, take it in. One that is not positive takes any. */
    boolean matches(DeckRecord record, int item) {
        for (int axis = 0; axis < 3; axis++) {
            int wanted = record.integer(item + axis, 0);
            if (wanted > 0 && wanted != geometry.cell().get(axis)) {
                return false;
            }
        }
        int last = record.integer(item + 4, 0);
        return completion >= record.integer(item + 3, 0) && (last <= 0 || completion <= last);
    }
}
