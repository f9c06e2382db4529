package org.imbibe.discretization;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/** A cursor over the quadrature points of faces, seen from one side. The two sides of a face list its points alike. */
public final class SideValues extends ShapeValues {
    private final Faces faces;
    private final int[] inner;
    private final int[] outer;
    private final short[] placements;
    /** By congruence class, then by placement. */
    private final AtomicReferenceArray<ShapeTable> congruent;

    private final ShapeTable[] byPlacement;
    private int side;

    /** Makes a cursor whose rule is exact to the given degree. */
    public SideValues(Mesh mesh, int degree, int exactness) {
        this(
                mesh,
                degree,
                exactness,
                ShapeTable.onCell(ReferenceElement.largest(mesh, degree), 0),
                new AtomicReferenceArray<>(
                        mesh.congruenceClasses() * mesh.faces().placementCount()));
    }

    private SideValues(
            Mesh mesh, int degree, int exactness, ShapeTable table, AtomicReferenceArray<ShapeTable> congruent) {
        super(mesh, degree, exactness, table);
        faces = mesh.faces();
        inner = faces.inner();
        outer = faces.outer();
        placements = faces.placements();
        this.congruent = congruent;
        byPlacement = new ShapeTable[faces.placementCount()];
    }

    /** Returns a cursor for another thread or loop, which shares this one's tables of congruent cells. */
    public SideValues fork() {
        return new SideValues(mesh, degree, exactness, table, congruent);
    }

    /** Moves to a side: twice its face, plus 1 for the outer cell. */
    public void at(int side) {
        this.side = side;
        cell = (side & 1) == 0 ? inner[side >> 1] : outer[side >> 1];
        int congruence = mesh.congruenceClass(cell);
        ShapeTable known = congruence < 0 ? null : congruent.get(byPlacement.length * congruence + placements[side]);
        table = known != null ? known : tabulate(congruence, placements[side]);
    }

    private ShapeTable tabulate(int congruence, int placement) {
        ShapeTable made = congruence < 0 ? byPlacement[placement] : null;
        if (made == null) {
            made = ShapeTable.onFace(faces.placement(placement), degree, exactness);
        }
        map.atShapeOf(cell);
        made.map(map, CellMapping.affine(mesh, cell));
        if (congruence < 0) {
            byPlacement[placement] = made;
        } else {
            congruent.set(byPlacement.length * congruence + placement, made);
        }
        return made;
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
