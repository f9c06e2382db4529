package org.imbibe.readers.table;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** Measured curves, against s and not Se. */
@Plugin(name = "table", description = "Curves from a SWOF or CSV table in s: linear between rows, flat beyond them.")
public final class TableRelperm implements RelativePermeability {
    @Parameter(value = "The table.", key = Parameter.INLINE)
    private TableSource source = new TableSource();

    private Polyline wetting = Polyline.ZERO;
    private Polyline nonwetting = Polyline.ZERO;

    @Override
    public void prepare() {
        SaturationTable table = source.read();
        wetting = table.wetting();
        nonwetting = table.nonwetting();
        if (!source.isWrapped()) {
            table.noteModifiers(TableCurve.WETTING);
        }
    }

    @Override
    public double wetting(double se, Rock rock) {
        return wetting.value(se, rock);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return nonwetting.value(se, rock);
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        return wetting.slope(se, rock);
    }

    @Override
    public double nonwettingSlope(double se, Rock rock) {
        return nonwetting.slope(se, rock);
    }

    @Override
    public double lowestSaturation(Rock rock) {
        return nonwetting.first(rock);
    }

    @Override
    public double highestSaturation(Rock rock) {
        return wetting.last(rock);
    }

    @Override
    public double criticalWetting(Rock rock) {
        return Math.max(wetting.endOfZeros(true), rock.residualWetting());
    }

    @Override
    public double criticalNonwetting(Rock rock) {
        return Math.max(1 - nonwetting.endOfZeros(false), rock.residualNonwetting());
    }
}
