import org.jspecify.annotations.NullMarked;

/** Refinement criteria, marking, the choice of each cell's level, and the transfer to a changed mesh. */
@NullMarked
module org.imbibe.adaptivity {
    requires org.imbibe.physics.twophase;

    opens org.imbibe.adaptivity to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.adaptivity.change to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.physics.twophase.setup.MeshAdapter with
            org.imbibe.adaptivity.change.FrontFollowingAdapter;
    provides org.imbibe.api.sensor.Marking with
            org.imbibe.adaptivity.FractionMarking,
            org.imbibe.adaptivity.ThresholdMarking;
    provides org.imbibe.api.sensor.RefinementCriterion with
            org.imbibe.adaptivity.EntropyResidualCriterion,
            org.imbibe.adaptivity.NoRefinement,
            org.imbibe.adaptivity.SaturationJumpCriterion;
}
