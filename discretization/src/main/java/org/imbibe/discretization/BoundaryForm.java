package org.imbibe.discretization;

/** The flux of a {@link DiffusionForm} through the boundary, point by point. One instance serves one thread. */
public interface BoundaryForm {
    /** Announces the face whose points follow. */
    default void enterFace(int face) {}

    /** Gives the flux at a point of the boundary. There [p] is p itself, so a given value enters the known flux. */
    void boundary(SideValues inner, int q, DiffusionForm.FaceTerms terms);
}
