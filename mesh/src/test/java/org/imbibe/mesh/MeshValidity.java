package org.imbibe.mesh;

import java.util.Arrays;
import java.util.Random;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.Faces.Placement;
import org.imbibe.mesh.geometry.CellGeometry;

/** What every mesh promises, checked through its public interface and with geometry of the test's own. */
final class MeshValidity {
    private static final double TOLERANCE = 1e-11;

    private MeshValidity() {}

    static void check(Mesh mesh) {
        sidesAgree(mesh);
        cellsClose(mesh);
        for (int degree = 1; degree <= 2; degree++) {
            nodesLieWhereTheirParentsPutThem(mesh, degree);
            functionsAreContinuous(mesh, degree);
        }
        require(Arrays.equals(mesh.nodes(1).ofCells(), mesh.cellVertices()), "linear nodes are the vertices");
    }

    /** Compares every cell's vertices with every much coarser cell, so it suits small meshes only. */
    static void checkBalance(Mesh mesh) {
        CellGeometry map = new CellGeometry();
        double[] point = new double[3];
        for (int large = 0; large < mesh.cells(); large++) {
            map.select(mesh.shape(large), mesh.cellVertices(), mesh.cornersPerCell() * large, mesh.coordinates());
            double reach = mesh.diameter(large);
            for (int small = 0; small < mesh.cells(); small++) {
                for (int k = 0;
                        mesh.level(small) > mesh.level(large) + 1
                                && k < mesh.shape(small).vertices();
                        k++) {
                    System.arraycopy(mesh.coordinates(), 3 * mesh.vertex(small, k), point, 0, 3);
                    require(
                            distance(point, 0, mesh.centres(), 3 * large) > reach || !map.invert(point, new double[3]),
                            "cells that touch differ by one level at most");
                }
            }
        }
    }

    static double[] image(Mesh mesh, int cell, double[] reference) {
        double[] point = new double[3];
        for (int corner = 0; corner < mesh.shape(cell).vertices(); corner++) {
            double weight = lagrange(mesh.shape(cell), 1, corner, reference);
            for (int axis = 0; axis < 3; axis++) {
                point[axis] += weight * mesh.coordinates()[3 * mesh.vertex(cell, corner) + axis];
            }
        }
        return point;
    }

    static int nodeCount(Shape shape, int degree) {
        return degree == 1
                ? shape.vertices()
                : new int[] {6, 9, 10, 27}[Arrays.asList(Shape.values()).indexOf(shape)];
    }

    /** Returns the reference coordinates of a node, as {@link Nodes} describes them. */
    static double[] nodePosition(Shape shape, int degree, int node) {
        double[] position = new double[3];
        if (shape.simplex()) {
            for (int end : ends(shape, node)) {
                if (end > 0) {
                    position[end - 1] += 0.5;
                }
            }
        } else {
            for (int axis = 0, rest = node; axis < 3; axis++, rest /= degree + 1) {
                position[axis] = rest % (degree + 1) / (double) degree;
            }
        }
        return position;
    }

    /** Extends values at the free nodes to the hanging ones. */
    static double[] constrained(Nodes nodes, double[] free) {
        double[] values = Arrays.copyOf(Arrays.copyOf(free, nodes.free()), nodes.count());
        for (int i = 0; i < nodes.count() - nodes.free(); i++) {
            for (int at = nodes.parentStart()[i]; at < nodes.parentStart()[i + 1]; at++) {
                require(nodes.parents()[at] >= 0 && nodes.parents()[at] < nodes.free(), "parents are free");
                values[nodes.free() + i] += nodes.weights()[at] * values[nodes.parents()[at]];
            }
        }
        return values;
    }

    /** Returns where each node lies, having checked that all its cells agree. */
    static double[][] positions(Mesh mesh, int degree) {
        Nodes nodes = mesh.nodes(degree);
        double[][] positions = new double[nodes.count()][];
        for (int cell = 0; cell < mesh.cellsWithGhosts(); cell++) {
            for (int k = 0; k < nodeCount(mesh.shape(cell), degree); k++) {
                double[] here = image(mesh, cell, nodePosition(mesh.shape(cell), degree, k));
                int node = nodes.ofCells()[nodes.stride() * cell + k];
                require(
                        positions[node] == null || distance(positions[node], 0, here, 0) < TOLERANCE,
                        "a node is a point");
                positions[node] = here;
            }
        }
        return positions;
    }

    static double distance(double[] a, int at, double[] b, int bt) {
        double x = a[at] - b[bt];
        double y = a[at + 1] - b[bt + 1];
        double z = a[at + 2] - b[bt + 2];
        return Math.sqrt(x * x + y * y + z * z);
    }

    static void require(boolean holds, String fact) {
        if (!holds) {
            throw new AssertionError("not so: " + fact);
        }
    }

    private static void sidesAgree(Mesh mesh) {
        Faces faces = mesh.faces();
        for (int face = 0; face < faces.count(); face++) {
            int inner = faces.inner()[face];
            int outer = faces.outer()[face];
            require(outer >= 0 == face < faces.interior(), "interior faces come first");
            double outward = 0;
            for (int axis = 0; axis < 3; axis++) {
                outward += faces.normals()[3 * face + axis]
                        * (faces.centres()[3 * face + axis] - mesh.centre(inner, axis));
            }
            require(outward > 0, "normals leave the inner cell");
            if (outer >= 0) {
                int step = mesh.level(inner) - mesh.level(outer);
                require(step == 0 || step == 1, "the inner cell is as fine as the outer, or one level finer");
                double[] inside = image(mesh, inner, onFace(mesh, 2 * face));
                double[] outside = image(mesh, outer, onFace(mesh, 2 * face + 1));
                require(distance(inside, 0, outside, 0) < TOLERANCE, "both sides map to the same points");
            }
        }
    }

