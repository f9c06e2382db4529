package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import org.imbibe.api.Field;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.mesh.builtin.Box;

/** The cases and the measures that the contracts of a scheme's slots share. */
final class Trials {
    static final int CELLS = 40;

    /** A permeability that varies a hundredfold from cell to cell. */
    static final Field ROUGH = (x, y, z, t) -> 1e-12 * Math.pow(10, Math.sin(91 * x + 53 * y));

    private Trials() {}

    /** A waterflood in steps of a Courant number of about 0.2, which explicit forms can take. */
    static SmallCase flood() {
        return SmallCase.channel(CELLS).with("time.step", 40).with("stabilizer", "linear-viscosity");
    }

    /** A closed column of ten cells along y. */
    static SmallCase column() {
        return SmallCase.on(Box.of(new double[] {1, 1}, new int[] {1, 10}));
    }

    /** Gives a case the capillary pressure 10⁴ (1 − s) Pa. */
    static SmallCase withCapillarity(SmallCase base) {
        return base.with("capillary", StandIns.of(CapillaryPressure.class).orElseThrow());
    }

    /** Requires the flood's profile to be that of Buckley and Leverett, as nearly as a diffusive first-order method has it. */
    static void requireBuckleyLeverett(SmallRun run) {
        double error = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            error += Math.abs(run.state().saturation()[cell]
                            - buckleyLeverett(run.mesh().centre(cell, 0) / 0.4))
                    / CELLS;
        }
        double mean = error;
        require(mean < 0.1, () -> "the mean error of saturation on " + CELLS + " cells is " + mean + ", above 0.1");
    }

    /** With f = 3 s² / (3 s² + (1 − s)²), the shock rises to 1/2 at a speed of 3/2, and behind it f'(s) is the speed. */
    private static double buckleyLeverett(double speed) {
        double low = 0.5;
        double high = 1;
        while (high - low > 1e-9) {
            double s = (low + high) / 2;
            double total = 3 * s * s + (1 - s) * (1 - s);
            if (6 * s * (1 - s) / (total * total) > speed) {
                low = s;
            } else {
                high = s;
            }
        }
        return speed > 1.5 ? 0 : low;
    }

    static void requireConserved(SmallRun run, double tolerance) {
        double error = run.figure("mass_balance_error");
        require(
                error < tolerance,
                () -> "what is in place differs from what entered and left by " + error + " of the pore volume");
    }

    /** Requires a value to be within a tolerance of another. */
    static void requireNear(String what, double value, double expected, double tolerance) {
        require(Math.abs(value - expected) <= tolerance, () -> what + " is " + value + ", but should be " + expected);
    }
}
