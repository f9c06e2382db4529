package org.imbibe.scheme.bounded.capillary;

/**
 * Nonlinear Gauss–Seidel on the few cells that a Newton step leaves far from balance: at fronts, and at the kinks of
 * tables. A cell's equation is monotone in its own saturation, so bisection makes its solution certain.
 */
final class NonlinearGaussSeidel {
    private static final int VISITS_PER_CELL = 8;
    private static final int MOST_TRIALS = 30;

    private final TwoPointNetwork network;
    private final TransportEquations equations;
    private final CellQueue queue;

    NonlinearGaussSeidel(TwoPointNetwork network, TransportEquations equations) {
        this.network = network;
        this.equations = equations;
        queue = new CellQueue(network.cells);
    }

    /**
     * Improves the saturations at which the equations are linearized, and keeps them linearized.
     *
     * @param notable the change of saturation that is worth a visit
     */
    void relax(ImplicitSubstep substep, DeferredCorrections corrections, double[] s, double notable) {
        for (int cell = 0; cell < network.cells; cell++) {
            if (Math.abs(equations.localChange(cell)) > notable) {
                queue.add(cell);
            }
        }
        int visits = VISITS_PER_CELL * queue.size();
        while (!queue.isEmpty()) {
            int cell = queue.take();
            equations.gather(substep, cell, s[cell]);
            if (Math.abs(equations.localChange(cell)) > notable && visits-- > 0) {
                balance(substep, corrections, cell, s, notable);
                for (int k = network.faces.start()[cell]; k < network.faces.start()[cell + 1]; k++) {
                    int neighbour = network.across(network.faces.sides()[k]);
                    if (neighbour >= 0 && neighbour < network.cells) {
                        queue.add(neighbour);
                    }
                }
            }
        }
        if (network.mesh.halo().communicator().size() > 1) {
            network.mesh.halo().share(s);
            equations.follow(substep, corrections, s);
        }
    }

    private void balance(
            ImplicitSubstep substep, DeferredCorrections corrections, int cell, double[] s, double notable) {
        double low = substep.floor(cell);
        double high = substep.ceiling(cell);
        double last = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double change = equations.localChange(cell);
            low = change > 0 ? s[cell] : low;
            high = change > 0 ? high : s[cell];
            if (Math.abs(change) < notable / 4 || low == high) {
                return;
            }
            double next = s[cell] + change;
            next = next > low && next < high && Math.abs(change) < 0.7 * last ? next : (low + high) / 2;
            last = Math.abs(next - s[cell]);
            s[cell] = next;
            equations.relinearize(substep, corrections, cell, s);
        }
    }
}
