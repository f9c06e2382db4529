package org.imbibe.discretization;

import org.imbibe.api.output.Shape;
import org.imbibe.mesh.Mesh;

/** A cursor over the quadrature points inside cells. */
public final class CellValues extends ShapeValues {
    private final ShapeTable[] byClass;
    private final ShapeTable[] byShape = new ShapeTable[4];

    /** Makes a cursor whose rule is exact to the given degree; twice the degree of the functions is usual. */
    public CellValues(Mesh mesh, int degree, int exactness) {
        super(mesh, degree, exactness);
        byClass = new ShapeTable[mesh.congruenceClasses()];
    }

    /** Moves to a cell or ghost. */
    public void at(int cell) {
        this.cell = cell;
        int congruence = mesh.congruenceClass(cell);
        if (congruence >= 0 && byClass[congruence] != null) {
            table = byClass[congruence];
            return;
        }
        Shape shape = mesh.shape(cell);
        ShapeTable[] tables = congruence >= 0 ? byClass : byShape;
        int key = congruence >= 0 ? congruence : ReferenceElement.number(shape);
        if (tables[key] == null) {
            tables[key] = ShapeTable.onCell(ReferenceElement.of(shape, degree), exactness);
        }
        table = tables[key];
        map.atShapeOf(cell);
        table.map(map, CellMapping.affine(mesh, cell));
    }
}
