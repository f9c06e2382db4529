package org.imbibe.benchmarks.inside;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.benchmarks.Cube;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.setup.MeshState;
import org.imbibe.scheme.bounded.advection.ExplicitTransport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The loops in which a run spends its time, each on one thread, on a flood through n³ cells. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare before anything else.
public class Kernels {
    @Param("32")
    int n;

    private Specimen specimen;
    private MeshState start;
    private Replay replay;
    private PressureStage pressure;
    private Flow flow;
    private ExplicitTransport advection;
    private Preconditioner.Inverse multigrid;
    private double[] correction;
    private int[] levels;

    @Setup
    public void prepare() {
        specimen = Specimen.of(Cube.of(3, n, 1));
        replay = specimen.recordSolves();
        start = specimen.start();
        pressure = specimen.pressure.on(start.model().components());
        flow = pressure.present(start.state());
        start = new MeshState(start.model(), start.state().with(flow.pressure()));
        advection = start.model().components().get(ExplicitTransport.class);
        multigrid = multigridSetup();
        correction = new double[replay.right().length];
        Mesh mesh = start.model().mesh();
        levels = new int[mesh.cells()];
        Arrays.setAll(levels, cell -> Math.abs(mesh.centre(cell, 0) - 0.6) < 1.0 / n ? 1 : 0);
    }

    /** A step so short that every cell takes one substep. It includes what each step sets up. */
    @Benchmark
    public Object transportSubstep() {
        return advection.move(start.state(), flow, 1.0 / n, true).orElseThrow();
    }

    /** A step in which the front crosses about four cells. */
    @Benchmark
    public Object transportStep() {
        return advection.move(start.state(), flow, 4e4 / n, true).orElseThrow();
    }

    /** All of a pressure solve but the linear solver: coefficients, matrix and fluxes. */
    @Benchmark
    public Flow assembly() {
        return pressure.present(start.state());
    }

    @Benchmark
    public Preconditioner.Inverse multigridSetup() {
        return specimen.preconditioner.build(replay.system());
    }

    @Benchmark
    public double[] multigridCycle() {
        multigrid.apply(replay.right(), correction);
        return correction;
    }

    /** Refines two layers of cells, and finds the faces and nodes of the new mesh. */
    @Benchmark
    public Object meshAdaptation() {
        Mesh mesh = start.model().mesh().adapt(levels, (first, count) -> true).mesh();
        return List.of(mesh.faces(), mesh.nodes(1));
    }
}
