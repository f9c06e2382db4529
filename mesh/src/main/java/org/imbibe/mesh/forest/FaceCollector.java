package org.imbibe.mesh.forest;

import org.imbibe.mesh.geometry.IntList;
import org.imbibe.mesh.geometry.ReferenceCell;

/** The faces that one thread finds along a stretch of the curve. Of two equal cells, the earlier is the inner. */
final class FaceCollector {
    final FacePlacements placements = new FacePlacements();
    final IntList inner;
    final IntList outer;

    /** The placement of each face in its inner cell, plus 2^16 times that in its outer one. */
    final IntList placed;

    private final ElementHierarchy hierarchy;
    private final FaceNeighbours neighbours;
    private final int owned;
    private final boolean cartesian;
    private final byte allParts;

    /** Shared by all runs: for each face of each cell, a bit for each of its 2 or 4 parts that meets another cell. */
    private final byte[] covered;

    /** Pairs of an index into {@link #covered} and a bit to set there. */
    private final IntList parts = new IntList(0);

    /** The placements of the last conforming face at each face of the reference cell. In a box they never change. */
    private final int[] lastPair;

    FaceCollector(ForestTopology topology, FaceNeighbours neighbours, byte[] covered, int expected) {
        Forest forest = topology.forest;
        this.neighbours = neighbours;
        this.covered = covered;
        hierarchy = topology.hierarchy;
        owned = forest.own.count();
        cartesian = forest.coarse.cells().isPresent();
        allParts = (byte) (forest.coarse.dimension() == 2 ? 0b11 : 0b1111);
        lastPair = new int[neighbours.stride];
        inner = new IntList(expected);
        outer = new IntList(expected);
        placed = new IntList(expected);
    }

    /** Adds the faces between cells of which an element, if it is a leaf, is the inner. */
    void addInterior(int element) {
        if (hierarchy.cellOf[element] < 0) {
            return;
        }
        ReferenceCell reference = hierarchy.reference(element);
        for (int face = 0; face < reference.faces; face++) {
            int other = neighbours.element(element, face);
            if (other > element && hierarchy.cellOf[other] >= 0) {
                addConforming(element, face, other, reference);
            } else if (other < 0 && hierarchy.parent[element] >= 0) {
                addHanging(element, face, reference);
            }
        }
    }

    /** Notes the parts of large cells' faces that were met. Several runs may meet one face, so they take turns at this. */
    void coverParts() {
        for (int i = 0; i < parts.size(); i += 2) {
            covered[parts.get(i)] |= (byte) parts.get(i + 1);
        }
    }

    private void addConforming(int element, int face, int other, ReferenceCell reference) {
        int cell = hierarchy.cellOf[element];
        int otherCell = hierarchy.cellOf[other];
        int otherFace = neighbours.face(element, face);
        covered[neighbours.stride * cell + face] = allParts;
        covered[neighbours.stride * otherCell + otherFace] = allParts;
        if (cell >= owned && otherCell >= owned) {
            return;
        }
        if (!cartesian || lastPair[face] == 0) {
            int[] corners = reference.faceCorners[face];
            int[] candidates = hierarchy.reference(other).faceCorners[otherFace];
            int outline = 0;
            for (int i = 0; i < corners.length; i++) {
                outline |= spanIn(other, candidates, element, corners[i]) << 8 * i;
            }
            lastPair[face] = pair(reference, face, other, outline);
        }
        add(cell, otherCell, lastPair[face]);
    }

    private void addHanging(int element, int face, ReferenceCell reference) {
        int parent = hierarchy.parent[element];
        int parentFace = reference.parentFace[hierarchy.child[element]][face];
        int other = parentFace < 0 ? -1 : neighbours.element(parent, parentFace);
        if (other < 0 || hierarchy.cellOf[other] < 0) {
            return;
        }
        int otherFace = neighbours.face(parent, parentFace);
        int[] candidates = hierarchy.reference(other).faceCorners[otherFace];
        int[] corners = reference.faceCorners[face];
        int outline = 0;
        for (int i = 0; i < corners.length; i++) {
            for (int end : reference.spanCorners[reference.childPoints[hierarchy.child[element]][corners[i]]]) {
                outline |= spanIn(other, candidates, parent, end) << 8 * i;
            }
        }
        int cell = hierarchy.cellOf[element];
        int otherCell = hierarchy.cellOf[other];
        covered[neighbours.stride * cell + face] = allParts;
        parts.add(neighbours.stride * otherCell + otherFace);
        parts.add(reference == ReferenceCell.ROW ? allParts : part(candidates, outline));
        if (cell < owned || otherCell < owned) {
            add(cell, otherCell, pair(reference, face, other, outline));
        }
    }

    /** Returns the bit of that corner of one element, among some candidates, which is a given corner of another. */
    private int spanIn(int target, int[] candidates, int element, int corner) {
        int vertex = hierarchy.corners[hierarchy.stride * element + corner];
        int span = 0;
        for (int candidate : candidates) {
            span |= hierarchy.corners[hierarchy.stride * target + candidate] == vertex ? 1 << candidate : 0;
        }
        return span;
    }

    /** Returns the bit of a part of a face: that of the corner which it has, or the last for a triangle's middle. */
    private static int part(int[] faceCorners, int outline) {
        for (int i = 0; i < faceCorners.length; i++) {
            for (int k = 0; k < faceCorners.length; k++) {
                if (FacePlacements.span(outline, k) == 1 << faceCorners[i]) {
                    return 1 << i;
                }
            }
        }
        return 1 << 3;
    }

    private int pair(ReferenceCell reference, int face, int other, int otherOutline) {
        return placements.number(reference, outline(reference, face))
                | placements.number(hierarchy.reference(other), otherOutline) << 16;
    }

    /** Adds what is left of a cell's faces, once all interior ones are known. */
    void addBoundary(int cell) {
        ReferenceCell reference = hierarchy.reference(hierarchy.elementOf[cell]);
        for (int face = 0; face < reference.faces; face++) {
            int parts = covered[neighbours.stride * cell + face];
            if (parts == 0) {
                add(cell, -1, placements.number(reference, outline(reference, face)));
            } else if (parts != allParts) {
                addBareParts(cell, reference, face, parts);
            }
        }
    }

    /** Adds the parts of a large cell's face from which small cells were removed. */
    private void addBareParts(int cell, ReferenceCell reference, int face, int coveredParts) {
        for (int child = 0; child < reference.children; child++) {
            for (int childFace = 0; childFace < reference.faces; childFace++) {
                int[] corners = reference.faceCorners[childFace];
                int outline = 0;
                for (int i = 0; i < corners.length; i++) {
                    outline |= reference.spans[reference.childPoints[child][corners[i]]] << 8 * i;
                }
                if (reference.parentFace[child][childFace] == face
                        && (coveredParts & part(reference.faceCorners[face], outline)) == 0) {
                    add(cell, -1, placements.number(reference, outline));
                }
            }
        }
    }

    /** Returns the outline of a whole face. */
    static int outline(ReferenceCell reference, int face) {
        int[] corners = reference.faceCorners[face];
        int outline = 0;
        for (int i = 0; i < corners.length; i++) {
            outline |= 1 << corners[i] + 8 * i;
        }
        return outline;
    }

    private void add(int innerCell, int outerCell, int placementPair) {
        inner.add(innerCell);
        outer.add(outerCell);
        placed.add(placementPair);
    }
}
