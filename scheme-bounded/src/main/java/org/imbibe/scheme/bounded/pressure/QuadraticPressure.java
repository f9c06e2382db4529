package org.imbibe.scheme.bounded.pressure;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.function.Supplier;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.discretization.GradientRecovery;
import org.imbibe.discretization.InteriorPenalty;
import org.imbibe.forms.pressure.PrescribedFlow;
import org.imbibe.forms.pressure.PressureCoefficients;
import org.imbibe.forms.pressure.PressureDiscretization;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.scheme.bounded.capillary.CapillaryDrive;

/** Degree 2, with mobility and capillary drive taken point by point from the saturation's polynomials. */
final class QuadraticPressure implements PressureDiscretization {
    static final int EXACTNESS = 5;

    private final Mesh mesh;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final HalfTransmissibilities halves;
    private final GradientRecovery recovery;
    private final EgSpace space;
    private final PressureCoefficients coefficients;
    private final PrescribedFlow supply;
    private final InteriorPenalty assembler;
    private final double[] permeability;
    private final DrivingForces drives;
    private Supplier<QuadraticFlux> forms = () -> {
        throw new IllegalStateException("not prepared");
    };

    @Inject
    QuadraticPressure(
            EgSpace space,
            PressureCoefficients coefficients,
            PrescribedFlow supply,
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            HalfTransmissibilities halves,
            GradientRecovery recovery,
            Provider<CapillaryDrive> capillaryDrive) {
        mesh = medium.mesh();
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
        this.recovery = recovery;
        this.space = space;
        this.coefficients = coefficients;
        this.supply = supply;
        assembler = new InteriorPenalty(space, EXACTNESS, mesh.workers());
        permeability = LinearStiffness.linked(medium);
        drives = new DrivingForces(mesh, materials, fluids, halves, capillaryDrive, coefficients, supply);
    }

    @Override
    public void prepare(double reference) {
        CellPolynomials saturation = coefficients.moment().saturationFunction(recovery);
        if (materials.capillary()) {
            drives.update();
        }
        forms = () -> new QuadraticFlux(
                materials,
                boundaries,
                fluids,
                halves,
                permeability,
                coefficients,
                supply,
                drives,
                saturation,
                reference);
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
