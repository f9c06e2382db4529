import org.jspecify.annotations.NullMarked;

/** Refinement criteria, marking, and the choice of each cell's level. */
@NullMarked
module org.imbibe.adaptivity {
    requires org.imbibe.api;

    opens org.imbibe.adaptivity to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.engine.LevelPlanner with
            org.imbibe.adaptivity.levels.FrontLevelPlanner;
    provides org.imbibe.api.sensor.Marking with
            org.imbibe.adaptivity.FractionMarking,
            org.imbibe.adaptivity.ThresholdMarking;
    provides org.imbibe.api.sensor.RefinementCriterion with
            org.imbibe.adaptivity.EntropyResidualCriterion,
            org.imbibe.adaptivity.NoRefinement,
            org.imbibe.adaptivity.SaturationJumpCriterion;
}
