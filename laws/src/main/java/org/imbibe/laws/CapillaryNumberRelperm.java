package org.imbibe.laws;

import jakarta.inject.Inject;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/**
 * Capillary desaturation. With N_c = μ v / σ, each residual saturation is s_high + (s_low − s_high) / (1 + (N_c / N_0)^n),
 * and the base is stretched between the two. The cell's own residuals are s_high, since nothing moves beyond them.
 */
@Plugin(
        name = "capillary-number",
        description = "Lets the residual saturations of another law fall as the capillary number rises.")
public final class CapillaryNumberRelperm extends RelpermWrapper {
    @Parameter(value = "The interfacial tension.", unit = Quantity.SURFACE_TENSION, above = 0, required = true)
    private double tension;

    @Parameter(
            value = "The viscosity in the capillary number: that of the displacing phase.",
            unit = Quantity.VISCOSITY,
            above = 0,
            required = true)
    private double viscosity;

    @Parameter(
            value = "The residual non-wetting saturation in slow flow. It falls to residual.nonwetting.",
            min = 0,
            below = 1,
            required = true)
    private double nonwettingResidual;

    @Parameter(value = "The capillary number at which that has fallen halfway.", above = 0)
    private double nonwettingMidpoint = 1e-4;

    @Parameter(
            value = "The residual wetting saturation in slow flow; if unset, it stays at residual.wetting.",
            min = 0,
            below = 1)
    private @Nullable Double wettingResidual;

    @Parameter(value = "The capillary number at which that has fallen halfway.", above = 0)
    private double wettingMidpoint = 1e-3;

    @Parameter(value = "The steepness of the fall.", above = 0)
    private double exponent = 1;

    @Inject
    private GivenKeys given;

    @Inject
    private Notes notes;

    @Override
    public void prepare() {
        if (given.has("wetting-midpoint") && !given.has("wetting-residual")) {
            notes.add("wetting-midpoint", "has no effect without wetting-residual");
        }
    }

    @Override
    public double wetting(double se, Rock rock) {
        return base.wetting(stretched(se, rock), slow(rock));
    }

    @Override
    public double nonwetting(double se, Rock rock) {
        return base.nonwetting(stretched(se, rock), slow(rock));
    }

    @Override
    public void start(double se, Rock rock, double[] history) {
        base.start(stretched(se, rock), slow(rock), history);
    }

    @Override
    public void remember(double se, Rock rock, double[] history) {
        base.remember(stretched(se, rock), slow(rock), history);
    }

    /** The effective saturation between the residuals that hold at the cell's speed. */
    private double stretched(double se, Rock rock) {
        double number = viscosity * rock.velocity() / tension;
        double span = 1 - rock.residualWetting() - rock.residualNonwetting();
        double dry = wettingResidual == null
                ? 0
                : (wettingResidual - rock.residualWetting()) * left(number / wettingMidpoint);
        double wet = (nonwettingResidual - rock.residualNonwetting()) * left(number / nonwettingMidpoint);
        return LinearMap.between(se, dry / span, 1 - wet / span, 0, 1);
    }

    private double left(double ratio) {
        return 1 / (1 + (exponent == 1 ? ratio : Math.pow(ratio, exponent)));
    }

    private Rock slow(Rock rock) {
        double wetting = wettingResidual != null ? wettingResidual : rock.residualWetting();
        if (wetting < rock.residualWetting()
                || nonwettingResidual < rock.residualNonwetting()
                || wetting + nonwettingResidual >= 1) {
            throw new InputException("the residual saturations in slow flow must be at least residual.wetting and"
                    + " residual.nonwetting, which hold in fast flow, and their sum must be below 1");
        }
        return new SlowFlow(rock, wetting, nonwettingResidual);
    }

    /** The cell as the base sees it, which was measured in slow flow. */
    private record SlowFlow(Rock cell, double residualWetting, double residualNonwetting) implements Rock {
        @Override
        public double porosity() {
            return cell.porosity();
        }

        @Override
        public double permeability() {
            return cell.permeability();
        }

        @Override
        public int type() {
            return cell.type();
        }

        @Override
        public double property(String name) {
            return cell.property(name);
        }

        @Override
        public double pressure() {
            return cell.pressure();
        }

        @Override
        public double velocity() {
            return cell.velocity();
        }

        @Override
        public double history(int index) {
            return cell.history(index);
        }
    }
}
