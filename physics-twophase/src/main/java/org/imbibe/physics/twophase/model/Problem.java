package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.physics.twophase.input.Case;

/** What stays the same throughout a run. */
public final class Problem {
    private final Case keys;
    private final Workers workers;
    private final Communicator communicator;
    private final Fluids fluids;
    private final double[] gravity;
    private final List<RockType> rockTypes;

    public Problem(Case keys, Workers workers, Communicator communicator, double referencePressure) {
        this.keys = keys;
        this.workers = workers;
        this.communicator = communicator;
        this.fluids = new Fluids(keys.wetting, keys.nonwetting, referencePressure);
        this.gravity = keys.gravity == null ? new double[3] : Arrays.copyOf(keys.gravity, 3);
        this.rockTypes = RockType.of(keys);
    }

    public Case keys() {
        return keys;
    }

    public Workers workers() {
        return workers;
    }

    public Communicator communicator() {
        return communicator;
    }

    public Fluids fluids() {
        return fluids;
    }

    /** Returns x, y and z of the acceleration. */
    public double[] gravity() {
        return gravity;
    }

    /** Returns whether gravity moves the phases against each other. */
    public boolean buoyant() {
        boolean alike = keys.wetting.density == keys.nonwetting.density
                && keys.wetting.compressibility == keys.nonwetting.compressibility;
        return !alike && Arrays.stream(gravity).anyMatch(g -> g != 0);
    }

    /** Returns the laws of each material, by {@link Medium#material}. Materials with the same laws share an object. */
    public List<RockType> rockTypes() {
        return rockTypes;
    }

    /** Returns whether any rock has a capillary pressure. */
    public boolean capillary() {
        return rockTypes.stream().anyMatch(RockType::hasCapillarity);
    }

    /** Returns how many numbers of history each cell keeps for its laws. */
    public int historySize() {
        return rockTypes.stream().mapToInt(RockType::historySize).max().orElse(0);
    }

    /**
     * Returns the names under which a {@link Ledger} books what enters and leaves: the wells, then the sources. One more
     * account, the {@link #boundaryAccount}, takes all the rest.
     */
    public List<String> accounts() {
        return Stream.concat(keys.wells.keySet().stream(), keys.sources.keySet().stream())
                .toList();
    }

    public int boundaryAccount() {
        return keys.wells.size() + keys.sources.size();
    }

    /** Returns a factor on the solvers' tolerance. Under a manufactured solution, the errors must not be theirs. */
    public double strictness() {
        return keys.exact == null ? 1 : 1e-4;
    }
}
