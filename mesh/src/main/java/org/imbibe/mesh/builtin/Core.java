package org.imbibe.mesh.builtin;

import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.coarse.BoxGrid;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.forest.ForestSource;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * A cylinder along x in which nothing varies across. It is one row of rectangles around y = 0, whose width and
 * thickness make a square of the cylinder's area. Refinement halves only their length.
 */
@Plugin(name = "core", description = "A core plug along x: one row of cells with the area of a circle.")
public final class Core extends ForestSource {
    @Parameter(value = "The length, from xmin to xmax.", unit = Quantity.LENGTH, min = 1e-9, max = 1e9, required = true)
    double length;

    @Parameter(value = "The diameter.", unit = Quantity.LENGTH, min = 1e-9, max = 1e9, required = true)
    double diameter;

    @Parameter(value = "The number of cells along the core.", min = 1, max = Mesh.MOST_CELLS)
    int cells = 100;

    /** Returns a core of the given size, in metres. */
    public static MeshSource of(double length, double diameter, int cells) {
        Core core = new Core();
        core.length = length;
        core.diameter = diameter;
        core.cells = cells;
        return core;
    }

    @Override
    protected CoarseMesh coarse() {
        return new BoxGrid(
                new double[] {0, -width() / 2},
                new double[] {length, width()},
                new int[] {cells, 1},
                ReferenceCell.ROW);
    }

    @Override
    public Mesh build(int level, double thickness, Workers workers, Communicator communicator) {
        if (thickness != 1) {
            throw new InputException(
                    "mesh.thickness", "a core has no thickness; mesh.diameter gives its cross-section");
        }
        return super.build(level, width(), workers, communicator);
    }

    @Override
    public Mesh restore(long[] leaves, double thickness, Workers workers, Communicator communicator) {
        return super.restore(leaves, width(), workers, communicator);
    }

    private double width() {
        return Math.sqrt(Math.PI) * diameter / 2;
    }
}
