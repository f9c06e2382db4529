package org.imbibe.output.vtk;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.output.files.CollectiveIo;
import org.jspecify.annotations.Nullable;

/** Compresses snapshots, and reuses what has not changed since the last: the mesh and, as a rule, the rock. */
final class VtuEncoder {
    private record Kept(double[] values, DataArray array) {}

    private final Workers workers;
    private final Communicator communicator;
    private final Map<String, Kept> unchanged = new HashMap<>();
    // Weak, so that a mesh does not outlive its adaptation.
    private WeakReference<Grid> lastGrid = new WeakReference<>(null);
    private @Nullable VtuGeometry geometry;
    private boolean first = true;

    VtuEncoder(Workers workers, Communicator communicator) {
        this.workers = workers;
        this.communicator = communicator;
    }

    VtuPiece encode(Snapshot snapshot) {
        Grid grid = snapshot.grid();
        if (geometry == null || !lastGrid.refersTo(grid)) {
            geometry = VtuGeometry.of(grid, workers);
            lastGrid = new WeakReference<>(grid);
        }
        List<DataArray> fields = new ArrayList<>();
        for (String name : snapshot.names()) {
            if (!name.equals("level")) {
                fields.add(field(name, snapshot.field(name), grid.cells()));
            }
        }
        fields.add(geometry.levels());
        first = false;
        return new VtuPiece(geometry, fields);
    }

    private DataArray field(String name, double[] values, int cells) {
        int components = CollectiveIo.width(communicator, values, cells);
        Kept kept = unchanged.get(name);
        if (kept != null && Arrays.equals(kept.values(), values)) {
            return kept.array();
        }
        DataArray array = DataArray.of(name, components, values, workers);
        if (first) {
            unchanged.put(name, new Kept(values, array));
        } else {
            unchanged.remove(name);
        }
        return array;
    }
}
