package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.wells.WellCells;

/**
 * The pressure equation's coefficients in each cell and ghost. A cell's net outflow is its supply, plus {@link
 * #surplus}, less {@link #storage} times the rise of its mean pressure.
 */
public final class PressureCoefficients implements WellCells {
    /** The total mobility, in amounts. */
    public final double[] mobility;
    /** The mean of the phases' densities, weighted by their mobilities. */
    public final double[] density;
    /** The amount that a unit rise of pressure stores, over the step. */
    public final double[] storage;
    /** The amount that did not fit into the pores at the start, over the step. */
    public final double[] surplus;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final Fluids fluids;

    @SuppressWarnings("NullAway.Init")
    private TimeLevel moment;

    @Inject
    PressureCoefficients(PorousMedium medium, MaterialLaws materials, Fluids fluids) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.fluids = fluids;
        int cells = mesh.cellsWithGhosts();
        mobility = new double[cells];
        density = new double[cells];
        storage = new double[cells];
        surplus = new double[cells];
    }

    public TimeLevel moment() {
        return moment;
    }

    void update(TimeLevel at) {
        moment = at;
        mesh.workers().split(mobility.length, 1024, (from, to, worker) -> {
            PhaseMixture mixture = new PhaseMixture(fluids);
            LawEvaluator laws = materials.newEvaluator();
            for (int cell = from; cell < to; cell++) {
                blend(cell, laws.at(cell), mixture);
                if (fluids.compressible()) {
                    store(cell);
                }
            }
        });
    }

    /** It is the resistance, not the mobility, that grows evenly while a front crosses a cell. */
    private void blend(int cell, LawEvaluator laws, PhaseMixture mixture) {
        double s = moment.now().saturation()[cell];
        double other = moment.other().saturation()[cell];
        mixture.at(laws, s, pressure(cell));
        mobility[cell] = mixture.mobility();
        density[cell] = mixture.density();
        if (other != s) {
            mixture.at(laws, other, pressure(cell));
            double resistance = 1 + moment.blend() * (mobility[cell] / mixture.mobility() - 1);
            mobility[cell] /= moment.blend() < 0 ? Math.max(0.5, Math.min(2, resistance)) : resistance;
            density[cell] =
                    mixture.nearestDensity(density[cell] + moment.blend() * (mixture.density() - density[cell]));
        }
    }

    private void store(int cell) {
        State filled = moment.filled();
        double s = filled.saturation()[cell];
        double pores = medium.poreVolume()[cell];
        storage[cell] = pores
                * (s * fluids.packingSlope(fluids.wetting()) + (1 - s) * fluids.packingSlope(fluids.nonwetting()))
                / moment.step();
        // A saturation may overshoot its bounds by rounding, which must not make the storage negative.
        storage[cell] = Math.max(0, storage[cell]);
        surplus[cell] = (filled.wetting()[cell]
                        + filled.nonwetting()[cell]
                        - pores * packing(s, filled.pressure().means()[cell]))
                / moment.step();
    }

    /** Returns the amount in a unit volume of a mixture. */
    double packing(double wettingShare, double pressure) {
        return 1
                + (wettingShare * fluids.packingSlope(fluids.wetting())
                                + (1 - wettingShare) * fluids.packingSlope(fluids.nonwetting()))
                        * (pressure - fluids.referencePressure());
    }

    /** Returns the amount in a unit volume of what flows out of a cell. */
    double residentPacking(int cell) {
        return fluids.compressible()
                ? packing(
                        materials
                                .evaluator()
                                .at(cell)
                                .fractionalFlow(moment.now().saturation()[cell]),
                        pressure(cell))
                : 1;
    }

    @Override
    public double mobility(int cell) {
        return mobility[cell];
    }

    @Override
    public double density(int cell) {
        return density[cell];
    }

    @Override
    public double capillaryOffset(int cell) {
        LawEvaluator laws = materials.evaluator().at(cell);
        double s = moment.now().saturation()[cell];
        return (1 - laws.fractionalFlow(s)) * laws.capillaryPressure(s);
    }

    @Override
    public double pressure(int cell) {
        return moment.now().pressure().means()[cell];
    }
}
