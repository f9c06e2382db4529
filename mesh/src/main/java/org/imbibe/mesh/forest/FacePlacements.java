package org.imbibe.mesh.forest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.imbibe.mesh.Faces.Placement;
import org.imbibe.mesh.geometry.IntList;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * Numbers the placements of faces as they are met. A placement is given by an <em>outline</em>: the span of the cell's
 * corners at each corner of the face, one to a byte.
 */
final class FacePlacements {
    /** Well over the 240 placements that a hexahedron has. */
    private static final int SLOT_BITS = 11;

    private final long[] keys = new long[1 << SLOT_BITS];
    private final short[] numbers = new short[1 << SLOT_BITS];
    private final List<Placement> described = new ArrayList<>();
    private final IntList outlines = new IntList(0);

    /** Returns the span at one corner of an outline. */
    static int span(int outline, int corner) {
        return outline >> 8 * corner & 0xFF;
    }

    int number(ReferenceCell cell, int outline) {
        long key = (long) cell.corners << 32 | Integer.toUnsignedLong(outline);
        int slot = (int) (key * 0x9E3779B97F4A7C15L >>> 64 - SLOT_BITS);
        while (keys[slot] != key) {
            if (keys[slot] == 0) {
                keys[slot] = key;
                numbers[slot] = (short) described.size();
                described.add(describe(cell, outline));
                outlines.add(outline);
            } else {
                slot = (slot + 1) % keys.length;
            }
        }
        return numbers[slot];
    }

    /** Returns the number here of each placement of another numbering. */
    int[] adopt(FacePlacements others) {
        int[] adopted = new int[others.described.size()];
        Arrays.setAll(
                adopted, i -> number(ReferenceCell.of(others.described.get(i).shape()), others.outline(i)));
        return adopted;
    }

    int outline(int number) {
        return outlines.get(number);
    }

    List<Placement> described() {
        return List.copyOf(described);
    }

    private static Placement describe(ReferenceCell cell, int outline) {
        double[] corners = new double[3 * cell.faceCorners[0].length];
        int face = 0;
        for (int corner = 0; corner < corners.length / 3; corner++) {
            System.arraycopy(cell.mean(span(outline, corner)), 0, corners, 3 * corner, 3);
            face |= span(outline, corner);
        }
        return new Placement(cell.shape, cell.faceOfSpan(face), corners);
    }
}
