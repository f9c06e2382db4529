package org.imbibe.forms.wells;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.GridAxes;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockFactors;
import org.imbibe.physics.twophase.model.Tensors;
import org.imbibe.physics.twophase.wells.Well;
import org.imbibe.physics.twophase.wells.WellConnection;

/**
 * The index 2π kh / (ln(r_eq / r_w) + skin) of a bore along one axis of a cell, through its centre (Peaceman, 1983).
 *
 * <p>In a refined cell the bore runs between parts, which share it. Their equivalent radius is the geometric mean of
 * their distances from one another. A given index or radius holds for the whole cell, and changes by the same ratio.
 */
final class PeacemanIndex {
    private final double[] point;
    private double index;
    private boolean tooWide;

    /** Measures a cell that is, or is a part of, the cell with the given centre. */
    PeacemanIndex(
            PorousMedium medium,
            RockFactors factors,
            int cell,
            Well well,
            WellConnection given,
            double[] centre,
            EquivalentRadius radius) {
        Mesh mesh = medium.mesh();
        int along = given.direction == WellConnection.Direction.X
                ? 0
                : given.direction == WellConnection.Direction.Y ? 1 : 2;
        int first = (along + 1) % 3;
        int second = (along + 2) % 3;
        double[][] edges = edges(mesh, cell);
        double[] offset = mesh.level(cell) == 0 ? new double[3] : inEdges(mesh, cell, edges, centre);
        point = new double[3];
        Arrays.setAll(point, axis -> centre[axis] - offset[along] * edges[along][axis]);
        if (Math.max(Math.abs(offset[first]), Math.abs(offset[second])) > 1 - 1e-6) {
            return;
        }
        double net = factors.netToGross(cell);
        double[] k = alongGrid(medium, factors, cell, edges);
        double[] extent = {
            Math.hypot(edges[0][0], edges[0][1]), Math.hypot(edges[1][0], edges[1][1]), net * Math.abs(edges[2][2])
        };
        double k1 = k[first] / (first < 2 ? net : 1);
        double k2 = k[second] / (second < 2 ? net : 1);
        // The sides in the plane where the rock is isotropic, and the bore an ellipse.
        double stretch = k1 * k2 > 0 ? Math.sqrt(Math.sqrt(k2 / k1)) : 1;
        double a = extent[first] * stretch;
        double b = extent[second] / stretch;
        double own = radius.of(mesh.shape(cell), Math.max(a, b), Math.min(a, b));
        boolean splitFirst = Math.abs(offset[first]) > 1e-6;
        boolean splitSecond = Math.abs(offset[second]) > 1e-6;
        int parts = (splitFirst ? 2 : 1) * (splitSecond ? 2 : 1);
        double distances = own * (splitFirst ? a : 1) * (splitSecond ? b : 1) * (parts == 4 ? Math.hypot(a, b) : 1);
        double whole = parts == 1 ? own : Math.scalb(own, mesh.level(cell));
        double share = Math.scalb(1.0 / parts, mesh.dimension() == 3 ? -mesh.level(cell) : 0);
        double kh = given.kh != null ? share * given.kh : Math.sqrt(k1 * k2) * extent[along] / parts;
        if (given.factor != null && (parts == 1 || kh == 0)) {
            index = share * given.factor;
            return;
        }
        double equivalent = requireNonNullElse(given.equivalentRadius, 2 * whole / (stretch + 1 / stretch));
        double resistance = given.factor != null
                ? 2 * Math.PI * kh / (share * given.factor)
                : Math.log(equivalent / requireNonNullElse(given.radius, well.radius()))
                        + requireNonNullElse(given.skin, well.skin());
        resistance += Math.log(distances) / parts - Math.log(whole);
        tooWide = resistance < Completion.LEAST_RESISTANCE;
        index = 2 * Math.PI * kh / Math.max(Completion.LEAST_RESISTANCE, resistance);
    }

    /** Returns the index in m³; zero if the bore does not touch this part of the cell. */
    double index() {
        return index;
    }

    /** Returns the point of the bore beside the cell's centre. */
    double[] point() {
        return point;
    }

    /** Returns whether the formula gave no positive resistance. */
    boolean tooWide() {
        return tooWide;
    }

    /** Returns the permeabilities along i, j and k. Unless fluxes are two-point, the tensor was turned with the cell. */
    private static double[] alongGrid(PorousMedium medium, RockFactors factors, int cell, double[][] edges) {
        double[] k =
                Arrays.copyOfRange(medium.permeability(), PorousMedium.ENTRIES * cell, PorousMedium.ENTRIES * cell + 3);
        if (!factors.twoPoint() && GridAxes.own(medium.mesh())) {
            double trace = k[0] + k[1] + k[2];
            double overlap = Tensors.dot(edges[0], 0, edges[1], 0) / Tensors.dot(edges[0], 0, edges[0], 0);
            double[][] frame = {edges[0], new double[3]};
            Arrays.setAll(frame[1], axis -> edges[1][axis] - overlap * edges[0][axis]);
            for (int axis = 0; axis < 2; axis++) {
                k[axis] = medium.permeability(cell, frame[axis], 0, frame[axis], 0)
                        / Tensors.dot(frame[axis], 0, frame[axis], 0);
            }
            k[2] = Math.max(0, trace - k[0] - k[1]);
        }
        return k;
    }

    /** Returns the vectors between the middles of opposite sides. */
    private static double[][] edges(Mesh mesh, int cell) {
        double[][] edges = new double[3][3];
        int corners = 1 << mesh.dimension();
        edges[2][2] = mesh.dimension() == 2 ? mesh.thickness() : 0;
        for (int corner = 0; corner < corners; corner++) {
            for (int edge = 0; edge < mesh.dimension(); edge++) {
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    edges[edge][axis] += (4.0 * (corner >> edge & 1) - 2)
                            / corners
                            * mesh.coordinate(mesh.vertex(cell, corner), axis);
                }
            }
        }
        return edges;
    }

    /** Returns the way from a cell's centre to a point, in multiples of its edges, by Cramer's rule. */
    private static double[] inEdges(Mesh mesh, int cell, double[][] edges, double[] point) {
        double[] way = new double[3];
        Arrays.setAll(way, axis -> point[axis] - mesh.centres()[3 * cell + axis]);
        double[] multiples = new double[3];
        Arrays.setAll(
                multiples,
                i -> triple(way, edges[(i + 1) % 3], edges[(i + 2) % 3]) / triple(edges[0], edges[1], edges[2]));
        return multiples;
    }

    private static double triple(double[] a, double[] b, double[] c) {
        return a[0] * (b[1] * c[2] - b[2] * c[1])
                + a[1] * (b[2] * c[0] - b[0] * c[2])
                + a[2] * (b[0] * c[1] - b[1] * c[0]);
    }
}
