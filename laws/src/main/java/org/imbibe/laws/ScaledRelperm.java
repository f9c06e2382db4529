package org.imbibe.laws;

import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/**
 * End-point scaling, with the keywords of Eclipse. The cell's saturation is mapped linearly onto the base's: for k_w
 * from SWCR to SWU, and for k_n from SWL to 1 − SOWCR. With three points, each map also passes through the saturation at
 * which the other phase stops. An end point that is unset is the base's own.
 */
@Plugin(name = "scaled", description = "Stretches another law to given end points, through two or three points.")
public final class ScaledRelperm extends RelpermWrapper {
    @Parameter(value = "How many points each curve is scaled through.", min = 2, max = 3)
    private int points = 2;

    @Parameter(value = "The connate wetting saturation.", min = 0, max = 1)
    private @Nullable Double swl;

    @Parameter(value = "The critical wetting saturation.", min = 0, max = 1)
    private @Nullable Double swcr;

    @Parameter(value = "The greatest wetting saturation.", min = 0, max = 1)
    private @Nullable Double swu;

    @Parameter(value = "The critical non-wetting saturation.", min = 0, max = 1)
    private @Nullable Double sowcr;

    @Parameter(value = "The wetting curve at swu.", above = 0)
    private @Nullable Double krw;

    @Parameter(value = "The non-wetting curve at swl.", above = 0)
    private @Nullable Double kro;

    @Parameter(value = "The wetting curve at 1 - sowcr.", above = 0)
    private @Nullable Double krwr;

    @Parameter(value = "The non-wetting curve at swcr.", above = 0)
    private @Nullable Double krorw;

    @Override
    public void prepare() {
        if (base.historySize() > 0) {
            throw new InputException(
                    "base", "a law with a history cannot be scaled; scale its drainage and imbibition curves instead");
        }
        if (krwr != null && krw != null && krwr > krw) {
            throw new InputException("krwr", "must be at most krw, or the wetting curve would fall");
        }
        if (krorw != null && kro != null && krorw > kro) {
            throw new InputException("krorw", "must be at most kro, or the non-wetting curve would rise");
        }
    }

    @Override
    public double wetting(double se, Rock rock) {
        double s = rock.saturation(se);
        double from = criticalWetting(rock);
        double to = highestSaturation(rock);
        LinearMap.requireOrder("swcr", from, "swu", to);
        if (s <= from) {
            return 0;
        }
        double low = base.criticalWetting(rock);
        double high = base.highestSaturation(rock);
        if (points == 2 && krwr == null) {
            double value = base.wetting(rock.effective(LinearMap.between(s, from, to, low, high)), rock);
            return krw == null ? value : value * krw / base.wetting(rock.effective(high), rock);
        }
        double knee = Math.max(from, Math.min(to, 1 - criticalNonwetting(rock)));
        double middle = points == 3 ? 1 - base.criticalNonwetting(rock) : LinearMap.between(knee, from, to, low, high);
        double mapped = s <= knee
                ? LinearMap.between(s, from, knee, low, middle)
                : LinearMap.between(s, knee, to, middle, high);
        return vertical(
                base.wetting(rock.effective(mapped), rock),
                base.wetting(rock.effective(middle), rock),
                base.wetting(rock.effective(high), rock),
                krwr,
                krw,
                LinearMap.between(s, knee, to, 0, 1));
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        double s = rock.saturation(se);
        double from = lowestSaturation(rock);
        double to = 1 - criticalNonwetting(rock);
        LinearMap.requireOrder("swl", from, "1 - sowcr", to);
        if (s >= to || se == 1 && to <= 1 - rock.residualNonwetting()) {
            return 0;
        }
        double low = base.lowestSaturation(rock);
        double high = 1 - base.criticalNonwetting(rock);
        if (points == 2 && krorw == null) {
            double value = base.nonwetting(rock.effective(LinearMap.between(s, from, to, low, high)), rock);
            return kro == null ? value : value * kro / base.nonwetting(rock.effective(low), rock);
        }
        double knee = Math.max(from, Math.min(to, criticalWetting(rock)));
        double middle = points == 3 ? base.criticalWetting(rock) : LinearMap.between(knee, from, to, low, high);
        double mapped =
                s < knee ? LinearMap.between(s, from, knee, low, middle) : LinearMap.between(s, knee, to, middle, high);
        return vertical(
                base.nonwetting(rock.effective(mapped), rock),
                base.nonwetting(rock.effective(middle), rock),
                base.nonwetting(rock.effective(low), rock),
                krorw,
                kro,
                LinearMap.between(-s, -knee, -from, 0, 1));
    }

    /**
     * Scales a value of the base, given the base's at the knee, where the other phase stops, and at the top.
     *
     * @param beyond how far the saturation lies from the knee toward the top, from 0 to 1
     */
    private static double vertical(
            double value, double knee, double top, @Nullable Double newKnee, @Nullable Double newTop, double beyond) {
        double peak = newTop != null ? newTop : top;
        if (newKnee == null) {
            return value * peak / top;
        }
        if (beyond == 0) {
            return value * newKnee / knee;
        }
        // Where the base is flat beyond the knee, the curve is linear in the saturation.
        return newKnee + (peak - newKnee) * (top > knee ? (value - knee) / (top - knee) : beyond);
    }

    @Override
    public double lowestSaturation(Rock rock) {
        return swl != null ? swl : base.lowestSaturation(rock);
    }

    @Override
    public double highestSaturation(Rock rock) {
        return swu != null ? swu : base.highestSaturation(rock);
    }

    @Override
    public double criticalWetting(Rock rock) {
        return swcr != null ? swcr : base.criticalWetting(rock);
    }

    @Override
    public double criticalNonwetting(Rock rock) {
        return sowcr != null ? sowcr : base.criticalNonwetting(rock);
    }
}
