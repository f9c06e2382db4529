package org.imbibe.output;

import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Communicator;

/** A run of consecutive cells of a box of n cells a side, 2 m by 1 m (by 0.5 m), with the vertices of the whole box. */
public record SampleGrid(Shape kind, int n, int first, int cells) implements Grid {
    private static final double[] SIZE = {2, 1, 0.5};
    /** The corners of a square or cube in each of its simplices, half of which are left-handed. */
    private static final int[][] TRIANGLES = {{0, 1, 3}, {0, 2, 3}};

    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}
    };

    public static SampleGrid whole(Shape shape, int n) {
        return new SampleGrid(shape, n, 0, parts(shape) * (int) Math.pow(n, shape.dimension()));
    }

    /** The last of several processes gets no cells. */
    public SampleGrid share(Communicator communicator) {
        int holders = Math.max(1, communicator.size() - 1);
        int from = Math.min(cells, cells * communicator.rank() / holders);
        return new SampleGrid(kind, n, from, Math.min(cells, cells * (communicator.rank() + 1) / holders) - from);
    }

    private static int parts(Shape shape) {
        return !shape.simplex() ? 1 : shape.dimension() == 2 ? 2 : 6;
    }

    @Override
    public int dimension() {
        return kind.dimension();
    }

    @Override
    public int vertices() {
        return (int) Math.pow(n + 1, dimension()) + 5;
    }

    @Override
    public Shape shape(int cell) {
        return kind;
    }

    @Override
    public int vertex(int cell, int corner) {
        int box = (first + cell) / parts(kind);
        int bits = !kind.simplex()
                ? corner
                : (dimension() == 2 ? TRIANGLES : TETRAHEDRA)[(first + cell) % parts(kind)][corner];
        return box % n + (bits & 1) + (n + 1) * (box / n % n + (bits >> 1 & 1) + (n + 1) * (box / n / n + (bits >> 2)));
    }

    @Override
    public double coordinate(int vertex, int axis) {
        return SIZE[axis] * (vertex / (axis == 0 ? 1 : axis == 1 ? n + 1 : (n + 1) * (n + 1)) % (n + 1)) / n;
    }

    @Override
    public double centre(int cell, int axis) {
        double sum = 0;
        for (int corner = 0; corner < kind.vertices(); corner++) {
            sum += coordinate(vertex(cell, corner), axis);
        }
        return sum / kind.vertices();
    }

    @Override
    public double volume(int cell) {
        return (dimension() == 2 ? 2.0 / n / n : 1.0 / n / n / n) / parts(kind);
    }

    @Override
    public int level(int cell) {
        return centre(cell, 0) < 1 ? 0 : 1;
    }
}
