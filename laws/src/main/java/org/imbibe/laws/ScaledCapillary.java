package org.imbibe.laws;

import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/** End-point scaling, with the keywords of Eclipse: saturations from SWL to SWU are mapped linearly onto the base's. */
@Plugin(name = "scaled", description = "Stretches another curve to given end points, and to a given greatest pressure.")
public final class ScaledCapillary extends CapillaryWrapper {
    @Parameter(value = "The connate wetting saturation.", min = 0, max = 1)
    private @Nullable Double swl;

    @Parameter(value = "The greatest wetting saturation.", min = 0, max = 1)
    private @Nullable Double swu;

    @Parameter(value = "The capillary pressure at swl.", unit = Quantity.PRESSURE)
    private @Nullable Double pcw;

    @Override
    public void prepare() {
        if (base.historySize() > 0) {
            throw new InputException(
                    "base", "a law with a history cannot be scaled; scale its drainage and imbibition curves instead");
        }
    }

    @Override
    public double pressure(double se, Rock rock) {
        return pcw != null && pcw == 0 ? 0 : base.pressure(mapped(se, rock), rock);
    }

    @Override
    public double slope(double se, Rock rock) {
        double s = rock.saturation(se);
        double from = lowestSaturation(rock);
        double to = highestSaturation(rock);
        if (s < from || s > to && se < 1 || s > to + 1e-15 || pcw != null && pcw == 0) {
            return 0;
        }
        return base.slope(mapped(se, rock), rock)
                * (base.highestSaturation(rock) - base.lowestSaturation(rock))
                / (to - from);
    }

    private double mapped(double se, Rock rock) {
        double from = lowestSaturation(rock);
        double to = highestSaturation(rock);
        LinearMap.requireOrder("swl", from, "swu", to);
        return rock.effective(LinearMap.between(
                rock.saturation(se), from, to, base.lowestSaturation(rock), base.highestSaturation(rock)));
    }

    @Override
    public double scale(Rock rock) {
        if (pcw == null || pcw == 0) {
            return base.scale(rock);
        }
        double top = base.pressure(rock.effective(base.lowestSaturation(rock)), rock);
        if (top == 0 && base.pressure(1, rock) == 0) {
            return 1;
        }
        if (!(pcw / top > 0) || top == 0) {
            throw new InputException(
                    "pcw needs a base whose pressure at its lowest saturation is finite and of the same sign, but that is "
                            + top + " Pa");
        }
        return pcw / top;
    }

    @Override
    public double lowestSaturation(Rock rock) {
        return swl != null ? swl : base.lowestSaturation(rock);
    }

    @Override
    public double highestSaturation(Rock rock) {
        return swu != null ? swu : base.highestSaturation(rock);
    }
}
