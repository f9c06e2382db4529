package org.imbibe.mesh.builtin;

import java.util.Arrays;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.mesh.source.MeshBuilder;
import org.imbibe.mesh.source.UnstructuredSource;

/** A rectangle or a brick whose columns, rows and layers each have their own width. */
@Plugin(name = "blocks", description = "A rectangle or a brick of uneven cells.")
public final class Blocks extends UnstructuredSource {
    @Parameter(value = "The width of each cell along x.", unit = Quantity.LENGTH, above = 0)
    double[] dx;

    @Parameter(value = "The width of each cell along y.", unit = Quantity.LENGTH, above = 0)
    double[] dy;

    @Parameter(
            value = "The thickness of each layer, from the top down; 2D if unset.",
            unit = Quantity.LENGTH,
            above = 0)
    double[] dz = {};

    @Parameter(value = "The corner with the least coordinates.", unit = Quantity.LENGTH)
    double[] origin = {0, 0, 0};

    @Override
    protected MeshBuilder describe() {
        int dimension = dz.length == 0 ? 2 : 3;
        if (origin.length != dimension && !(origin.length == 3 && origin[2] == 0)) {
            throw new InputException("origin", "expected " + dimension + " items, but found " + origin.length);
        }
        int layers = dz.length == 0 ? 1 : dz.length;
        MeshBuilder mesh = dz.length == 0
                ? MeshBuilder.grid(dx.length, dy.length)
                : MeshBuilder.grid(dx.length, dy.length, layers);
        double[] xs = planes(origin[0], dx, 1);
        double[] ys = planes(origin[1], dy, 1);
        for (double z : dz.length == 0
                ? new double[1]
                : planes(origin[2] + Arrays.stream(dz).sum(), dz, -1)) {
            for (double y : ys) {
                for (double x : xs) {
                    mesh.vertex(x, y, z);
                }
            }
        }
        int[] corners = new int[1 << dimension];
        for (int index = 0; index < dx.length * dy.length * layers; index++) {
            int i = index % dx.length;
            int j = index / dx.length % dy.length;
            int k = index / dx.length / dy.length;
            Arrays.setAll(corners, c -> i + (c & 1) + xs.length * (j + (c >> 1 & 1) + ys.length * (k + (c >> 2))));
            mesh.gridCell(index, corners);
        }
        return mesh;
    }

    private static double[] planes(double first, double[] widths, int direction) {
        double[] planes = new double[widths.length + 1];
        planes[0] = first;
        for (int i = 0; i < widths.length; i++) {
            planes[i + 1] = planes[i] + direction * widths[i];
        }
        return planes;
    }
}
