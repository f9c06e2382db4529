package org.imbibe.readers.table;

import java.util.List;
import java.util.OptionalDouble;
import org.imbibe.readers.eclipse.KeywordTables.Point;

/** One saturation table as its file gives it, before any check of its values. */
interface CurveSource {
    /** The rows of a curve, in the file's order. */
    List<Point> rows(TableCurve curve);

    /** The pascals in the unit of the capillary pressures, if the file says. */
    OptionalDouble pressureUnit();
}
