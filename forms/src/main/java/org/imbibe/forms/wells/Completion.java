package org.imbibe.forms.wells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.discretization.AllGather;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.wells.Well;

/**
 * The connections of one well to the cells of all processes, from the top down.
 *
 * <p>The well draws on the cells that a cylinder a little wider than its bore passes through. So it may lie on a face,
 * an edge or the boundary, and cells may be smaller than the bore. Each cell's equivalent radius is the geometric mean
 * of its distances to the cells beside it, its distance to itself being its {@link EquivalentRadius}.
 *
 * @param datum x, y and z of the bottom-hole pressure
 */
record Completion(List<Connection> connections, double[] datum) {
    /** The cylinder's radius over the bore's; wide enough to keep every equivalent radius outside the bore. */
    private static final double WIDER = 1.5;
    /** The least logarithm of an equivalent radius over the bore's, for a bore that is too wide for the rock. */
    static final double LEAST_RESISTANCE = 0.05;

    /** All processes call this together. */
    static Completion of(
            PorousMedium medium, BoundaryConditions boundaries, String name, Well well, EquivalentRadius radius) {
        Mesh mesh = medium.mesh();
        Communicator communicator = medium.mesh().halo().communicator();
        double bore = well.radius() * Math.exp(-well.skin());
        List<CellIntersection> crossings = crossings(medium.mesh(), well, WIDER * bore);
        double[] own = crossings.stream()
                .flatMapToDouble(c -> Piece.of(mesh, c, well.position()).numbers())
                .toArray();
        AllGather gathered = AllGather.of(communicator, own);
        List<Piece> pieces = IntStream.range(0, gathered.values().length / Piece.NUMBERS)
                .mapToObj(k -> Piece.read(gathered.values(), Piece.NUMBERS * k))
                .toList();
        int first = gathered.from() / Piece.NUMBERS;
        double[] indices = new double[pieces.size()];
        for (int k = 0; k < crossings.size(); k++) {
            indices[first + k] =
                    index(medium, boundaries, well, crossings.get(k).cell(), pieces.get(first + k), pieces, radius);
        }
        communicator.sum(indices);
        List<Connection> connections = new ArrayList<>();
        for (int k = 0; k < indices.length; k++) {
            if (indices[k] > 0) {
                int cell = gathered.own(Piece.NUMBERS * k)
                        ? crossings.get(k - first).cell()
                        : -1;
                connections.add(
                        new Connection(cell, indices[k], point(well, pieces.get(k).elevation), Field.constant(1)));
            }
        }
        if (connections.isEmpty()) {
            throw new InputException(
                    "well." + name + ".position",
                    "well " + name + " at (" + well.position()[0] + ", " + well.position()[1]
                            + ") lies outside the rock: no cell there has both pores and horizontal permeability");
        }
        connections.sort(Comparator.comparingDouble(connection -> -connection.point[2]));
        return new Completion(connections, point(well, mesh.dimension() == 2 ? 0 : datum(pieces)));
    }

    private static double[] point(Well well, double elevation) {
        return new double[] {well.position()[0], well.position()[1], elevation};
    }

    /** Returns nothing if the axis misses the rock. Narrows the cylinder while much of it lies outside. */
    private static List<CellIntersection> crossings(Mesh mesh, Well well, double radius) {
        double axis = 1e-6 * well.radius() + 1e-12 * Math.hypot(well.position()[0], well.position()[1]);
        int[] near = CellIntersection.near(mesh, well.position(), Math.max(radius, axis));
        List<CellIntersection> atAxis = CellIntersection.of(mesh, near, well.position(), axis);
        double full = length(mesh, atAxis);
        for (double ring = radius; full > 0 && ring > axis; ring /= 2) {
            List<CellIntersection> crossings = CellIntersection.of(mesh, near, well.position(), ring);
            if (length(mesh, crossings) > 0.6 * full) {
                return crossings;
            }
        }
        return atAxis;
    }

    private static double length(Mesh mesh, List<CellIntersection> crossings) {
        return mesh.halo()
                .communicator()
                .sum(crossings.stream().mapToDouble(CellIntersection::length).sum());
    }

    /** The middle of the well's top cell before any refinement, so that refinement does not move it. */
    private static double datum(List<Piece> pieces) {
        Piece top = Collections.max(pieces, Comparator.comparingDouble(Piece::high));
        double bottom = pieces.stream().mapToDouble(Piece::low).min().orElseThrow();
        return top.high - Math.min(top.high - bottom, Math.scalb(top.high - top.low, (int) top.level)) / 2;
    }

    /** Peaceman's 2π k h / (ln(r_eq / r_w) + skin), for the cell's share of the circumference. */
    private static double index(
            PorousMedium medium,
            BoundaryConditions boundaries,
            Well well,
            int cell,
            Piece piece,
            List<Piece> pieces,
            EquivalentRadius radius) {
        IsotropicPlane plane = IsotropicPlane.of(medium, cell);
        double[] sides = plane.sides(medium.mesh(), cell);
        double own = radius.of(medium.mesh().shape(cell), sides[0], sides[1]);
        double shares = pieces.stream().mapToDouble(piece::beside).sum();
        double open = Math.min(1, shares);
        double logarithm = 0;
        for (Piece other : pieces) {
            if (piece.beside(other) > 0) {
                logarithm += piece.beside(other) / shares * piece.logDistance(other, plane, own, open);
            }
        }
        logarithm += Math.max(0, 2 * open - 1)
                * mirrored(medium.mesh(), boundaries, well, cell, plane, piece.high - piece.low);
        double resistance = logarithm - Math.log(well.radius() * plane.boreFactor()) + well.skin();
        return 2 * Math.PI * plane.permeability() * piece.length / Math.max(LEAST_RESISTANCE, resistance);
    }

