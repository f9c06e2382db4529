package org.imbibe.mesh;

import java.util.List;
import org.imbibe.api.parallel.Workers;

/** Lists the faces in the order of their inner cells along the curve. Of two equal cells, the earlier is the inner. */
final class FaceFinder {
    private final Forest forest;
    private final Hierarchy hierarchy;
    private final Neighbours neighbours;
    private final Placements placements = new Placements();
    private final int owned;
    private final byte allParts;

    /** For each face of each cell, a bit for each of its 2 or 4 parts that lies against another cell. */
    private final byte[] covered;

    private final IntList inner;
    private final IntList outer;

    /** The placement of each face in its inner cell, plus 2^16 times that in its outer one. */
    private final IntList placed;

    FaceFinder(Forest forest, Neighbours neighbours) {
        this.forest = forest;
        this.neighbours = neighbours;
        hierarchy = forest.hierarchy;
        owned = forest.own.count();
        allParts = (byte) (forest.coarse.dimension() == 2 ? 0b11 : 0b1111);
        covered = new byte[neighbours.stride * forest.halo.size()];
        int expected = covered.length / 2 + covered.length / 12;
        inner = new IntList(expected);
        outer = new IntList(expected);
        placed = new IntList(expected);
    }

    FaceTable find(double thickness, Workers workers) {
        for (int element = 0; element < hierarchy.elements; element++) {
            if (hierarchy.cellOf[element] >= 0) {
                addInterior(element);
            }
        }
        int interior = inner.size();
        for (int cell = 0; cell < owned; cell++) {
            addBoundary(cell);
        }
        FaceTable table = tabulate(interior);
        listSides(table);
        workers.split(table.count(), 4096, (from, to, worker) -> {
            FaceGeometry geometry = new FaceGeometry(hierarchy, table, thickness);
            for (int face = from; face < to; face++) {
                geometry.measure(face, placements.outline(table.placements()[2 * face]));
            }
        });
        return table;
    }

    private void addInterior(int element) {
        ReferenceCell reference = hierarchy.reference(element);
        int parent = hierarchy.parent[element];
        for (int face = 0; face < reference.faces; face++) {
            int other = neighbours.element(element, face);
            if (other > element && hierarchy.cellOf[other] >= 0) {
                int otherFace = neighbours.face(element, face);
                int outline = 0;
                int[] corners = reference.faceCorners[face];
                int[] candidates = hierarchy.reference(other).faceCorners[otherFace];
                for (int i = 0; i < corners.length; i++) {
                    outline |= spanIn(other, candidates, element, corners[i]) << 8 * i;
                }
                join(element, face, other, otherFace, outline, allParts);
            } else if (other < 0 && parent >= 0) {
                addHanging(element, face, reference);
            }
        }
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
        join(element, face, other, otherFace, outline, part(candidates, outline));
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
                if (Placements.span(outline, k) == 1 << faceCorners[i]) {
                    return 1 << i;
                }
            }
        }
        return 1 << 3;
    }

    private void join(int element, int face, int other, int otherFace, int otherOutline, int otherParts) {
        int cell = hierarchy.cellOf[element];
        int otherCell = hierarchy.cellOf[other];
        covered[neighbours.stride * cell + face] = allParts;
        covered[neighbours.stride * otherCell + otherFace] |= (byte) otherParts;
        if (cell < owned || otherCell < owned) {
            ReferenceCell reference = hierarchy.reference(element);
            int outerPlacement = placements.number(hierarchy.reference(other), otherOutline);
            add(cell, otherCell, placements.number(reference, outline(reference, face)) | outerPlacement << 16);
        }
    }

    private void addBoundary(int cell) {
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

    private static int outline(ReferenceCell reference, int face) {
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

    private FaceTable tabulate(int interior) {
        int count = inner.size();
        List<Faces.Placement> described = placements.described();
        short[] ofSides = new short[2 * count];
        int[] start = new int[owned + 1];
        byte[] rootFaces = new byte[count - interior];
        for (int face = 0; face < count; face++) {
            ofSides[2 * face] = (short) placed.get(face);
            ofSides[2 * face + 1] = (short) (placed.get(face) >> 16);
            if (inner.get(face) < owned) {
                start[inner.get(face)]++;
            }
            if (face >= interior) {
                int local = described.get(ofSides[2 * face]).localFace();
                rootFaces[face - interior] = (byte) hierarchy.rootFace(hierarchy.elementOf[inner.get(face)], local);
            } else if (outer.get(face) < owned) {
                start[outer.get(face)]++;
            }
        }
        for (int cell = 0; cell < owned; cell++) {
            start[cell + 1] += start[cell];
        }
        return new FaceTable(
                interior,
                inner.toArray(),
                outer.toArray(),
                new double[count],
                new double[3 * count],
                new double[3 * count],
                start,
                new int[start[owned]],
                ofSides,
                described,
                rootFaces);
    }

    /** Fills each cell's sides from the end, which turns the ends in {@code start} into beginnings. */
    private void listSides(FaceTable table) {
        int[] start = table.start();
        for (int side = 2 * table.count() - 1; side >= 0; side--) {
            int cell = ((side & 1) == 0 ? table.inner() : table.outer())[side >> 1];
            if (cell >= 0 && cell < owned) {
                table.sides()[--start[cell]] = side;
            }
        }
    }
}
