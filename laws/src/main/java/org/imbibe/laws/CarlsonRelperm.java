package org.imbibe.laws;

import jakarta.inject.Inject;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/**
 * Carlson's (1981) scanning curves: the imbibition curve, shifted along the saturation until it meets the drainage curve
 * at the driest state that the cell has had. A cell remembers that Se, and the Se of the imbibition curve that meets it.
 */
@Plugin(name = "carlson", description = "Adds Carlson's hysteresis to another law: a shifted imbibition curve.")
public final class CarlsonRelperm extends RelpermWrapper {
    @Parameter("The imbibition curves after full drainage.")
    private RelativePermeability imbibition;

    @Parameter("Which curve the wetting phase follows.")
    private WettingCurve wetting = WettingCurve.DRAINAGE;

    @Inject
    private Notes notes;

    /** Which curve the wetting phase follows. */
    enum WettingCurve {
        DRAINAGE,
        IMBIBITION
    }

    @Override
    public void prepare() {
        if (base.historySize() + imbibition.historySize() > 0) {
            throw new InputException(
                    base.historySize() > 0 ? "base" : "imbibition", "the curves cannot have a history of their own");
        }
    }

    @Override
    public double wetting(double se, Rock rock) {
        return (wetting == WettingCurve.DRAINAGE ? base : imbibition).wetting(se, rock);
    }

    @Override
    public double wettingSlope(double se, Rock rock) {
        return (wetting == WettingCurve.DRAINAGE ? base : imbibition).wettingSlope(se, rock);
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        double driest = rock.history(0);
        if (se <= driest || se == 1) {
            return base.nonwetting(se, rock);
        }
        // The factor is 1 where the curves meet. It keeps them joined where they cannot, or after cells have merged.
        double meeting = imbibition.nonwetting(rock.history(1), rock);
        return meeting == 0
                ? 0
                : base.nonwetting(driest, rock)
                        / meeting
                        * imbibition.nonwetting(Math.min(1, se - driest + rock.history(1)), rock);
    }

    @Override
    public double criticalNonwetting(Rock rock) {
        double end = rock.effective(1 - imbibition.criticalNonwetting(rock)) + rock.history(0) - rock.history(1);
        return base.nonwetting(rock.history(0), rock) == 0
                ? base.criticalNonwetting(rock)
                : 1 - rock.saturation(Math.min(1, end));
    }

    @Override
    public int historySize() {
        return 2;
    }

    @Override
    public void start(double se, Rock rock, double[] history) {
        if (imbibition.criticalNonwetting(rock) < base.criticalNonwetting(rock) - 1e-9) {
            notes.add("imbibition", "traps less than the drainage curve, which is the base; are the two exchanged?");
        }
        reverseAt(se, rock, history);
    }

    private void reverseAt(double se, Rock rock, double[] history) {
        double driest = Math.max(se, rock.effective(base.lowestSaturation(rock)));
        double level = base.nonwetting(driest, rock);
        double from = rock.effective(imbibition.lowestSaturation(rock));
        double to = 1;
        while (to - from > 1e-12) {
            double middle = (from + to) / 2;
            if (imbibition.nonwetting(middle, rock) > level) {
                from = middle;
            } else {
                to = middle;
            }
        }
        history[0] = driest;
        history[1] = from;
    }

    @Override
    public void remember(double se, Rock rock, double[] history) {
        if (se < history[0]) {
            reverseAt(se, rock, history);
        }
    }
}
