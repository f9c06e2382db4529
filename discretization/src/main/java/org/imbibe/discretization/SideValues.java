package org.imbibe.discretization;

import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** A cursor over the quadrature points of faces, seen from one side. The two sides of a face list its points alike. */
public final class SideValues extends ShapeValues {
    private final Faces faces;
    /** By congruence class plus one, then by placement. */
    private final ShapeTable[][] tables;

    private int side;

    /** Makes a cursor whose rule is exact to the given degree. */
    public SideValues(Mesh mesh, int degree, int exactness) {
        super(mesh, degree, exactness);
        faces = mesh.faces();
        tables = new ShapeTable[mesh.congruenceClasses() + 1][];
    }

    /** Moves to a side: twice its face, plus 1 for the outer cell. */
    public void at(int side) {
        this.side = side;
        cell = (side & 1) == 0 ? faces.inner()[side >> 1] : faces.outer()[side >> 1];
        int row = mesh.congruenceClass(cell) + 1;
        int placement = faces.placements()[side];
        if (tables[row] == null) {
            tables[row] = new ShapeTable[faces.placementCount()];
        }
        boolean fresh = tables[row][placement] == null;
        if (fresh) {
            tables[row][placement] = ShapeTable.onFace(faces.placement(placement), degree, exactness);
        }
        table = tables[row][placement];
        if (fresh || row == 0) {
            map.atShapeOf(cell);
            table.map(map, CellMapping.affine(mesh, cell));
        }
    }

    /** Returns the side that the cursor is at. */
    public int side() {
        return side;
    }

    /** Returns the face that the cursor is at. */
    public int face() {
        return side >> 1;
    }

    /** Returns a component of the face's unit normal at a point. From either side, it points out of the inner cell. */
    public double normal(int q, int axis) {
        return (side & 1) == 0 ? table.normals[3 * q + axis] : -table.normals[3 * q + axis];
    }
}
