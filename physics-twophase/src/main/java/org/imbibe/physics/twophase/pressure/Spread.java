package org.imbibe.physics.twophase.pressure;

import org.imbibe.api.Field;
import org.imbibe.discretization.CellValues;
import org.imbibe.physics.twophase.input.Source;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Taps;

/** A source, integrated over each cell. */
final class Spread {
    private final Model model;
    private final Source source;
    private final double[] volumes;
    private boolean known;

    Spread(Model model, Source source) {
        this.model = model;
        this.source = source;
        volumes = new double[model.mesh().cells()];
    }

    void addTaps(int account, double time, Coefficients coefficients, Taps taps) {
        if (!known || source.rate.dependsOn(Field.TIME)) {
            model.problem().workers().split(volumes.length, 1024, (from, to, worker) -> integrate(from, to, time));
            known = true;
        }
        double[] x = model.mesh().centres();
        for (int cell = 0; cell < volumes.length; cell++) {
            if (volumes[cell] > 0) {
                double fraction = source.wettingFraction.at(x[3 * cell], x[3 * cell + 1], x[3 * cell + 2], time);
                double pressure = coefficients.pressure(cell);
                double rate = volumes[cell] * coefficients.packing(fraction, pressure);
                taps.add(
                        cell,
                        account,
                        rate,
                        rate * Fluids.share(fraction, model.problem().fluids().packingRatio(pressure)));
            } else if (volumes[cell] != 0) {
                taps.add(cell, account, volumes[cell] * coefficients.residentPacking(cell), Taps.RESIDENT);
            }
        }
    }

    private void integrate(int from, int to, double time) {
        CellValues cursor = new CellValues(model.mesh(), 1, 2);
        double[] x = new double[3];
        for (int cell = from; cell < to; cell++) {
            cursor.at(cell);
            volumes[cell] = 0;
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                volumes[cell] += cursor.weight(q) * source.rate.at(x[0], x[1], x[2], time);
            }
        }
    }
}
