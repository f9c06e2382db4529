package org.imbibe.mesh.coarse;

import java.util.Arrays;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * A face between two cells that do not share its vertices. A side is eight times a cell, plus its local face.
 *
 * @param area the integral of the normal, from the inner cell to the outer
 * @param multiplier a factor on the transmissibility
 */
public record Contact(int innerSide, int outerSide, double[] area, double[] centre, double multiplier) {
    /** Measures a polygon, given as x, y and z of each corner in turn, by the triangles around its first corner. */
    public static Contact of(int innerSide, int outerSide, double[] polygon, double multiplier) {
        double[] area = new double[3];
        double[] centre = new double[3];
        double[] triangle = Arrays.copyOf(polygon, 9);
        double[] part = new double[3];
        double sum = 0;
        for (int at = 3; at + 6 <= polygon.length; at += 3) {
            System.arraycopy(polygon, at, triangle, 3, 6);
            ReferenceCell.areaVector(triangle, 3, part, 0);
            double size = Math.sqrt(part[0] * part[0] + part[1] * part[1] + part[2] * part[2]);
            sum += size;
            for (int axis = 0; axis < 3; axis++) {
                area[axis] += part[axis];
                centre[axis] += size * (triangle[3 + axis] + triangle[6 + axis] - 2 * triangle[axis]) / 3;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = polygon[axis] + centre[axis] / sum;
        }
        return new Contact(innerSide, outerSide, area, centre, multiplier);
    }

    public double size() {
        return Math.sqrt(area[0] * area[0] + area[1] * area[1] + area[2] * area[2]);
    }
}
