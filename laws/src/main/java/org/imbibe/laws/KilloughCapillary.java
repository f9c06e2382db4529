package org.imbibe.laws;

import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Rock;

/**
 * Killough's (1976) scanning curves: p_c = p_d + F (p_i − p_d), where F rises from 0 at the driest state s_h that the
 * cell has had to 1 at s_m, where its non-wetting phase is trapped. With the curvature ε, F is 1 / (s − s_h + ε) − 1 / ε
 * over its value at s_m.
 */
@Plugin(name = "killough", description = "Adds Killough's hysteresis to another curve, which is that of drainage.")
public final class KilloughCapillary extends CapillaryWrapper {
    /** The least span of saturation over which a scanning curve reaches the imbibition curve. */
    private static final double SHORTEST = 0.01;

    @Parameter("The imbibition curve after full drainage.")
    private CapillaryPressure imbibition;

    @Parameter(value = "The smaller, the faster a scanning curve leaves the drainage curve.", above = 0)
    private double curvature = 0.1;

    @Override
    public void prepare() {
        if (imbibition.historySize() > 0) {
            throw new InputException("imbibition", "the imbibition curve cannot have a history of its own");
        }
    }

    @Override
    public double pressure(double se, Rock rock) {
        double drainage = base.pressure(se, rock);
        double driest = rock.history(base.historySize());
        if (se <= driest) {
            return drainage;
        }
        double turning = rock.saturation(driest);
        double gone = rock.saturation(se) - turning;
        // A cell that holds only trapped fluid has no way to go. Its curve must still be continuous.
        double whole =
                Math.max(1 - rock.trappedNonwetting() - turning, Math.min(SHORTEST, rock.saturation(1) - turning));
        double share = gone >= whole ? 1 : gone / (gone + curvature) * (whole + curvature) / whole;
        double lower = Math.min(drainage, imbibition.pressure(se, rock) * imbibition.scale(rock) / base.scale(rock));
        return share == 1 || Double.isInfinite(lower) ? lower : drainage + share * (lower - drainage);
    }

    @Override
    public int historySize() {
        return base.historySize() + 1;
    }

    @Override
    public void start(double se, Rock rock, double[] history) {
        base.start(se, rock, history);
        history[base.historySize()] = se;
    }

    @Override
    public void remember(double se, Rock rock, double[] history) {
        base.remember(se, rock, history);
        history[base.historySize()] = Math.min(history[base.historySize()], se);
    }
}
