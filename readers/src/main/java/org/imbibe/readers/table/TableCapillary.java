package org.imbibe.readers.table;

import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/** A measured curve, against s and not Se. */
@Plugin(name = "table", description = "A curve from a SWOF or CSV table in s: linear between rows, flat beyond them.")
public final class TableCapillary implements CapillaryPressure {
    @Parameter(value = "The table.", key = Parameter.INLINE)
    private TableSource source = new TableSource();

    @Parameter(
            value = "The unit of the pressures; if unset, that of the deck or the column's header.",
            unit = Quantity.PRESSURE)
    private @Nullable Unit unit;

    private Polyline curve = Polyline.ZERO;

    @Override
    public void prepare() {
        SaturationTable table = source.read();
        curve = table.capillary(unit);
        if (source.isWrapped() || curve.equals(Polyline.ZERO)) {
            return;
        }
        if (table.holdsJFunction()) {
            String fact = "with JFUNC, the file's table holds Leverett's J and no pressures; make it the base of the"
                    + " law j-function, with the unit Pa";
            if (unit == null) {
                throw new InputException("path", fact);
            }
            source.note("path", fact);
        }
        table.noteModifiers(TableCurve.CAPILLARY);
    }

    @Override
    public double pressure(double se, Rock rock) {
        return curve.value(se, rock);
    }

    @Override
    public double slope(double se, Rock rock) {
        return curve.slope(se, rock);
    }

    @Override
    public double lowestSaturation(Rock rock) {
        return curve.first(rock);
    }

    @Override
    public double highestSaturation(Rock rock) {
        return curve.last(rock);
    }
}
