package org.imbibe.readers.eclipse;

import java.util.Arrays;

/** A block of a grid's cells. */
final class CellBox {
    private final int[] shape;
    private final int[] first = new int[3];
    private final int[] size;

    /** The whole grid. */
    CellBox(int[] shape) {
        this.shape = shape;
        this.size = shape.clone();
    }

    /** The box in six items from one on: this box if all are defaulted, and else a default is the grid's own bound. */
    CellBox read(DeckRecord record, int item) {
        CellBox box = new CellBox(shape);
        boolean given = false;
        for (int axis = 0; axis < 3; axis++) {
            int low = item + 2 * axis;
            if (record.has(low) && record.size() == low) {
                throw record.fault("the box has a lower bound without its upper one; look for a decimal comma");
            }
            given |= record.has(low) || record.has(low + 1);
            box.first[axis] = record.integer(low, 1) - 1;
            int last = record.integer(low + 1, shape[axis]);
            box.size[axis] = last - box.first[axis];
            if (box.first[axis] < 0 || last <= box.first[axis] || last > shape[axis]) {
                throw record.fault("the box does not lie within " + Deck.describe(shape) + " cells");
            }
        }
        return given ? box : this;
    }

    int count() {
        return size[0] * size[1] * size[2];
    }

    boolean isWhole() {
        return Arrays.equals(size, shape);
    }

    boolean hasSizeOf(CellBox other) {
        return Arrays.equals(size, other.size);
    }

    /** The cells in the file's order. */
    int[] cells() {
        int[] cells = new int[count()];
        int n = 0;
        for (int k = first[2]; k < first[2] + size[2]; k++) {
            for (int j = first[1]; j < first[1] + size[1]; j++) {
                for (int i = first[0]; i < first[0] + size[0]; i++) {
                    cells[n++] = i + shape[0] * (j + shape[1] * k);
                }
            }
        }
        return cells;
    }
}
