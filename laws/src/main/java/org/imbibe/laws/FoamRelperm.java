package org.imbibe.laws;

import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.Rock;

/** Divides the base's k_n by 1 + R (1/2 + atan(κ (s − s*)) / π): foam holds the gas back until the rock dries out. */
@Plugin(name = "foam", description = "Lowers another law's non-wetting curve where the rock is wet enough for foam.")
public final class FoamRelperm extends RelpermWrapper {
    @Parameter(value = "R: full foam divides the non-wetting curve by 1 + R.", min = 0)
    private double reduction = 10;

    @Parameter(value = "How abruptly the foam collapses, per unit of saturation.", min = 0)
    private double sharpness = 100;

    @Parameter(value = "The wetting saturation s below which the foam collapses.", min = 0, max = 1)
    private double limitingSaturation = 0.3;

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
        return base.nonwetting(se, rock) / resistance(wetness(se, rock));
    }

    @Override
    public double nonwettingSlope(double se, Rock rock) {
        double wetness = wetness(se, rock);
        double growth =
                reduction * sharpness * (rock.saturation(1) - rock.saturation(0)) / (Math.PI * (1 + wetness * wetness));
        return (base.nonwettingSlope(se, rock) - nonwetting(se, rock) * growth) / resistance(wetness);
    }

    @Override
    public double criticalWetting(Rock rock) {
        return base.criticalWetting(rock);
    }

    @Override
    public double criticalNonwetting(Rock rock) {
        return base.criticalNonwetting(rock);
    }

    private double wetness(double se, Rock rock) {
        return sharpness * (rock.saturation(se) - limitingSaturation);
    }

    private double resistance(double wetness) {
        return 1 + reduction * (0.5 + Math.atan(wetness) / Math.PI);
    }
}
