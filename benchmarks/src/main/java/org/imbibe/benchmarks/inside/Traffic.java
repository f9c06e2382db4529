package org.imbibe.benchmarks.inside;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Summary;
import org.imbibe.api.parallel.Workers;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Driver;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.builtin.Box;

/** Counts ghosts and messages. Threads play the ranks, so it needs no MPI and no idle machine. */
public final class Traffic {
    private Traffic() {}

    /** The most ghost cells that a rank has, and the most ranks that one trades them with. */
    public record Surface(int ghosts, int partners) {}

    /** The mean, over steps, of one rank's calls and of the bytes that it sends outside reductions. */
    public record Step(double exchanges, double reductions, double allToAlls, double bytes) {}

    /** Cuts up a cube of n³ cells that have all been refined {@code level} times. */
    public static Surface surface(int n, int level, int ranks) {
        int coarse = n >> level;
        return Meter.onRanks(ranks, meter -> {
                    Mesh mesh = Box.of(new double[] {1, 1, 1}, new int[] {coarse, coarse, coarse})
                            .build(level, 1, Workers.SERIAL, meter);
                    meter.reset();
                    mesh.halo().share(new double[mesh.cellsWithGhosts()]);
                    return new Surface(mesh.cellsWithGhosts() - mesh.cells(), meter.mostPartners);
                })
                .stream()
                .reduce((a, b) -> new Surface(Math.max(a.ghosts, b.ghosts), Math.max(a.partners, b.partners)))
                .orElseThrow();
    }

    /** Runs a case with the built-in solver, and returns the traffic of the rank that sends most. */
    public static Step step(String text, int ranks) {
        CaseSource source = CaseSource.of(text + "output.count = 1\nsolver = gmres", Path.of(""));
        return Collections.max(
                Meter.onRanks(ranks, meter -> steps(source, meter)), Comparator.comparingDouble(Step::bytes));
    }

    private static Step steps(CaseSource source, Meter meter) {
        Observer skipSetUp = new Observer() {
            @Override
            public void step(org.imbibe.api.output.Step step) {
                if (step.number() == 0) {
                    meter.reset();
                }
            }
        };
        try (BoundCase bound = new BoundCase(source, new Catalog(List.of()), 1, meter, note -> {})) {
            Summary summary = new Driver(bound, List.of(skipSetUp), () -> false).run(null, null);
            double steps =
                    Objects.requireNonNull(summary.figures().get("steps")).doubleValue();
            return new Step(
                    meter.exchanges / steps, meter.reductions / steps, meter.allToAlls / steps, meter.bytes / steps);
        }
    }
}
