package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import org.imbibe.api.law.Pvt;

/** What a pvt law must do from 1 to 300 bar. */
final class PvtContract {
    private PvtContract() {}

    static void add(Checks<Pvt> checks) {
        checks.add(
                "the volume factor and the viscosity are positive, and the phase never expands under compression",
                law -> {
                    double last = Double.POSITIVE_INFINITY;
                    for (int bar = 1; bar <= 300; bar++) {
                        double p = 1e5 * bar;
                        double factor = law.volumeFactor(p);
                        require(
                                factor > 0 && Double.isFinite(factor),
                                () -> "the volume factor is " + factor + " at " + p + " Pa");
                        require(factor <= last, () -> "the volume factor rises with pressure at " + p + " Pa");
                        require(
                                law.viscosity(p) > 0 && Double.isFinite(law.viscosity(p)),
                                () -> "the viscosity is " + law.viscosity(p) + " at " + p + " Pa");
                        last = factor;
                    }
                });
        checks.add("the compressibility is the slope of −log B", law -> {
            for (double hundredBar : new double[] {0.137, 0.913, 2.371}) {
                Checks.requireSlope(
                        "10⁷ Pa times the compressibility",
                        p -> -Math.log(law.volumeFactor(1e7 * p)),
                        1e7 * law.compressibility(1e7 * hundredBar),
                        hundredBar,
                        "in units of 100 bar");
            }
        });
    }
}
