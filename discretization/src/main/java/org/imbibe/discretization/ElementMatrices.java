package org.imbibe.discretization;

import java.util.Arrays;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Nodes;

/**
 * The integrals of an incomplete interior penalty form over each of this process's cells and each face between cells:
 *
 * <pre>(c p, w) + (A∇p, ∇w) + ⟨−{A∇p}·n + σ [p] + known, [w]⟩ = load(w)</pre>
 *
 * The caller sets every cell and every such face, from any threads, and then calls {@link #addTo}. Only the constants
 * jump, so a face enters only the equations of its two cells.
 */
public final class ElementMatrices {
    private static final int GRAIN = 256;

    private final EgSpace space;
    private final Faces faces;
    private final NodeIncidence incidence;
    private final int stride;
    private final int triangle;
    /** The place in a triangle of entry (i, j), at (stride + 1) · i + j. */
    private final int[] places;

    /** For each cell a lower triangle, whose last function, after the Lagrange ones, is the constant −1. */
    final double[] matrices;
    /** For each side, ∫ ∇φ_i·A n times the side's weight in the mean. */
    final double[] slopes;

    private final double[] load;
    private final double[] penalties;
    private final double[] known;

    /** Makes room for the integrals of a space of degree 1 or 2. */
    public ElementMatrices(EgSpace space) {
        this.space = space;
        faces = space.mesh().faces();
        incidence = new NodeIncidence(space);
        stride = CellPolynomials.stride(space.mesh(), space.degree());
        triangle = ShapeOperators.lower(stride + 1, 0);
        places = new int[(stride + 1) * (stride + 1)];
        Arrays.setAll(places, k -> {
            int i = k / (stride + 1);
            int j = k % (stride + 1);
            return ShapeOperators.lower(Math.max(i, j), Math.min(i, j));
        });
        matrices = new double[Math.multiplyExact(triangle, space.mesh().cells())];
        slopes = new double[Math.multiplyExact(2 * stride, faces.interior())];
        load = new double[stride * space.mesh().cells()];
        penalties = new double[faces.interior()];
        known = new double[faces.interior()];
    }

    /** Returns the load on each Lagrange function of each cell, laid out as a {@link CellPolynomials}, to be written. */
    public double[] load() {
        return load;
    }

    /** Sets a cell in which c is constant, and A a constant multiple of the identity. */
    public void setCell(CellValues at, double storage, double diffusivity) {
        double[] integrals = at.table.operators.integrals();
        int first = triangle * at.cell;
        for (int k = 0, count = integrals.length / 2; k < count; k++) {
            matrices[first + k] = storage * integrals[k] + diffusivity * integrals[count + k];
        }
    }

    /**
     * Sets a cell in which c is constant, and A a tensor times a factor at each point.
     *
     * @param tensors the entries xx, yy, zz, xy, yz and xz of each cell
     */
    public void setCell(CellValues at, double storage, double[] factors, double[] tensors) {
        ShapeOperators operators = at.table.operators;
        int first = triangle * at.cell;
        int k = 6 * at.cell;
        boolean flat = at.mesh.dimension() == 2;
        boolean isotropic = tensors[k] == tensors[k + 1] && (flat || tensors[k] == tensors[k + 2]);
        if (storage == 0) {
            Arrays.fill(matrices, first, first + triangle, 0);
        } else {
            setCell(at, storage, 0);
        }
        if (isotropic) {
            operators.stiffness(ShapeOperators.ISOTROPIC).addProduct(tensors[k], factors, 0, 0, matrices, first);
        }
        for (int entry = isotropic ? 3 : 0; entry < 6; entry++) {
            if (tensors[k + entry] != 0) {
                operators.stiffness(entry).addProduct(tensors[k + entry], factors, 0, 0, matrices, first);
            }
        }
    }

    /** Sets a side on which A is a constant multiple of the identity, given that times the side's weight in the mean. */
    public void setSide(SideValues at, double diffusivity) {
        double[] integrals = at.table.operators.integrals();
        double factor = (at.side() & 1) == 0 ? diffusivity : -diffusivity;
        for (int i = 0, first = stride * at.side(); i < integrals.length; i++) {
            slopes[first + i] = factor * integrals[i];
        }
    }

    /** Sets a side on which A is a tensor times a factor at each point, and whose weight in the mean is a half. */
    public void setSide(Conormal at, double[] factors) {
        at.moments(0.5, factors, slopes, stride * at.side());
    }

