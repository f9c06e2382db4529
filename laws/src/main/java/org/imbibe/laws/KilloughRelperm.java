package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/**
 * Killough's scanning curves for the non-wetting phase. A cell remembers H, the greatest effective non-wetting
 * saturation N = 1 − Se that it has held. By Land's relation T = H / (1 + C H) of that is trapped, and below H the curve
 * is k_n(H) times a shape that falls from 1 to 0 as x = (N − T) / (H − T) does.
 */
@Plugin(
        name = "killough",
        description = "Adds Killough's hysteresis, with Land's trapping, to another law's non-wetting curve.")
public final class KilloughRelperm implements RelativePermeability {
    @Parameter(value = "The drainage curves.", plugin = "corey")
    private RelativePermeability base;

    @Parameter(
            value = "The effective non-wetting saturation that stays trapped after full drainage.",
            min = 0,
            below = 1,
            required = true)
    private double maxTrapped;

    @Parameter(value = "The power of the scanning curves; if unset, they have the drainage curve's shape.", above = 0)
    private @Nullable Double exponent;

    @Override
    public double wetting(double se, Rock rock) {
        return base.wetting(se, rock);
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        return base.wettingSlope(se, rock);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        double drainage = base.nonwetting(se, rock);
        double highest = rock.history(base.historySize());
        if (1 - se >= highest || drainage == 0) {
            return drainage;
        }
        // Land's C is 1 / maxTrapped − 1.
        double trapped = highest * maxTrapped / (maxTrapped + (1 - maxTrapped) * highest);
        if (1 - se <= trapped) {
            return 0;
        }
        double x = (1 - se - trapped) / (highest - trapped);
        double shape =
                exponent != null ? Math.pow(x, exponent) : base.nonwetting(1 - x, rock) / base.nonwetting(0, rock);
        // Some shapes would leave the turning point above the drainage curve, which bounds every scanning curve.
        return Math.min(drainage, base.nonwetting(1 - highest, rock) * shape);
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
