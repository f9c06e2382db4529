package org.imbibe.physics.twophase.galerkin;

import java.util.function.IntPredicate;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.physics.twophase.input.Boundary;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.stage.Advance;
import org.imbibe.physics.twophase.stage.SaturationStage;
import org.imbibe.physics.twophase.transport.Exchange;
import org.imbibe.physics.twophase.transport.MeanTransport;
import org.jspecify.annotations.Nullable;

/**
 * The high-order saturation step of the default scheme, after Kuzmin, Lee and Yang (arXiv 2411.19160). An enriched
 * Galerkin step proposes face fluxes, and they replace those of a bounded step as far as the bounds allow. So cell means
 * stay bounded and both phases are conserved, whatever the Galerkin step does.
 */
public final class CorrectedGalerkin implements SaturationStage {
    private final Model model;
    private final int degree;
    private final MeanTransport lowOrder;
    private @Nullable GalerkinMarch march;

    /** Takes over the low-order transport, and closes it with itself. */
    public CorrectedGalerkin(Model model, int degree, MeanTransport lowOrder) {
        this.model = model;
        this.degree = degree;
        this.lowOrder = lowOrder;
    }

    @Override
    public Advance advance(State now, @Nullable State iterate, Flow flow, double step) {
        if (march == null) {
            march = new GalerkinMarch(model, degree);
        }
        Exchange low = lowOrder.move(now, flow, step);
        State bounded = low.apply(model, now, flow, step).state();
        Trust trust = new Trust(model, degree, flow, step);
        GalerkinMarch.Outcome high = march.run(now, iterate, bounded, flow, trust, step);
        Bounds bounds = high.bounds();
        IntPredicate open = face -> trust.face(face) && !prescribed(face, flow);
        double[] amounts = FluxCorrection.apply(model, bounded, low.faces(), high.amounts(), open, bounds);
        Advance advance = new Exchange(amounts, low.taps()).apply(model, now, flow, step);
        State means = advance.state();
        CellPolynomials function = high.function();
        function.shiftTo(means.saturation());
        bounds.limit(function, means.saturation());
        return new Advance(
                State.ofAmounts(model, means.time(), means.wetting(), means.nonwetting(), function, means.pressure()),
                advance.ledger(),
                flow);
    }

    /** Returns whether the case itself says how much of the wetting phase crosses a face. */
    private boolean prescribed(int face, Flow flow) {
        if (face < model.mesh().faces().interior()) {
            return false;
        }
        Boundary boundary = model.boundaries().of(face);
        return boundary == null || boundary.inflow != null && flow.flux()[face] <= 0;
    }

    @Override
    public double longestStep(State now) {
        return lowOrder.longestStep(now);
    }

    @Override
    public void close() {
        lowOrder.close();
        if (march != null) {
            march.close();
        }
    }
}
