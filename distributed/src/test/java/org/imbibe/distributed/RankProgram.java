package org.imbibe.distributed;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.Cluster;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;

/** What each rank runs in the tests. A failed assertion ends the process, and with it the others. */
final class RankProgram {
    private static final int SIDE = 48;

    private RankProgram() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Cluster cluster = new MpiCluster();
        try {
            Communicator world = cluster.launched() ? cluster.join() : Communicator.ALONE;
            if (arguments[0].equals("abort")) {
                if (world.rank() == 1) {
                    cluster.abort(3);
                }
                world.sum(1);
            }
            reductions(world);
            messages(world);
            if (arguments[0].equals("hypre")) {
                solves(world);
            }
            if (cluster.launched()) {
                cluster.leave();
            }
            System.out.println("rank " + world.rank() + " of " + world.size() + " passed");
        } catch (InputException e) {
            System.out.println(e.getMessage());
            System.exit(2);
        }
    }

    private static void require(boolean holds, String fact) {
        if (!holds) {
            throw new AssertionError(fact);
        }
    }

    private static void reductions(Communicator world) {
        int size = world.size();
        require(world.sum(world.rank() + 1) == size * (size + 1) / 2.0, "sum");
        require(world.max(world.rank()) == size - 1 && world.min(world.rank()) == 0, "extremes");
        double[] many = new double[100_000];
        Arrays.setAll(many, i -> i + world.rank());
        world.max(many);
        require(IntStream.range(0, many.length).allMatch(i -> many[i] == i + size - 1), "long maximum");
        world.sum(new double[0]);
    }

    private static void messages(Communicator world) {
        byte[][] outgoing = new byte[world.size()][];
        Arrays.setAll(outgoing, other -> message(world.rank(), other));
        byte[][] incoming = world.allToAll(outgoing);
        for (int other = 0; other < world.size(); other++) {
            require(Arrays.equals(incoming[other], message(other, world.rank())), "message from " + other);
        }
    }

    /** Empty, short, or longer than any eager buffer. */
    private static byte[] message(int from, int to) {
        byte[] bytes = new byte[new int[] {3, 0, 1_000_001}[(from + 2 * to) % 3]];
        new Random(100L * from + to).nextBytes(bytes);
        return bytes;
    }

    /** With more than two ranks, the last owns nothing. */
    private static void solves(Communicator world) throws ReflectiveOperationException {
        int owners = world.size() > 2 ? world.size() - 1 : world.size();
        HypreSolver solver = new HypreSolver();
        HypreSolver.class.getDeclaredField("workers").set(solver, Workers.SERIAL);
        solver.tolerance = 1e-9;
        for (int blocks = 1; blocks <= 2; blocks++) {
            try (LinearSolver.Session session = solver.open()) {
                StripProblem strips = new StripProblem(world, owners, SIDE, blocks);
                for (double change : new double[] {0, 0.1, 100}) {
                    LinearSystem system = strips.system(change);
                    double[] x = new double[system.matrix().columns()];
                    session.update(system);
                    int iterations = session.solve(strips.right(system), x, 0);
                    require(change > 1 || iterations <= 25, iterations + " iterations");
                    require(strips.error(x) < 1e-4, "error " + strips.error(x));
                }
            }
        }
    }
}
