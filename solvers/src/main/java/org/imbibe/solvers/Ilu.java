package org.imbibe.solvers;

import org.imbibe.api.Plugin;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.Preconditioner;
import org.imbibe.solvers.factor.IncompleteLu;

/** ILU(0) of all the rows of a process. */
@Plugin(name = "ilu", description = "Incomplete LU factors without fill, ordered along the flow.")
public final class Ilu implements Preconditioner {
    @Override
    public Inverse build(LinearSystem system) {
        return BlockSolver.whole(system, (rows, halo) -> new IncompleteLu(rows));
    }
}
