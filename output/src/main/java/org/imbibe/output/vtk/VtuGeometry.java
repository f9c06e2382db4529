package org.imbibe.output.vtk;

import java.util.Arrays;
import java.util.List;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Workers;

/** The points that cells use, the arrays that describe the cells, and their levels. */
record VtuGeometry(int pointCount, int cellCount, DataArray points, List<DataArray> cells, DataArray levels) {
    static VtuGeometry of(Grid grid, Workers workers) {
        int cells = grid.cells();
        int[] offsets = new int[cells];
        int[] levels = new int[cells];
        byte[] types = new byte[cells];
        int corners = 0;
        for (int cell = 0; cell < cells; cell++) {
            Shape shape = grid.shape(cell);
            corners += shape.vertices();
            offsets[cell] = corners;
            types[cell] = cellType(shape);
            levels[cell] = grid.level(cell);
        }
        int[] connectivity = new int[corners];
        for (int cell = 0; cell < cells; cell++) {
            listCorners(grid, cell, connectivity, cell == 0 ? 0 : offsets[cell - 1]);
        }
        double[] points = keepUsedPoints(grid, connectivity);
        return new VtuGeometry(
                points.length / 3,
                cells,
                DataArray.of("Points", 3, points, workers),
                List.of(
                        DataArray.of("connectivity", connectivity, workers),
                        DataArray.of("offsets", offsets, workers),
                        DataArray.of("types", types, workers)),
                DataArray.of("level", levels, workers));
    }

    private static byte cellType(Shape shape) {
        return switch (shape) {
            case TRIANGLE -> 5;
            case QUADRILATERAL -> 9;
            case TETRAHEDRON -> 10;
            case HEXAHEDRON -> 12;
        };
    }

    /** VTK goes round each face of a quadrilateral or hexahedron, and wants every cell right-handed. */
    private static void listCorners(Grid grid, int cell, int[] connectivity, int start) {
        Shape shape = grid.shape(cell);
        boolean simplex = shape.simplex();
        int mirror = jacobian(grid, cell, shape) < 0 ? 1 : 0;
        for (int i = 0; i < shape.vertices(); i++) {
            int corner = simplex ? (i < 2 ? i ^ mirror : i) : i ^ (i >> 1 & 1) ^ mirror;
            connectivity[start + i] = grid.vertex(cell, corner);
        }
    }

    private static double jacobian(Grid grid, int cell, Shape shape) {
        int origin = grid.vertex(cell, 0);
        int a = grid.vertex(cell, 1);
        int b = grid.vertex(cell, 2);
        if (shape.dimension() == 2) {
            return cross(grid, origin, a, b, 2);
        }
        int c = grid.vertex(cell, shape.simplex() ? 3 : 4);
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += cross(grid, origin, a, b, axis) * (grid.coordinate(c, axis) - grid.coordinate(origin, axis));
        }
        return sum;
    }

    /** One component of (a − origin) × (b − origin). */
    private static double cross(Grid grid, int origin, int a, int b, int axis) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double u0 = grid.coordinate(origin, u);
        double v0 = grid.coordinate(origin, v);
        return (grid.coordinate(a, u) - u0) * (grid.coordinate(b, v) - v0)
                - (grid.coordinate(a, v) - v0) * (grid.coordinate(b, u) - u0);
    }

    /** Renumbers the vertices in the order of their first use, and returns their coordinates. */
    private static double[] keepUsedPoints(Grid grid, int[] connectivity) {
        int[] numbers = new int[grid.vertices()];
        Arrays.fill(numbers, -1);
        double[] points = new double[3 * Math.min(numbers.length, connectivity.length)];
        int used = 0;
        for (int i = 0; i < connectivity.length; i++) {
            int vertex = connectivity[i];
            if (numbers[vertex] < 0) {
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * used + axis] = grid.coordinate(vertex, axis);
                }
                numbers[vertex] = used++;
            }
            connectivity[i] = numbers[vertex];
        }
        return Arrays.copyOf(points, 3 * used);
    }
}
