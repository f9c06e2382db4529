package org.imbibe.discretization;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.imbibe.api.output.Shape;
import org.imbibe.mesh.Mesh;

/** A cursor over the quadrature points inside cells. */
public final class CellValues extends ShapeValues {
    private final AtomicReferenceArray<ShapeTable> byClass;
    private final ShapeTable[] byShape = new ShapeTable[4];

    /** Makes a cursor whose rule is exact to the given degree; twice the degree of the functions is usual. */
    public CellValues(Mesh mesh, int degree, int exactness) {
        super(mesh, degree, exactness);
        byClass = new AtomicReferenceArray<>(mesh.congruenceClasses());
    }

    private CellValues(CellValues original) {
        super(original.mesh, original.degree, original.exactness, original.table);
        byClass = original.byClass;
    }

    /** Returns a cursor for another thread or loop, which shares this one's tables of congruent cells. */
    public CellValues fork() {
        return new CellValues(this);
    }

    /** Moves to a cell or ghost. */
    public void at(int cell) {
        this.cell = cell;
        int congruence = mesh.congruenceClass(cell);
        ShapeTable known = congruence < 0 ? null : byClass.get(congruence);
        table = known != null ? known : tabulate(congruence);
    }

    /** Adds factor · ∫ U·∇φ_i to the moments from {@code to} on, given three components of U at each point from {@code from} on. */
    public void addFluxMoments(double factor, double[] vectors, int from, double[] moments, int to) {
        table.operators.fluxMoments().addProduct(factor, vectors, from, 0, moments, to);
    }

    /** Gives the values at all points of the polynomial whose moments ∫ f φ_i begin at {@code from}. */
    public void densities(double[] moments, int from, double[] result) {
        table.operators.densities().multiply(1, moments, from, 0, 0, result, 0);
    }

    private ShapeTable tabulate(int congruence) {
        Shape shape = mesh.shape(cell);
        ShapeTable made = congruence < 0 ? byShape[ReferenceElement.number(shape)] : null;
        if (made == null) {
            made = ShapeTable.onCell(ReferenceElement.of(shape, degree), exactness);
        }
        map.atShapeOf(cell);
        made.map(map, CellMapping.affine(mesh, cell));
        if (congruence < 0) {
            byShape[ReferenceElement.number(shape)] = made;
        } else {
            byClass.set(congruence, made);
        }
        return made;
    }
}
