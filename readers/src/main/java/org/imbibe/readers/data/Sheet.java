package org.imbibe.readers.data;

import java.util.List;
import java.util.OptionalDouble;

/** One saturation table as its file gives it, before any check of its values. */
interface Sheet {
    /** The entries of a column other than the saturation, in the file's order. */
    List<Column.Entry> entries(Column column);

    /** The pascals in the unit of the capillary pressures, if the file says. */
    OptionalDouble pressureUnit();
}
