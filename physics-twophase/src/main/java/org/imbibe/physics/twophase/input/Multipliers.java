package org.imbibe.physics.twophase.input;

import java.util.Optional;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.jspecify.annotations.Nullable;

/** The factors of a reservoir model on pore volumes and transmissibilities. */
public final class Multipliers {
    @Parameter(
            value =
                    "The share of the thickness that is reservoir: a factor on the pore volume, and on the permeability along the layers.",
            key = "rock.net-to-gross",
            min = 0)
    public @Nullable Field netToGross;

    @Parameter(value = "A factor on the pore volume.", key = "rock.pore-volume-multiplier", min = 0)
    public @Nullable Field poreVolume;

    @Parameter(
            value = "A factor on the transmissibility toward the next cell along i.",
            key = "rock.multiplier-x",
            min = 0)
    public @Nullable Field xPlus;

    @Parameter(
            value = "A factor on the transmissibility toward the previous cell along i.",
            key = "rock.multiplier-x-minus",
            min = 0)
    public @Nullable Field xMinus;

    @Parameter(
            value = "A factor on the transmissibility toward the next cell along j.",
            key = "rock.multiplier-y",
            min = 0)
    public @Nullable Field yPlus;

    @Parameter(
            value = "A factor on the transmissibility toward the previous cell along j.",
            key = "rock.multiplier-y-minus",
            min = 0)
    public @Nullable Field yMinus;

    @Parameter(value = "A factor on the transmissibility toward the cell below.", key = "rock.multiplier-z", min = 0)
    public @Nullable Field zPlus;

    @Parameter(
            value = "A factor on the transmissibility toward the cell above.",
            key = "rock.multiplier-z-minus",
            min = 0)
    public @Nullable Field zMinus;

    /** Returns the factor on a side of a cell: twice the axis, plus 1 toward the higher index. */
    public @Nullable Field side(int side) {
        return new Field[] {xMinus, xPlus, yMinus, yPlus, zMinus, zPlus}[side];
    }

    /** Returns the key of the first factor on a side that is given. */
    public Optional<String> sideKey() {
        return IntStream.range(0, 6)
                .filter(side -> side(side) != null)
                .mapToObj(side -> "rock.multiplier-" + "xyz".charAt(side / 2) + (side % 2 == 0 ? "-minus" : ""))
                .findFirst();
    }

    /** Returns the factor on the pore volume at a point. */
    public double pores(double x, double y, double z) {
        return (netToGross == null ? 1 : netToGross.at(x, y, z, 0))
                * (poreVolume == null ? 1 : poreVolume.at(x, y, z, 0));
    }
}