    /** Sets the integrals over a face of σ, and of the known flux out of its inner cell. */
    public void setFace(int face, double penalty, double flux) {
        penalties[face] = penalty;
        known[face] = flux;
    }

    int triangle() {
        return triangle;
    }

    /** Adds everything to a system of this space. Each row is summed by one thread, in an order that is always the same. */
    public void addTo(EgSystem system) {
        int firstCell = space.ofCell(0);
        int cells = space.mesh().cells();
        Loops.split(space.mesh().workers(), space.size(), GRAIN, () -> new RowSums(space.size()), (from, to, sums) -> {
            for (int row = from; row < to; row++) {
                if (incidence.start[row] < incidence.start[row + 1]) {
                    addNodeRow(row, sums, system);
                } else if (row >= firstCell && row < firstCell + cells) {
                    addCellRow(row - firstCell, row, sums, system);
                    addFaceSlopes(row - firstCell, row, sums, system);
                }
            }
        });
    }

    private void addNodeRow(int row, RowSums sums, EgSystem system) {
        double right = 0;
        for (int k = incidence.start[row]; k < incidence.start[row + 1]; k++) {
            int cell = incidence.cells[k];
            addLocalRow(cell, incidence.locals[k], incidence.weights[k], sums);
            right += incidence.weights[k] * load[stride * cell + incidence.locals[k]];
        }
        system.addRight(row, right);
        system.addSymmetric(row, sums);
    }

    private void addCellRow(int cell, int row, RowSums sums, EgSystem system) {
        int size = incidence.sizes[cell];
        if (matrices[triangle * cell + ShapeOperators.lower(size, size)] != 0) {
            addLocalRow(cell, size, 1, sums);
        }
        double right = 0;
        for (int i = 0; i < size; i++) {
            right -= load[stride * cell + i];
        }
        int[] sides = faces.sides();
        int[] inner = faces.inner();
        int[] outer = faces.outer();
        double diagonal = 0;
        for (int k = faces.start()[cell], end = faces.start()[cell + 1]; k < end; k++) {
            int face = sides[k] >> 1;
            if (face < known.length) {
                diagonal += penalties[face];
                sums.add(space.ofCell(inner[face] + outer[face] - cell), -penalties[face]);
                right += (1 - 2 * (sides[k] & 1)) * known[face];
            }
        }
        sums.add(row, diagonal);
        system.addRight(row, right);
        system.addSymmetric(row, sums);
    }

    private void addLocalRow(int cell, int i, double weight, RowSums sums) {
        int[] unknowns = incidence.unknowns;
        int size = incidence.sizes[cell];
        int first = triangle * cell;
        int row = (stride + 1) * i;
        for (int j = 0; j < size; j++) {
            add(unknowns[stride * cell + j], weight * matrices[first + places[row + j]], sums);
        }
        double constant = matrices[first + places[row + size]];
        if (constant != 0) {
            sums.add(space.ofCell(cell), weight * constant);
        }
    }

    private void addFaceSlopes(int cell, int row, RowSums sums, EgSystem system) {
        int[] sides = faces.sides();
        int[] unknowns = incidence.unknowns;
        int from = faces.start()[cell];
        int to = faces.start()[cell + 1];
        for (int j = 0; j < incidence.sizes[cell]; j++) {
            double own = 0;
            for (int k = from; k < to; k++) {
                own += sides[k] >> 1 < known.length ? (1 - 2 * (sides[k] & 1)) * slopes[stride * sides[k] + j] : 0;
            }
            add(unknowns[stride * cell + j], own, sums);
        }
        for (int k = from; k < to; k++) {
            int face = sides[k] >> 1;
            if (face < known.length) {
                int other = faces.inner()[face] + faces.outer()[face] - cell;
                int first = stride * (sides[k] ^ 1);
                double sign = 1 - 2 * (sides[k] & 1);
                for (int j = 0, size = incidence.sizes[other]; j < size; j++) {
                    add(unknowns[stride * other + j], sign * slopes[first + j], sums);
                }
            }
        }
        system.addRemainder(row, sums);
    }

    private void add(int unknown, double amount, RowSums sums) {
        if (unknown >= 0) {
            sums.add(unknown, amount);
        } else {
            addToParents(~unknown, amount, sums);
        }
    }

    private void addToParents(int hanging, double amount, RowSums sums) {
        Nodes nodes = space.nodes();
        for (int k = nodes.parentStart()[hanging]; k < nodes.parentStart()[hanging + 1]; k++) {
            sums.add(space.ofNode(nodes.parents()[k]), nodes.weights()[k] * amount);
        }
    }
}
