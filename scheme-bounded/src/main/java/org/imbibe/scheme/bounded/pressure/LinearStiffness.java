package org.imbibe.scheme.bounded.pressure;

import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.EgSystem;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Tensors;

/** The degree-1 functions of each cell: their means, their mean gradients, and how the rock links them. */
final class LinearStiffness {
    /** Rock that is tight in some direction gets this share of its trace there, so that its nodes stay linked. */
    private static final double LEAST_PERMEABILITY = 1e-9;
    /** A mean, then a gradient. */
    private static final int NUMBERS = 4;

    private final Mesh mesh;
    private final double[] permeability;
    /** Where each cell's numbers begin in {@link #moments}. Congruent cells share theirs. */
    private final int[] momentsAt;

    private final double[] moments;
    /** Where each own cell's weights begin in {@link #links}, or -1 for a brick whose axes are those of its rock. */
    private final int[] linksAt;

    private final double[] links;

    LinearStiffness(PorousMedium medium) {
        mesh = medium.mesh();
        permeability = linked(medium);
        int corners = mesh.cornersPerCell();
        momentsAt = new int[mesh.cellsWithGhosts()];
        linksAt = new int[mesh.cells()];
        int kinds = mesh.congruenceClasses();
        int general = 0;
        for (int cell = 0; cell < momentsAt.length; cell++) {
            momentsAt[cell] =
                    NUMBERS * corners * (mesh.congruenceClass(cell) >= 0 ? mesh.congruenceClass(cell) : kinds++);
            if (cell < linksAt.length) {
                linksAt[cell] =
                        mesh.cartesian() && diagonal(permeability, cell) ? -1 : corners * (corners - 1) / 2 * general++;
            }
        }
        moments = new double[NUMBERS * corners * kinds];
        links = new double[corners * (corners - 1) / 2 * general];
        CellValues cursor = new CellValues(mesh, 1, 2);
        for (int cell = 0; cell < momentsAt.length; cell++) {
            if (moments[momentsAt[cell]] == 0) {
                cursor.at(cell);
                findMoments(cursor);
            }
            if (cell < linksAt.length && linksAt[cell] >= 0) {
                cursor.at(cell);
                findLinks(cursor);
            }
        }
    }

    double mean(int cell, int corner) {
        return moments[momentsAt[cell] + NUMBERS * corner];
    }

    /** Returns where a function's mean gradient begins in {@link #gradients}. */
    int gradientAt(int cell, int corner) {
        return momentsAt[cell] + NUMBERS * corner + 1;
    }

    double[] gradients() {
        return moments;
    }

    /** Returns the permeability that the links stand for. */
    double[] permeability() {
        return permeability;
    }

    /**
     * Adds (λ K ∇p, ∇w) over a cell. A brick takes the trapezoidal rule, which links only the ends of its edges: the
     * five- or seven-point stencil of the nodes.
     */
    void link(int cell, int[] unknowns, int count, double mobility, EgSystem system) {
        if (linksAt[cell] >= 0) {
            for (int i = 1, k = linksAt[cell]; i < count; i++) {
                for (int j = 0; j < i; j++) {
                    system.link(unknowns[i], unknowns[j], mobility * links[k++]);
                }
            }
            return;
        }
        for (int axis = 0, bit = 1; bit < count; axis++, bit *= 2) {
            double slope = moments[gradientAt(cell, 0) + axis];
            double weight = mobility
                    * permeability[PorousMedium.ENTRIES * cell + axis]
                    * mesh.volumes()[cell]
                    * slope
                    * slope
                    * count
                    / 2;
            for (int i = 0; i < count; i++) {
                if ((i & bit) == 0) {
                    system.link(unknowns[i], unknowns[i | bit], weight);
                }
            }
        }
    }

    private void findMoments(CellValues at) {
        double volume = 0;
        for (int q = 0; q < at.points(); q++) {
            volume += at.weight(q);
        }
        for (int i = 0; i < at.size(); i++) {
            moments[momentsAt[at.cell()] + NUMBERS * i] = at.means()[i];
            for (int q = 0; q < at.points(); q++) {
                for (int axis = 0; axis < 3; axis++) {
                    moments[gradientAt(at.cell(), i) + axis] += at.weight(q) / volume * at.shapeGradient(q, i, axis);
                }
            }
        }
    }

    private void findLinks(CellValues at) {
        double[] gradient = new double[3];
        double[] flux = new double[3];
        for (int q = 0; q < at.points(); q++) {
            for (int i = 1, k = linksAt[at.cell()]; i < at.size(); i++) {
                for (int axis = 0; axis < 3; axis++) {
                    gradient[axis] = at.shapeGradient(q, i, axis);
                }
                Tensors.apply(permeability, at.cell(), gradient, 0, flux);
                for (int j = 0; j < i; j++) {
                    links[k++] -= at.weight(q)
                            * (flux[0] * at.shapeGradient(q, j, 0)
                                    + flux[1] * at.shapeGradient(q, j, 1)
                                    + flux[2] * at.shapeGradient(q, j, 2));
                }
            }
        }
    }

    private static boolean diagonal(double[] k, int cell) {
        int at = PorousMedium.ENTRIES * cell;
        return k[at + 3] == 0 && k[at + 4] == 0 && k[at + 5] == 0;
    }

    /** Returns the medium's own permeability, unless some of it is singular. */
    static double[] linked(PorousMedium medium) {
        double[] given = medium.permeability();
        int dimension = medium.mesh().dimension();
        double[] linked = given;
        boolean copied = false;
        for (int at = 0; at < given.length; at += PorousMedium.ENTRIES) {
            double floor = LEAST_PERMEABILITY * (given[at] + given[at + 1] + given[at + 2]);
            if (!(Tensors.leastPivot(given, at, dimension) > floor)) {
                linked = copied ? linked : given.clone();
                copied = true;
                for (int axis = 0; axis < dimension; axis++) {
                    linked[at + axis] += floor;
                }
            }
        }
        return linked;
    }
}