    /**
     * The mesh mirrors a well in a nearby wall as if it stood at the centre of its cell. Returns the resistance that the
     * true, nearer images add: one for each wall, and one for the corner between two.
     */
    private static double mirrored(
            Mesh mesh, BoundaryConditions boundaries, Well well, int cell, IsotropicPlane plane, double height) {
        Faces faces = mesh.faces();
        List<double[]> walls = new ArrayList<>();
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int face = faces.sides()[k] >> 1;
            if (face < faces.interior() || Math.abs(faces.normal(face, 2)) > 0.1) {
                continue;
            }
            double fromWell = 0;
            double fromCentre = 0;
            for (int axis = 0; axis < 2; axis++) {
                fromWell += faces.normal(face, axis) * (faces.centre(face, axis) - well.position()[axis]);
                fromCentre += faces.normal(face, axis) * (faces.centre(face, axis) - mesh.centre(cell, axis));
            }
            fromWell = Math.max(fromWell, well.radius());
            Boundary condition = boundaries.of(face);
            if (fromWell < fromCentre * (1 + 1e-9) && (condition == null || condition.heldPressure() == null)) {
                double nx = faces.normal(face, 0);
                double ny = faces.normal(face, 1);
                double along = faces.areas()[face] / height * plane.dot(-ny, nx, -ny, nx);
                // Half the geometric mean distance between the cell and its image, from those of one and of both
                // together.
                double apart = Math.pow(EquivalentRadius.uniform(4 * fromCentre, along), 2)
                        / EquivalentRadius.uniform(2 * fromCentre, along);
                walls.add(new double[] {apart / 2, fromWell});
            }
        }
        double sum =
                walls.stream().mapToDouble(wall -> Math.log(wall[0] / wall[1])).sum();
        if (walls.size() == 2) {
            sum += Math.log(
                    Math.hypot(walls.get(0)[0], walls.get(1)[0]) / Math.hypot(walls.get(0)[1], walls.get(1)[1]));
        }
        return sum;
    }

    /**
     * A well's link to one cell.
     *
     * @param cell the cell, or -1 if another process has it
     * @param index the rate for a unit of mobility and of drawdown, in m³
     * @param point x, y and z of the bore there
     * @param multiplier a factor on the index
     */
    record Connection(int cell, double index, double[] point, Field multiplier) {}

    /** What every process knows of a crossing and its cell. The cell's centre, x and y, is relative to the well. Its
     * source spreads over its whole height, from low to high, however little of that the well passes through.
     */
    private record Piece(double x, double y, double length, double elevation, double low, double high, double level) {
        static final int NUMBERS = 7;

        static Piece of(Mesh mesh, CellIntersection crossing, double[] position) {
            int cell = crossing.cell();
            DoubleSummaryStatistics heights = mesh.dimension() == 2
                    ? DoubleStream.of(0, mesh.thickness()).summaryStatistics()
                    : IntStream.range(0, mesh.shape(cell).vertices())
                            .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), 2))
                            .summaryStatistics();
            return new Piece(
                    mesh.centre(cell, 0) - position[0],
                    mesh.centre(cell, 1) - position[1],
                    crossing.length(),
                    crossing.elevation(),
                    heights.getMin(),
                    heights.getMax(),
                    mesh.level(cell));
        }

        static Piece read(double[] numbers, int at) {
            return new Piece(
                    numbers[at],
                    numbers[at + 1],
                    numbers[at + 2],
                    numbers[at + 3],
                    numbers[at + 4],
                    numbers[at + 5],
                    numbers[at + 6]);
        }

        DoubleStream numbers() {
            return DoubleStream.of(x, y, length, elevation, low, high, level);
        }

        /** Returns the share of the circumference that another piece has over this one's height. */
        double beside(Piece other) {
            double overlap = Math.min(high, other.high) - Math.max(low, other.low);
            return Math.max(0, overlap) / (high - low) * other.length / (other.high - other.low);
        }

        /**
         * Returns the logarithm of the distance to another piece, which is never less than the cell's own radius. Where
         * rock fills only a share of the circle, the map z ↦ z^(1/share) opens that sector into the whole plane.
         */
        double logDistance(Piece other, IsotropicPlane plane, double own, double share) {
            double mine = Math.sqrt(plane.dot(x, y, x, y));
            double theirs = Math.sqrt(plane.dot(other.x, other.y, other.x, other.y));
            double unit = Math.max(own, Math.max(mine, theirs));
            double angle = Math.atan2(x * other.y - y * other.x, plane.dot(x, y, other.x, other.y));
            double a = Math.pow(mine / unit, 1 / share);
            double b = Math.pow(theirs / unit, 1 / share);
            double squared = a * a + b * b - 2 * a * b * Math.cos(angle / share);
            double least = own / unit / share;
            return Math.log(unit) + share * Math.log(squared * squared + Math.pow(least, 4)) / 4;
        }
    }
}
