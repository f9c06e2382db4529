package org.imbibe.physics.twophase.input;

import java.util.Map;
import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.jspecify.annotations.Nullable;

/** The keys that a region may override. */
public final class Material {
    @Parameter(value = "Porosity. A cell with none is inactive.", key = "rock.porosity", min = 0, max = 1)
    public @Nullable Field porosity;

    @Parameter(
            value = "Isotropic permeability. A cell with none is inactive.",
            key = "rock.permeability",
            unit = Quantity.PERMEABILITY,
            min = 0)
    public @Nullable Field permeability;

    @Parameter(value = "Permeability along x.", key = "rock.permeability-xx", unit = Quantity.PERMEABILITY, min = 0)
    public @Nullable Field xx;

    @Parameter(value = "Permeability along y.", key = "rock.permeability-yy", unit = Quantity.PERMEABILITY, min = 0)
    public @Nullable Field yy;

    @Parameter(value = "Permeability along z.", key = "rock.permeability-zz", unit = Quantity.PERMEABILITY, min = 0)
    public @Nullable Field zz;

    @Parameter(value = "The xy entry of the permeability.", key = "rock.permeability-xy", unit = Quantity.PERMEABILITY)
    public @Nullable Field xy;

    @Parameter(value = "The yz entry of the permeability.", key = "rock.permeability-yz", unit = Quantity.PERMEABILITY)
    public @Nullable Field yz;

    @Parameter(value = "The xz entry of the permeability.", key = "rock.permeability-xz", unit = Quantity.PERMEABILITY)
    public @Nullable Field xz;

    @Parameter(
            value = "Relative rise of the pore volume with pressure.",
            key = "rock.compressibility",
            unit = Quantity.INVERSE_PRESSURE,
            min = 0)
    public Field compressibility = Field.constant(0);

    @Parameter(
            value = "The pressure at which the porosity holds, if the rock is compressible.",
            key = "rock.reference-pressure",
            unit = Quantity.PRESSURE)
    public @Nullable Field referencePressure;

    @Parameter(value = "Factors on pore volumes and transmissibilities.", key = Parameter.INLINE)
    public Multipliers multipliers;

    @Parameter(value = "Numbers that laws read by name.", key = "rock.property")
    public Map<String, RockProperty> properties = Map.of();

    @Parameter(value = "Residual wetting saturation.", key = "residual.wetting", min = 0, below = 1)
    public Field residualWetting = Field.constant(0);

    @Parameter(value = "Residual non-wetting saturation.", key = "residual.nonwetting", min = 0, below = 1)
    public Field residualNonwetting = Field.constant(0);

    @Parameter(value = "The relative-permeability law.", plugin = "corey")
    public RelativePermeability relperm;

    @Parameter(value = "The capillary law.", plugin = "none")
    public CapillaryPressure capillary;

    @Parameter(value = "Wetting saturation at the start.", key = "initial.saturation", min = 0, max = 1)
    public @Nullable Field saturation;

    @Parameter(value = "Wetting pressure at the start.", key = "initial.pressure", unit = Quantity.PRESSURE)
    public Field pressure = Field.constant(0);

    @Parameter(
            value = "Non-wetting pressure at the start, in place of the wetting one.",
            key = "initial.nonwetting-pressure",
            unit = Quantity.PRESSURE)
    public @Nullable Field nonwettingPressure;

    /** Returns whether the pore volume changes with pressure. */
    public boolean compacts() {
        return !(compressibility instanceof Field.Constant constant && constant.value() == 0);
    }

    /** Returns whether the permeability is given as a scalar alone. */
    public boolean isotropic() {
        return xx == null && yy == null && zz == null && xy == null && yz == null && xz == null;
    }

    /** Returns an entry of the permeability, in the order xx, yy, zz, xy, yz, xz, or null if the case gives none. */
    public @Nullable Field permeability(int entry) {
        Field own = switch (entry) {
            case 0 -> xx;
            case 1 -> yy;
            case 2 -> zz;
            case 3 -> xy;
            case 4 -> yz;
            default -> xz;
        };
        return own == null && entry < 3 ? permeability : own;
    }
}