    /** Returns the reference coordinates of a point of a face that no symmetry of the face leaves in place. */
    private static double[] onFace(Mesh mesh, int side) {
        Faces faces = mesh.faces();
        Placement placement = faces.placement(faces.placements()[side]);
        Shape shape = mesh.shape((side % 2 == 0 ? faces.inner() : faces.outer())[side / 2]);
        require(placement.shape() == shape, "a placement has its cell's shape");
        double[][] weights = {{0.3, 0.7}, {0.1, 0.3, 0.6}, {0.9 * 0.7, 0.1 * 0.7, 0.9 * 0.3, 0.1 * 0.3}};
        int corners = placement.corners().length / 3;
        double[] point = new double[3];
        for (int at = 0; at < 3 * corners; at++) {
            point[at % 3] += weights[corners - 2][at / 3] * placement.corners()[at];
        }
        int local = placement.localFace();
        double off = shape.simplex() ? lagrange(shape, 1, local, point) : point[local / 2] - local % 2;
        require(Math.abs(off) < TOLERANCE, "a placement lies in its local face");
        return point;
    }

    private static void cellsClose(Mesh mesh) {
        Faces faces = mesh.faces();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            double[] sum = new double[3];
            double volume = 0;
            for (int at = faces.start()[cell]; at < faces.start()[cell + 1]; at++) {
                int face = faces.sides()[at] / 2;
                boolean outer = faces.sides()[at] % 2 == 1;
                require((outer ? faces.outer() : faces.inner())[face] == cell, "a cell lists its own sides");
                for (int axis = 0; axis < 3; axis++) {
                    double part = (outer ? -1 : 1) * faces.areas()[face] * faces.normals()[3 * face + axis];
                    sum[axis] += part;
                    volume += part * (faces.centres()[3 * face + axis] - mesh.centre(cell, axis)) / mesh.dimension();
                }
            }
            require(distance(sum, 0, new double[3], 0) < TOLERANCE, "area vectors sum to zero");
            boolean flat = mesh.cartesian() || mesh.shape(cell) != Shape.HEXAHEDRON;
            require(Math.abs(volume / mesh.volume(cell) - 1) < (flat ? 1e-9 : 0.02), "faces enclose the volume");
        }
    }

    private static void nodesLieWhereTheirParentsPutThem(Mesh mesh, int degree) {
        Nodes nodes = mesh.nodes(degree);
        double[][] positions = positions(mesh, degree);
        double[] free = new double[nodes.free()];
        for (int node = 0; node < nodes.halo().owned(); node++) {
            free[node] = polynomial(degree, positions[node]);
        }
        nodes.halo().share(free);
        double[] values = constrained(nodes, free);
        for (int node = 0; node < nodes.count(); node++) {
            require(
                    positions[node] == null || Math.abs(values[node] - polynomial(degree, positions[node])) < TOLERANCE,
                    "the halo and the constraints reproduce polynomials");
        }
    }

    private static double polynomial(int degree, double[] p) {
        return 1 + p[0] - 2.1 * p[1] + 3.7 * p[2] + (degree - 1) * (p[0] * p[1] + p[2] * (p[2] - p[0]) + p[0] * p[0]);
    }

    private static void functionsAreContinuous(Mesh mesh, int degree) {
        Nodes nodes = mesh.nodes(degree);
        Faces faces = mesh.faces();
        double[] values =
                constrained(nodes, new Random(degree).doubles(nodes.free()).toArray());
        for (int face = 0; face < faces.interior(); face++) {
            double jump = 0;
            for (int side = 0; side < 2; side++) {
                int cell = (side == 0 ? faces.inner() : faces.outer())[face];
                double[] point = onFace(mesh, 2 * face + side);
                for (int k = nodeCount(mesh.shape(cell), degree) - 1; k >= 0; k--) {
                    double value = values[nodes.ofCells()[nodes.stride() * cell + k]];
                    jump += (1 - 2 * side) * value * lagrange(mesh.shape(cell), degree, k, point);
                }
            }
            require(Math.abs(jump) < TOLERANCE, "any function of the free nodes is continuous");
        }
    }

    private static int[] ends(Shape simplex, int node) {
        int[][] edges = {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}};
        return node < simplex.vertices() ? new int[] {node, node} : edges[node - simplex.vertices()];
    }

    private static double lagrange(Shape shape, int degree, int node, double[] at) {
        if (shape.simplex()) {
            double[] lambda = {1 - at[0] - at[1] - at[2], at[0], at[1], at[2]};
            int[] ends = ends(shape, node);
            double first = lambda[ends[0]];
            return degree == 1 ? first : ends[0] == ends[1] ? first * (2 * first - 1) : 4 * first * lambda[ends[1]];
        }
        double product = 1;
        for (int axis = 0, rest = node; axis < shape.dimension(); axis++, rest /= degree + 1) {
            int own = rest % (degree + 1);
            for (int other = 0; other <= degree; other++) {
                product *= other == own ? 1 : (degree * at[axis] - other) / (own - other);
            }
        }
        return product;
    }
}
