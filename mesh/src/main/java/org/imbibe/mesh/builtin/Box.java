package org.imbibe.mesh.builtin;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.coarse.BoxGrid;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.forest.ForestSource;
import org.jspecify.annotations.Nullable;

/** A rectangle or a brick, cut into equal cells. */
@Plugin(name = "box", description = "A rectangle or a brick of equal cells.")
public final class Box extends ForestSource {
    /** A cell narrower than this part of its coordinates would have too few digits left for its width. */
    private static final double NARROWEST = 1e-11;

    @Parameter(value = "The length of the box along x, y and, in 3D, z.", unit = Quantity.LENGTH, above = 0)
    double[] size;

    @Parameter(value = "The number of coarse cells along each axis.", min = 1)
    int[] cells;

    @Parameter(value = "The corner with the least coordinates.", unit = Quantity.LENGTH)
    double[] origin = {0, 0, 0};

    private @Nullable BoxGrid grid;

    /** Returns a box with a corner at zero. */
    public static MeshSource of(double[] size, int[] cells) {
        return of(new double[size.length], size, cells);
    }

    /** Returns a box that reaches from {@code origin} to {@code origin + size}. */
    public static MeshSource of(double[] origin, double[] size, int[] cells) {
        Box box = new Box();
        box.origin = origin;
        box.size = size;
        box.cells = cells;
        box.prepare();
        return box;
    }

    @Override
    public void prepare() {
        if (size.length != 2 && size.length != 3) {
            throw new InputException("size", "expected 2 or 3 lengths, one for each axis, but found " + size.length);
        }
        double[] corner = origin.length == 3 && origin[2] == 0 ? Arrays.copyOf(origin, size.length) : origin;
        requireOneForEachAxis("cells", cells.length);
        requireOneForEachAxis("origin", corner.length);
        double total = 1;
        double vertices = 1;
        for (int count : cells) {
            if (count < 1) {
                throw new InputException("cells", "expected at least 1 cell along each axis, not " + count);
            }
            total *= count;
            vertices *= count + 1.0;
        }
        if (vertices > Integer.MAX_VALUE) {
            throw new InputException(
                    "cells",
                    String.format(
                            Locale.ROOT,
                            "%.3g cells are too many: a box has at most %,d vertices before refinement",
                            total,
                            Integer.MAX_VALUE));
        }
        for (int axis = 0; axis < size.length; axis++) {
            requireResolved(corner[axis], axis);
        }
        grid = new BoxGrid(corner, size, cells);
    }

    @Override
    protected CoarseMesh coarse() {
        return Objects.requireNonNull(grid, "the box is not prepared");
    }

    private void requireOneForEachAxis(String key, int items) {
        if (items != size.length) {
            throw new InputException(key, "expected " + size.length + " items, as mesh.size has, but found " + items);
        }
    }

    private void requireResolved(double corner, int axis) {
        if (!(size[axis] >= 1e-30 && size[axis] <= 1e30)) {
            throw new InputException("size", "expected lengths from 1e-30 to 1e30 m, not " + size[axis]);
        }
        double width = size[axis] / cells[axis];
        if (!(width > NARROWEST * Math.abs(corner))) {
            throw new InputException(
                    "origin",
                    "cells " + width + " m wide are lost in rounding at " + "xyz".charAt(axis) + " = " + corner
                            + " m; move the origin nearer to zero");
        }
    }
}
