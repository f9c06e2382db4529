package org.imbibe.mesh.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Sorts cells along a Morton curve through their middles, with the axes scaled so that the mean cell is a cube. */
final class MortonOrder {
    private static final int BITS = 21;

    private MortonOrder() {}

    private record Keyed(long key, int[] vertexSet, MeshElement cell) implements Comparable<Keyed> {
        @Override
        public int compareTo(Keyed other) {
            return key != other.key ? Long.compare(key, other.key) : Arrays.compare(vertexSet, other.vertexSet);
        }
    }

    /** Returns the cells in order. Format 2.2 repeats a cell for each of its groups, and such copies become one. */
    static List<MeshElement> sort(ElementList elements, BoundingBox bounds) {
        double[] scale = scale(elements, bounds);
        List<Keyed> keyed = new ArrayList<>(elements.cells().size());
        for (MeshElement cell : elements.cells()) {
            BoundingBox box = BoundingBox.of(List.of(cell), elements.coordinates());
            long key = 0;
            for (int axis = 0; axis < elements.dimension(); axis++) {
                long step = (long) (scale[axis] * (box.low()[axis] - bounds.low()[axis] + box.width(axis) / 2));
                for (int bit = 0; bit < BITS; bit++) {
                    key |= (step >> bit & 1) << 3 * bit + axis;
                }
            }
            int[] vertexSet = cell.vertices().clone();
            Arrays.sort(vertexSet);
            keyed.add(new Keyed(key, vertexSet, cell));
        }
        Collections.sort(keyed);
        List<MeshElement> sorted = new ArrayList<>(keyed.size());
        for (int i = 0; i < keyed.size(); i++) {
            MeshElement cell = keyed.get(i).cell;
            if (i > 0 && keyed.get(i).compareTo(keyed.get(i - 1)) == 0) {
                MeshElement first = sorted.remove(sorted.size() - 1);
                List<String> groups = Stream.concat(first.groups().stream(), cell.groups().stream())
                        .distinct()
                        .toList();
                cell = new MeshElement(first.tag(), first.line(), first.vertices(), groups);
            }
            sorted.add(cell);
        }
        return sorted;
    }

    /** Returns the steps of the curve in a metre along each axis. */
    private static double[] scale(ElementList elements, BoundingBox bounds) {
        double[] widths = new double[elements.dimension()];
        for (MeshElement cell : elements.cells()) {
            BoundingBox box = BoundingBox.of(List.of(cell), elements.coordinates());
            for (int axis = 0; axis < widths.length; axis++) {
                widths[axis] += box.width(axis);
            }
        }
        double longest = 0;
        for (int axis = 0; axis < widths.length; axis++) {
            longest = Math.max(longest, bounds.width(axis) / widths[axis]);
        }
        double[] scale = new double[widths.length];
        for (int axis = 0; axis < widths.length; axis++) {
            scale[axis] = ((1 << BITS) - 1) / (longest * widths[axis]);
        }
        return scale;
    }
}
