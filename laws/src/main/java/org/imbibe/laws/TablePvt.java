package org.imbibe.laws;

import java.util.Arrays;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.Pvt;

/**
 * 1 / B and 1 / (B μ) are linear between the rows of a table, and beyond its ends, as for the Eclipse keywords PVDO and
 * PVDG. Two rows thus describe an ideal gas exactly.
 */
@Plugin(name = "table", description = "Volume factors and viscosities at some pressures, for dead oil or dry gas.")
public final class TablePvt implements Pvt {
    @Parameter(value = "The pressures of the rows, ascending.", unit = Quantity.PRESSURE)
    private double[] pressures;

    @Parameter(value = "For each row, the volume in the rock of a unit volume at the surface.", above = 0)
    private double[] volumeFactors;

    @Parameter(value = "For each row, the viscosity.", unit = Quantity.VISCOSITY, above = 0)
    private double[] viscosities;

    /** 1 / B and 1 / (B μ) of each row. */
    private double[] shrinkage = {};

    private double[] fluidity = {};

    @Override
    public void prepare() {
        if (pressures.length < 2) {
            throw new InputException("pressures", "a table needs two rows or more");
        }
        requireRows("volume-factors", volumeFactors);
        requireRows("viscosities", viscosities);
        for (int row = 1; row < pressures.length; row++) {
            if (!(pressures[row] > pressures[row - 1])) {
                throw new InputException("pressures", "must ascend, but number " + (row + 1) + " does not");
            }
            if (volumeFactors[row] > volumeFactors[row - 1]) {
                throw new InputException(
                        "volume-factors",
                        "number " + (row + 1) + " exceeds the one before it, so the fluid would expand under"
                                + " compression; dissolved gas is not modelled");
            }
        }
        shrinkage = Arrays.stream(volumeFactors).map(factor -> 1 / factor).toArray();
        fluidity = new double[pressures.length];
        Arrays.setAll(fluidity, row -> shrinkage[row] / viscosities[row]);
    }

    private void requireRows(String key, double[] column) {
        if (column.length != pressures.length) {
            throw new InputException(
                    key, "expected one for each of the " + pressures.length + " pressures, but found " + column.length);
        }
    }

    @Override
    public double volumeFactor(double pressure) {
        return 1 / value(shrinkage, row(pressure), pressure);
    }

    @Override
    public double viscosity(double pressure) {
        int row = row(pressure);
        return value(shrinkage, row, pressure) / value(fluidity, row, pressure);
    }

    @Override
    public double compressibility(double pressure) {
        int row = row(pressure);
        return slope(shrinkage, row) / value(shrinkage, row, pressure);
    }

    /** Returns the first row of the interval that holds a pressure, or of the nearest interval. */
    private int row(double pressure) {
        int found = Arrays.binarySearch(pressures, 1, pressures.length - 1, pressure);
        return found >= 0 ? found : -found - 2;
    }

    private double value(double[] column, int row, double pressure) {
        return column[row] + slope(column, row) * (pressure - pressures[row]);
    }

    private double slope(double[] column, int row) {
        return (column[row + 1] - column[row]) / (pressures[row + 1] - pressures[row]);
    }
}
