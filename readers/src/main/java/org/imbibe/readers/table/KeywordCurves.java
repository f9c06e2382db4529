package org.imbibe.readers.table;

import java.util.List;
import java.util.OptionalDouble;
import org.imbibe.readers.eclipse.KeywordTables;
import org.imbibe.readers.eclipse.KeywordTables.Point;

/** One of the saturation tables of an Eclipse file, counted from 1. */
record KeywordCurves(KeywordTables tables, int number) implements CurveSource {
    @Override
    public List<Point> rows(TableCurve curve) {
        return tables.curve(number, KeywordTables.Curve.valueOf(curve.name()));
    }

    @Override
    public OptionalDouble pressureUnit() {
        return tables.pressureUnit();
    }
}
