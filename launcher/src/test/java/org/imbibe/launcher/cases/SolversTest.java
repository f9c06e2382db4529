package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.imbibe.api.SimulationException;
import org.junit.jupiter.api.Test;

class SolversTest {
    private static final String ROUGH = Ran.FLUIDS + """
            mesh = box
            mesh.size = 1, 0.5
            mesh.cells = 8, 4
            mesh.level = 1
            rock.permeability = lognormal
            rock.permeability.median = 1 D
            rock.permeability.sigma = 2
            rock.permeability.correlation-length = 0.1
            rock.permeability.seed = 1
            boundary.xmin.pressure = 1 atm
            boundary.xmin.saturation = 1
            boundary.xmax.pressure = 0
            time.end = 200 s
            time.step = 20 s
            refinement = saturation-jump
            adapt.max-level = 2
            """;

    @Test
    void everyPreconditionerGivesTheFloodOfTheDirectSolver() {
        double[] direct = Ran.run(ROUGH, "solver = direct").cells("saturation");
        for (String name : new String[] {"multigrid", "block-triangular", "block-diagonal", "ilu"}) {
            Ran ran = Ran.run(
                    ROUGH, "solver.preconditioner = " + name, "solver.tolerance = 1e-11", "solver.fallback = false");
            assertThat(ran.cells("saturation")).as(name).containsExactly(direct, within(1e-6));
        }
    }

    @Test
    void aLooseToleranceKeepsBoundsAndBalance() {
        Ran.run(ROUGH, "solver.tolerance = 1e-3").boundedAndConservative(0, 1);
    }

    @Test
    void tooFewIterationsEndTheRunWithAdvice() {
        assertThatThrownBy(() -> Ran.run(ROUGH, "solver.max-iterations = 1"))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("solver.max-iterations");
    }
}
