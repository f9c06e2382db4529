package org.imbibe.scheme.leewheeler;

import java.util.Arrays;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.Conormal;
import org.imbibe.discretization.SideValues;
import org.imbibe.discretization.hdiv.PointField;
import org.imbibe.discretization.hdiv.RaviartThomas;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.PorousMedium;

/** The points at which the scheme integrates on one mesh. The cursors that it hands out share their tables. */
final class QuadraturePoints {
    final int pressureDegree;
    final int saturationDegree;
    final int exactness;
    /** The most points of a cell. */
    final int inCell;
    /** The most points of a face. */
    final int onFace;

    private final double[] permeability;
    private final CellValues[] cells = new CellValues[2];
    private final SideValues[] sides = new SideValues[2];

    QuadraturePoints(PorousMedium medium, int pressureDegree, int saturationDegree) {
        Mesh mesh = medium.mesh();
        this.pressureDegree = pressureDegree;
        this.saturationDegree = saturationDegree;
        exactness = 2 * Math.max(RaviartThomas.degreeOn(mesh, pressureDegree), saturationDegree) + 1;
        inCell = PointField.mostPoints(mesh, exactness);
        onFace = PointField.mostFacePoints(mesh, exactness);
        permeability = medium.permeability();
        Arrays.setAll(cells, k -> new CellValues(mesh, k + 1, exactness));
        Arrays.setAll(sides, k -> new SideValues(mesh, k + 1, exactness));
    }

    CellValues cells(int degree) {
        return cells[degree - 1].fork();
    }

    SideValues sides(int degree) {
        return sides[degree - 1].fork();
    }

    /** Returns a cursor over sides that also knows K n. */
    Conormal conormals(int degree) {
        return new Conormal(sides(degree), permeability);
    }
}
