package org.imbibe.discretization.hdiv;

import org.imbibe.api.output.Shape;
import org.imbibe.discretization.Quadrature;
import org.imbibe.discretization.ReferenceElement;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Mesh;

/**
 * A flux known at quadrature points: a vector inside each of this process's cells, and one normal component on each
 * face, out of its inner cell.
 */
public final class PointField {
    private final int exactness;
    private final int cellStride;
    private final int faceStride;
    private final double[] inCells;
    private final double[] onFaces;

    /** Makes a field of zeros at the points of cursors of the given exactness. */
    public PointField(Mesh mesh, int exactness) {
        this.exactness = exactness;
        cellStride = mostPoints(mesh, exactness);
        faceStride = mostFacePoints(mesh, exactness);
        inCells = new double[3 * cellStride * mesh.cells()];
        onFaces = new double[faceStride * mesh.faces().count()];
    }

    /** Returns the most points that a cell of a mesh can have. */
    public static int mostPoints(Mesh mesh, int exactness) {
        Shape largest = ReferenceElement.largest(mesh, 1).shape();
        int points = Quadrature.of(largest, exactness).size();
        boolean mixed = largest == Shape.QUADRILATERAL && !mesh.cartesian();
        return mixed ? Math.max(points, Quadrature.of(Shape.TRIANGLE, exactness).size()) : points;
    }

    /** Returns the most points that a face of a mesh can have. */
    public static int mostFacePoints(Mesh mesh, int exactness) {
        return Quadrature.onFace(ReferenceElement.largest(mesh, 1).shape(), exactness)
                .size();
    }

    /** Returns the component of a vector along the normal at a point of a face. */
    public static double alongNormal(SideValues side, int q, double[] vector) {
        return side.normal(q, 0) * vector[0] + side.normal(q, 1) * vector[1] + side.normal(q, 2) * vector[2];
    }

    /** Returns the exactness of the cursors whose points these are. */
    public int exactness() {
        return exactness;
    }

    /** Returns the vectors, each at its {@link #place}. */
    public double[] vectors() {
        return inCells;
    }

    /** Returns where the three components at a point of a cell begin. */
    public int place(int cell, int q) {
        return 3 * (cellStride * cell + q);
    }

    /** Returns the normal component at a point of a face. */
    public double normal(int face, int q) {
        return onFaces[faceStride * face + q];
    }

    /** Sets the normal component at a point of a face. */
    public void setNormal(int face, int q, double density) {
        onFaces[faceStride * face + q] = density;
    }

    void addNormalMoments(SideValues side, double factor, double[] moments, int to) {
        side.addMoments(factor, onFaces, faceStride * side.face(), moments, to);
    }

    /** Integrates the normal component over the face that a cursor is at. */
    public double through(SideValues side) {
        double flux = 0;
        for (int q = 0; q < side.points(); q++) {
            flux += side.weight(q) * normal(side.face(), q);
        }
        return flux;
    }
}
