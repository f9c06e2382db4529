package org.imbibe.forms.pressure;

import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.EgSpace;
import org.jspecify.annotations.Nullable;

/** First guesses for the unknowns on one mesh: the last two solutions, extrapolated in time. */
final class PressureGuess {
    private final EgSpace space;
    private final PressureDiscretization discretization;
    private @Nullable Solution last;
    private @Nullable Solution beforeLast;

    PressureGuess(EgSpace space, PressureDiscretization discretization) {
        this.space = space;
        this.discretization = discretization;
    }

    /** Returns a guess relative to a reference pressure, falling back on the given function. */
    double[] at(double time, double reference, CellPolynomials pressure) {
        if (last == null) {
            // A checkpoint holds nodal values, so starting from those lets a resumed run round alike.
            CellPolynomials nodal = new CellPolynomials(pressure.mesh(), pressure.degree(), pressure.valuesOnce());
            return discretization.unknowns(nodal.plus(-reference));
        }
        double[] guess = last.unknowns.clone();
        double rise = last.reference - reference;
        if (beforeLast != null) {
            double onward = Math.max(-1, Math.min(1.5, (time - last.time) / (last.time - beforeLast.time)));
            for (int k = 0; k < guess.length; k++) {
                guess[k] += onward * (guess[k] - beforeLast.unknowns[k]);
            }
            rise += onward * (last.reference - beforeLast.reference);
        }
        for (int node = 0; node < space.nodes().free(); node++) {
            guess[space.ofNode(node)] += rise;
        }
        for (int cell = 0; cell < space.mesh().cellsWithGhosts(); cell++) {
            guess[space.ofCell(cell)] += discretization.cellRise() * rise;
        }
        return guess;
    }

    void keep(double time, double reference, double[] unknowns) {
        if (last != null && time > last.time) {
            beforeLast = last;
        } else if (beforeLast != null && time <= beforeLast.time) {
            beforeLast = null;
        }
        last = new Solution(time, reference, unknowns);
    }

    private record Solution(double time, double reference, double[] unknowns) {}
}
