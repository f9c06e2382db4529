package org.imbibe.mesh.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.geometry.CellGeometry;
import org.imbibe.mesh.geometry.PointLocator;

/** The logical grid of an {@link UnstructuredMesh}. */
final class NumberedCells implements LogicalGrid {
    private final int[] counts;

    /** The index of each root. */
    private final int[] indices;

    /** The root at each index, or -1. */
    private final int[] trees;

    private final double[] centres;
    private final double[] volumes;
    private final PointLocator locator;
    private final CentreIndex byCentre;

    NumberedCells(
            ElementList.CellNumbering numbering,
            List<MeshElement> cells,
            Shape shape,
            int[] corners,
            double[] coordinates) {
        counts = numbering.counts();
        indices = new int[cells.size()];
        trees = new int[counts[0] * counts[1] * counts[2]];
        Arrays.fill(trees, -1);
        centres = new double[3 * indices.length];
        volumes = new double[indices.length];
        CellGeometry geometry = new CellGeometry();
        for (int tree = 0; tree < indices.length; tree++) {
            indices[tree] = numbering.indices()[(int) cells.get(tree).tag()];
            trees[indices[tree]] = tree;
            geometry.select(shape, corners, shape.vertices() * tree, coordinates);
            volumes[tree] = geometry.measure(centres, 3 * tree);
        }
        byCentre = new CentreIndex(centres);
        locator = new PointLocator(shape, indices.length, corners, coordinates);
    }

    int indexOf(int tree) {
        return indices[tree];
    }

    @Override
    public int cells(int axis) {
        return counts[axis];
    }

    @Override
    public int indexAt(double x, double y, double z) {
        int exact = byCentre.find(x, y, z);
        if (exact >= 0) {
            return indices[exact];
        }
        double[] point = {x, y, z};
        double rounding = 1e-14 * (Math.abs(x) + Math.abs(y) + Math.abs(z));
        int tree = locator.nearest(point, centres, rounding);
        tree = tree >= 0 ? tree : locator.locate(point, new double[3]);
        return indices[tree >= 0 ? tree : Math.max(0, locator.nearest(point, centres, Double.POSITIVE_INFINITY))];
    }

    @Override
    public Optional<double[]> centre(int index) {
        int tree = trees[index];
        return tree < 0 ? Optional.empty() : Optional.of(Arrays.copyOfRange(centres, 3 * tree, 3 * tree + 3));
    }

    @Override
    public double volume(int index) {
        return trees[index] < 0 ? 0 : volumes[trees[index]];
    }
}
