package org.imbibe.physics.twophase.model;

import java.util.List;
import org.imbibe.discretization.Loops;

/** The closure laws of the cells of one mesh. */
public final class MaterialLaws {
    private final PorousMedium medium;
    private final List<RockType> types;
    private final int historySize;
    private final boolean capillary;
    private final LawEvaluator evaluator;

    /** Takes the laws of each {@link PorousMedium#material}. */
    public MaterialLaws(PorousMedium medium, List<RockType> types) {
        this.medium = medium;
        this.types = types;
        historySize = historySize(types);
        capillary = types.stream().anyMatch(RockType::hasCapillarity);
        evaluator = new LawEvaluator(medium, types, historySize);
    }

    /** Returns how many numbers of history each cell keeps for some laws. */
    public static int historySize(List<RockType> types) {
        return types.stream().mapToInt(RockType::historySize).max().orElse(0);
    }

    /** Returns the rock that the laws belong to. */
    public PorousMedium medium() {
        return medium;
    }

    /** Returns the laws of each material. Materials with the same laws share an object. */
    public List<RockType> types() {
        return types;
    }

    /** Returns the laws of a cell or ghost. */
    public RockType type(int cell) {
        return types.get(medium.material()[cell]);
    }

    /** Returns whether any rock has a capillary pressure. */
    public boolean capillary() {
        return capillary;
    }

    /** Returns the evaluator that belongs to the thread which drives the run. */
    public LawEvaluator evaluator() {
        return evaluator;
    }

    /** Returns another evaluator, for a loop on threads or a look at two cells at once. */
    public LawEvaluator newEvaluator() {
        return new LawEvaluator(medium, types, historySize);
    }

    /** Returns a new evaluator of the mobilities, which is faster since it reads tables where it can. */
    public MobilityEvaluator mobilities() {
        return new MobilityEvaluator(medium, this);
    }

    /** Lets the laws start their history, or update it after an accepted step. Only the time loop calls this. */
    public void remember(double[] saturation, boolean start) {
        if (historySize > 0) {
            Loops.split(
                    medium.mesh().workers(),
                    medium.mesh().cellsWithGhosts(),
                    512,
                    this::newEvaluator,
                    (from, to, laws) -> {
                        for (int cell = from; cell < to; cell++) {
                            laws.at(cell).remember(saturation[cell], start);
                        }
                    });
        }
    }
}
