package org.imbibe.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.imbibe.api.Field;
import org.imbibe.api.Scheme;
import org.imbibe.api.Slot;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Pvt;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.api.sensor.Marking;
import org.imbibe.api.sensor.RefinementCriterion;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.mesh.MeshSource;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.FluxReconstruction;
import org.imbibe.physics.twophase.scheme.InitialState;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.StepControl;
import org.imbibe.physics.twophase.scheme.TimeIntegrator;
import org.junit.jupiter.api.DynamicTest;

/**
 * What each slot asks of its plugins, as JUnit tests.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; keepsTheContract() {
 *     return Contracts.of(Fixture.of(MyLaw.class).with("exponent", 3));
 * }
 * </pre>
 */
public final class Contracts {
    private final Supplier<?> plugins;
    private final Class<?> type;
    private final List<DynamicTest> tests = new ArrayList<>();

    private Contracts(Supplier<?> plugins) {
        this.plugins = plugins;
        this.type = plugins.get().getClass();
    }

    /**
     * Lists the tests for a plugin: those of its declaration, and those of each slot that it fills.
     *
     * @param plugins makes a new, prepared instance each time, as a {@link Fixture} does
     * @return tests that throw an {@link AssertionError} with the cause
     */
    public static Stream<DynamicTest> of(Supplier<?> plugins) {
        Contracts contracts = new Contracts(plugins);
        DeclarationContract.add(new Checks<>("declaration: ", () -> contracts.type, contracts.tests));
        contracts.slot(RelativePermeability.class, LawContract::relperm);
        contracts.slot(CapillaryPressure.class, LawContract::capillary);
        contracts.slot(Stabilizer.class, SensorContract::stabilizer);
        contracts.slot(RefinementCriterion.class, SensorContract::refinement);
        contracts.slot(Entropy.class, SensorContract::entropy);
        contracts.slot(Marking.class, SensorContract::marking);
        contracts.slot(LinearSolver.class, SolverContract::solver);
        contracts.slot(Preconditioner.class, SolverContract::preconditioner);
        contracts.slot(Field.class, FieldContract::add);
        contracts.slot(Pvt.class, PvtContract::add);
        contracts.slot(Scheme.class, PresetContract::add);
        if (TestClassPath.has("org.imbibe.mesh.MeshSource")) {
            contracts.slot(MeshSource.class, MeshContract::add);
        }
        if (TestClassPath.has("org.imbibe.physics.twophase.TwoPhase")) {
            contracts.slot(PressureForm.class, PressureContract::add);
            contracts.slot(SaturationForm.class, SaturationContract::add);
            contracts.slot(FluxReconstruction.class, ReconstructionContract::add);
            contracts.slot(TimeIntegrator.class, SteppingContract::integrator);
            contracts.slot(Coupling.class, SteppingContract::coupling);
            contracts.slot(StepControl.class, SteppingContract::control);
            contracts.slot(InitialState.class, InitialStateContract::add);
            contracts.slot(OutputFormat.class, OutputContract::add);
        }
        return contracts.tests.stream();
    }

    private <T> void slot(Class<T> slot, Consumer<Checks<T>> contract) {
        if (slot.isAssignableFrom(type)) {
            contract.accept(
                    new Checks<>(slot.getAnnotation(Slot.class).key() + ": ", () -> slot.cast(plugins.get()), tests));
        }
    }
}
