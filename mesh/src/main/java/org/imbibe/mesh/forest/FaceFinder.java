package org.imbibe.mesh.forest;

import java.util.Arrays;
import org.imbibe.api.parallel.Workers;

/** Lists the interior faces and then the boundary ones, each in the order of their inner cells along the curve. */
final class FaceFinder {
    private final ElementHierarchy hierarchy;
    private final int owned;
    private final FacePlacements placements = new FacePlacements();

    /** The runs of interior faces, and then as many of boundary faces. */
    private final FaceCollector[] runs;

    /** Where each run's faces begin, and lastly where they end. */
    private final int[] first;

    private FaceFinder(ForestTopology topology, FaceNeighbours neighbours, ThreadRanges stretches) {
        Forest forest = topology.forest;
        hierarchy = topology.hierarchy;
        owned = forest.own.count();
        runs = new FaceCollector[2 * stretches.count()];
        byte[] covered = new byte[neighbours.stride * forest.halo.size()];
        stretches.run((from, to, stretch) -> {
            FaceCollector run = new FaceCollector(topology, neighbours, covered, (to - from) / 2 * neighbours.stride);
            for (int element = from; element < to; element++) {
                run.addInterior(element);
            }
            runs[stretch] = run;
        });
        Arrays.stream(runs, 0, stretches.count()).forEach(FaceCollector::coverParts);
        stretches.run((from, to, stretch) -> {
            FaceCollector run = new FaceCollector(topology, neighbours, covered, 0);
            for (int element = from; element < to; element++) {
                if (hierarchy.cellOf[element] >= 0 && hierarchy.cellOf[element] < owned) {
                    run.addBoundary(hierarchy.cellOf[element]);
                }
            }
            runs[stretches.count() + stretch] = run;
        });
        first = new int[runs.length + 1];
        for (int run = 0; run < runs.length; run++) {
            first[run + 1] = first[run] + runs[run].inner.size();
        }
    }

    /** Between bricks only the boundary faces are measured, and have normals and centres; see {@link BrickFaces}. */
    static FaceTable find(ForestTopology topology, FaceNeighbours neighbours, double thickness, Workers workers) {
        Forest forest = topology.forest;
        FaceFinder finder =
                new FaceFinder(topology, neighbours, new ThreadRanges(topology.hierarchy.elements, workers));
        int skipped = forest.coarse.cells().isPresent() ? finder.first[finder.runs.length / 2] : 0;
        FaceTable table = finder.tabulate(skipped);
        workers.split(
                table.count() - skipped,
                4096,
                (from, to, worker) -> finder.describe(table, thickness, skipped + from, skipped + to));
        return forest.coarse.regular() ? table : new ContactFaces(forest, table, finder.placements).merged();
    }

    private FaceTable tabulate(int skipped) {
        int interior = first[runs.length / 2];
        int count = first[runs.length];
        int[] inner = new int[count];
        int[] outer = new int[count];
        short[] placed = new short[2 * count];
        for (int run = 0; run < runs.length; run++) {
            runs[run].inner.copyTo(inner, first[run]);
            runs[run].outer.copyTo(outer, first[run]);
            copyPlacements(runs[run], placed, first[run]);
        }
        int[] start = new int[owned + 1];
        int[] sides = listSides(inner, outer, start);
        return new FaceTable(
                interior,
                inner,
                outer,
                new double[count],
                new double[3 * (count - skipped)],
                new double[3 * (count - skipped)],
                start,
                sides,
                placed,
                placements.described(),
                new byte[count - interior],
                new double[0]);
    }

    private void copyPlacements(FaceCollector run, short[] placed, int firstFace) {
        int[] adopted = placements.adopt(run.placements);
        for (int i = 0, side = 2 * firstFace; i < run.placed.size(); i++, side += 2) {
            placed[side] = (short) adopted[run.placed.get(i) & 0xFFFF];
            placed[side + 1] = (short) (run.outer.get(i) < 0 ? 0 : adopted[run.placed.get(i) >> 16]);
        }
    }

    /** Sorts the sides by cell. Filling each cell from its end turns the ends in {@code start} into beginnings. */
    static int[] listSides(int[] inner, int[] outer, int[] start) {
        int owned = start.length - 1;
        for (int face = 0; face < inner.length; face++) {
            if (inner[face] < owned) {
                start[inner[face]]++;
            }
            if (outer[face] >= 0 && outer[face] < owned) {
                start[outer[face]]++;
            }
        }
        for (int cell = 0; cell < owned; cell++) {
            start[cell + 1] += start[cell];
        }
        int[] sides = new int[start[owned]];
        for (int face = inner.length - 1; face >= 0; face--) {
            if (inner[face] < owned) {
                sides[--start[inner[face]]] = 2 * face;
            }
            if (outer[face] >= 0 && outer[face] < owned) {
                sides[--start[outer[face]]] = 2 * face + 1;
            }
        }
        return sides;
    }

    private void describe(FaceTable table, double thickness, int from, int to) {
        FaceGeometry geometry = new FaceGeometry(hierarchy, table, thickness);
        for (int face = from; face < to; face++) {
            int placement = table.placements()[2 * face];
            geometry.measure(face, placements.outline(placement));
            if (face >= table.interior()) {
                int element = hierarchy.elementOf[table.inner()[face]];
                table.rootFaces()[face - table.interior()] = (byte)
                        hierarchy.rootFace(element, table.placement(placement).localFace());
            }
        }
    }
}
