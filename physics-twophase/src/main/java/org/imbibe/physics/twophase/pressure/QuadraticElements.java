package org.imbibe.physics.twophase.pressure;

import java.util.function.Supplier;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.InteriorPenalty;
import org.imbibe.physics.twophase.model.Model;

/** Degree 2, with mobility and capillary drive taken point by point from the saturation's polynomials. */
final class QuadraticElements implements Discretization {
    static final int EXACTNESS = 5;

    private final Model model;
    private final EgSpace space;
    private final Coefficients coefficients;
    private final Supply supply;
    private final InteriorPenalty assembler;
    private final double[] permeability;
    private final Drives drives;
    private Supplier<TotalFlow> forms = () -> {
        throw new IllegalStateException("not prepared");
    };

    QuadraticElements(Model model, EgSpace space, Coefficients coefficients, Supply supply) {
        this.model = model;
        this.space = space;
        this.coefficients = coefficients;
        this.supply = supply;
        assembler = new InteriorPenalty(space, EXACTNESS, model.problem().workers());
        permeability = Corners.linked(model.medium());
        drives = new Drives(model, coefficients, supply);
    }

    @Override
    public void prepare(double reference) {
        CellPolynomials saturation = coefficients.moment().saturationFunction(model);
        if (model.problem().capillary()) {
            drives.update();
        }
        forms = () -> new TotalFlow(model, permeability, coefficients, supply, drives, saturation, reference);
    }

    @Override
    public void assemble(EgSystem system) {
        assembler.assemble(forms, system);
    }

    @Override
    public double[] fluxes(double[] unknowns) {
        return assembler.fluxes(forms, space.expand(unknowns));
    }

    @Override
    public CellPolynomials function(double[] unknowns) {
        return space.expand(unknowns);
    }

    @Override
    public double[] unknowns(CellPolynomials function) {
        return space.approximate(function);
    }

    @Override
    public double cellRise() {
        return 0;
    }
}
