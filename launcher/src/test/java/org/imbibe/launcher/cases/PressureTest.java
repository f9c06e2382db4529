package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.imbibe.launcher.run.WorkerPool;
import org.junit.jupiter.api.Test;

/** What the pressure solve owes to schedules and to threads. */
class PressureTest {
    @Test
    void ratesThatDoNotBalanceAreRefusedWithTheirPlaceAndTime() {
        String closed = Ran.CHANNEL + "boundary.xmax.pressure =\nboundary.xmax.inflow = -1e-5\n";
        assertThat(Ran.refusal(closed, "mesh.active = abs(x - 0.64) > 0.01"))
                .contains("do not balance", "around (0.3125, 0.03125)");
        assertThat(
                        Ran.refusal(
                                closed,
                                "boundary.xmin.inflow = schedule\nboundary.xmin.inflow.times = 0, 5000\nboundary.xmin.inflow.values = 1e-5, 1.001e-5"))
                .contains("do not balance", "t = 5000");
    }

    @Test
    void ratesThatBalanceToTheDigitsTypedKeepSaturationBounded() {
        Ran.run(Ran.CHANNEL, "boundary.xmax.pressure =\nboundary.xmax.inflow = -1.0000003e-5")
                .boundedAndConservative(0, 1);
    }

    @Test
    void threadsChangeNoFlux() {
        double[][] fluxes = new double[2][];
        for (int threads = 1; threads <= 2; threads++) {
            try (WorkerPool pool = new WorkerPool(threads)) {
                fluxes[threads - 1] = Solved.on(
                                pool,
                                source -> Solved.roughened(Solved.build(source), 1, 3),
                                "mesh.size = 1, 1\nmesh.cells = 80, 80\nboundary.xmin.pressure = y bar\nboundary.ymax.inflow = 1e-5",
                                "solver.tolerance = 1e-14")
                        .flow()
                        .flux();
            }
        }
        assertThat(fluxes[1]).containsExactly(fluxes[0], within(1e-16));
    }
}
