package org.imbibe.physics.twophase.galerkin;

import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Taps;

/**
 * The wells and sources of each of this process's cells, for each bulk volume and second. Manufactured sources are left
 * out.
 *
 * @param wetting what is prescribed of the wetting phase
 * @param resident the total rate of the taps that take what the cell holds
 */
public record CellRates(double[] wetting, double[] resident) {
    public static CellRates of(Model model, Taps taps) {
        double[] volumes = model.mesh().volumes();
        CellRates rates = new CellRates(
                new double[model.mesh().cells()], new double[model.mesh().cells()]);
        for (int tap = 0; tap < taps.count(); tap++) {
            int cell = taps.cell(tap);
            if (taps.resident(tap)) {
                rates.resident[cell] += taps.rate(tap) / volumes[cell];
            } else if (taps.account(tap) != model.problem().boundaryAccount()) {
                rates.wetting[cell] += taps.wettingRate(tap) / volumes[cell];
            }
        }
        return rates;
    }
}
