package org.imbibe.scheme.bounded.galerkin;

import jakarta.inject.Inject;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.imbibe.api.Components;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.forms.saturation.CellMeanSensors;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.forms.saturation.ViscousStep;
import org.imbibe.forms.saturation.WaveSpeeds;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.scheme.bounded.advection.MeanTransport;
import org.jspecify.annotations.Nullable;

/**
 * The high-order saturation step of the default scheme, after Kuzmin, Lee and Yang (arXiv 2411.19160). An enriched
 * Galerkin step proposes face fluxes, and they replace those of a bounded step as far as the bounds allow. So cell means
 * stay bounded and both phases are conserved, whatever the Galerkin step does.
 */
public final class FluxCorrectedGalerkin implements SaturationStage {
    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Accounts accounts;
    private final WaveSpeeds waves;
    private final ConservativeUpdate update;
    private final CellMeanSensors sensors;
    private final int degree;
    private final MeanTransport lowOrder;
    private final Supplier<GalerkinSubsteps> galerkinSteps;
    private @Nullable GalerkinSubsteps galerkin;

    /** Takes over the low-order transport, and closes it with itself. */
    public static SaturationStage open(Components components, int degree, MeanTransport lowOrder) {
        Supplier<GalerkinSubsteps> galerkinSteps =
                () -> components.get(GalerkinSubsteps.class, degree, ViscousStep.open(components, degree));
        return components.get(FluxCorrectedGalerkin.class, degree, lowOrder, galerkinSteps);
    }

    @Inject
    FluxCorrectedGalerkin(
            int degree,
            MeanTransport lowOrder,
            Supplier<GalerkinSubsteps> galerkinSteps,
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            WaveSpeeds waves,
            ConservativeUpdate update,
            CellMeanSensors sensors) {
        this.galerkinSteps = galerkinSteps;
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.accounts = accounts;
        this.waves = waves;
        this.update = update;
        this.sensors = sensors;
        this.degree = degree;
        this.lowOrder = lowOrder;
    }

    @Override
    public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
        if (galerkin == null) {
            galerkin = galerkinSteps.get();
        }
        WettingTransfer low = lowOrder.move(now, flow, step);
        State bounded = update.apply(low, now, flow, step).state();
        TroubledCellIndicator indicator =
                new TroubledCellIndicator(medium, materials, accounts, waves, degree, flow, step);
        GalerkinSubsteps.Outcome high = galerkin.run(now, iterate, bounded, flow, indicator, step);
        AdmissibleBounds bounds = high.bounds();
        IntPredicate open = face -> indicator.face(face) && !prescribed(face, flow);
        double[] amounts = ZalesakLimiter.apply(mesh, fluids, bounded, low.faces(), high.amounts(), open, bounds);
        StepResult advance = update.apply(new WettingTransfer(amounts, low.terms()), now, flow, step);
        State means = advance.state();
        CellPolynomials function = high.function();
        function.shiftTo(means.saturation());
        bounds.limit(function, means.saturation());
        return new StepResult(
                State.ofAmounts(fluids, means.time(), means.wetting(), means.nonwetting(), function, means.pressure()),
                advance.balance(),
                flow);
    }

    /** Returns whether the case itself says how much of the wetting phase crosses a face. */
    private boolean prescribed(int face, Flow flow) {
        if (face < mesh.faces().interior()) {
            return false;
        }
        Boundary boundary = boundaries.of(face);
        return boundary == null || boundary.inflow() != null && flow.flux()[face] <= 0;
    }

    @Override
    public double longestLaggedStep() {
        return lowOrder.longestLaggedStep();
    }

    @Override
    public SensorReadings read(State now, @Nullable Entropy entropy) {
        return sensors.read(now, entropy);
    }

    @Override
    public SensorReadings stabilized(State now, @Nullable Entropy entropy) {
        return galerkin == null || galerkin.seen == null ? read(now, entropy) : galerkin.seen;
    }

    @Override
    public void close() {
        lowOrder.close();
        if (galerkin != null) {
            galerkin.close();
        }
    }
}
