package org.imbibe.laws;

import java.util.Objects;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/**
 * Killough's (1976) scanning curves. A cell remembers the greatest non-wetting saturation H that it has held, of which
 * Land's relation traps T. Between the two, the imbibition curve is shrunk to run from the drainage curve at H to zero
 * at T. Here all non-wetting saturations are effective ones, N = 1 − Se.
 */
@Plugin(name = "killough", description = "Adds Killough's hysteresis, with Land's trapping, to another law.")
public final class KilloughRelperm extends RelpermWrapper {
    @Parameter("The imbibition curves after full drainage.")
    private @Nullable RelativePermeability imbibition;

    @Parameter(
            value =
                    "Without imbibition curves: the effective non-wetting saturation that stays trapped after full drainage.",
            min = 0,
            below = 1)
    private @Nullable Double maxTrapped;

    @Parameter(
            value =
                    "With max-trapped: the power of the scanning curves; if unset, they have the drainage curve's shape.",
            above = 0)
    private @Nullable Double exponent;

    @Parameter("Which curve the wetting phase follows.")
    private WettingPath wetting = WettingPath.DRAINAGE;

    @Parameter(
            value = "The parameter a in Land's relation, which is 0 in Land's own and 0.1 by default in OPM Flow.",
            min = 0)
    private double landModification;

    /** Which curve the wetting phase follows. */
    enum WettingPath {
        DRAINAGE,
        IMBIBITION,
        SCANNING
    }

    @Override
    public void prepare() {
        if ((imbibition == null) == (maxTrapped == null)) {
            throw new InputException(
                    "max-trapped",
                    imbibition == null
                            ? "missing. Give the trapped saturation, or a law for imbibition"
                            : "the imbibition curve says what is trapped; give only one of the two");
        }
        if (imbibition == null ? wetting != WettingPath.DRAINAGE : exponent != null) {
            throw imbibition == null
                    ? new InputException("wetting", "this needs a law for imbibition")
                    : new InputException(
                            "exponent", "the imbibition curve gives the shape; this belongs to max-trapped");
        }
        if (imbibition != null && imbibition.historySize() > 0) {
            throw new InputException("imbibition", "the imbibition curves cannot have a history of their own");
        }
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        double highest = highest(rock);
        if (1 - se >= highest) {
            return base.nonwetting(se, rock);
        }
        double trapped = trapped(highest, rock);
        if (1 - se <= trapped) {
            return 0;
        }
        double x = (1 - se - trapped) / (highest - trapped);
        double turning = base.nonwetting(1 - highest, rock);
        if (imbibition != null) {
            double full = rock.effective(base.lowestSaturation(rock));
            return turning
                    * imbibition.nonwetting(along(imbibition, x, rock), rock)
                    / imbibition.nonwetting(full, rock);
        }
        double shape =
                exponent != null ? Math.pow(x, exponent) : base.nonwetting(1 - x, rock) / base.nonwetting(0, rock);
        // Some shapes would leave the turning point above the drainage curve, which bounds every scanning curve.
        return Math.min(base.nonwetting(se, rock), turning * shape);
    }

    @Override
    public double wetting(double se, Rock rock) {
        if (imbibition == null || wetting == WettingPath.DRAINAGE) {
            return base.wetting(se, rock);
        }
        if (wetting == WettingPath.IMBIBITION) {
            return imbibition.wetting(se, rock);
        }
        double highest = highest(rock);
        double trapped = trapped(highest, rock);
        if (1 - se >= highest || trapped >= highest) {
            return base.wetting(se, rock);
        }
        // At T the curve lies above the drainage curve by a share of what the imbibition curve does at its own end.
        double least = critical(base, rock);
        double most = critical(imbibition, rock);
        double end = imbibition.wetting(1 - most, rock);
        double excess = (end - base.wetting(1 - most, rock)) * (most > least ? (trapped - least) / (most - least) : 1);
        double turning = base.wetting(1 - highest, rock);
        double atTrapped = Math.max(turning, base.wetting(1 - trapped, rock) + excess);
        if (1 - se <= trapped) {
            return LinearMap.between(se, 1 - trapped, 1, atTrapped, Math.max(atTrapped, base.wetting(1, rock)));
        }
        double x = (1 - se - trapped) / (highest - trapped);
        double start = imbibition.wetting(along(imbibition, 1, rock), rock);
        return LinearMap.between(imbibition.wetting(along(imbibition, x, rock), rock), start, end, turning, atTrapped);
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        return wetting == WettingPath.DRAINAGE ? base.wettingSlope(se, rock) : super.wettingSlope(se, rock);
    }

    /** The Se that lies a share x of the way from the end of the imbibition curve to full drainage. */
    private double along(RelativePermeability curve, double x, Rock rock) {
        double end = 1 - critical(curve, rock);
        return end + x * (rock.effective(base.lowestSaturation(rock)) - end);
    }

    private static double critical(RelativePermeability law, Rock rock) {
        return 1 - rock.effective(1 - law.criticalNonwetting(rock));
    }

    private double highest(Rock rock) {
        double kept = rock.history(base.historySize());
        return imbibition == null ? kept : Math.min(kept, 1 - rock.effective(base.lowestSaturation(rock)));
    }

    /** T = N_d + (H − N_d) / (1 + a (S_max − S_H) + C (H − N_d)), with C = 1 / (N_i − N_d) − 1 / (N_max − N_d). */
    private double trapped(double highest, Rock rock) {
        double least = imbibition == null ? 0 : critical(base, rock);
        double most = imbibition == null ? Objects.requireNonNull(maxTrapped) : critical(imbibition, rock);
        double full = imbibition == null ? 1 : 1 - rock.effective(base.lowestSaturation(rock));
        if (most < least - 1e-9) {
            throw new InputException(
                    "the imbibition curve must trap at least the critical saturation of the drainage curve");
        }
        if (highest <= least || most <= least) {
            return Math.min(highest, least);
        }
        double land = 1 / (most - least) - 1 / (full - least);
        double shortOfFull = rock.saturation(1 - highest) - rock.saturation(1 - full);
        return least + (highest - least) / (1 + landModification * shortOfFull + land * (highest - least));
    }

    @Override
    public double criticalNonwetting(Rock rock) {
        return Math.max(base.criticalNonwetting(rock), 1 - rock.saturation(1 - trapped(highest(rock), rock)));
    }

    @Override
    public int historySize() {
        return base.historySize() + 1;
    }

    @Override
    public void start(double se, Rock rock, double[] history) {
        base.start(se, rock, history);
        history[base.historySize()] = 1 - se;
    }

    @Override
    public void remember(double se, Rock rock, double[] history) {
        base.remember(se, rock, history);
        history[base.historySize()] = Math.max(history[base.historySize()], 1 - se);
    }
}
