package org.imbibe.output.report;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.files.Json;
import org.imbibe.output.files.LinePoints;
import org.jspecify.annotations.Nullable;

/**
 * Takes frames that fit an allowance of bytes: of the cells themselves while they fit, and otherwise of a raster of
 * points. All processes call it together and make the same choices; only the first gets a whole frame.
 */
final class Camera {
    private static final int MOST_SAMPLES = 270_000;
    private static final int FEWEST_SAMPLES = 1000;
    private static final int LINE_POINTS = 2000;

    /** A field at the samples of a layout: 0 where there is no value, else 1 + its step from low to high. */
    private record Shades(double low, double high, int steps, byte[] packed) {
        Object describe() {
            return Packing.object("low", low, "high", high, "steps", steps, "values", packed);
        }
    }

    /** A layout with the fields that change only when the mesh does. */
    private record Scene(Layout layout, String json, int bytes) {}

    private final Run run;
    private final Communicator communicator;
    private final int allowance;
    private int meshCredit;
    private int mostOutlines;
    private int mostPoints;
    private WeakReference<Grid> lastGrid = new WeakReference<>(null);
    private @Nullable Scene lastScene;

    /** The first mesh may take {@code meshCredit} more bytes, in the hope that it stays. */
    Camera(Run run, int allowance, int meshCredit) {
        this.run = run;
        this.communicator = run.communicator();
        this.allowance = allowance;
        this.meshCredit = meshCredit;
        mostOutlines = Math.min(allowance, MOST_SAMPLES);
        mostPoints = mostOutlines;
    }

    Frame take(Snapshot snapshot) {
        Grid grid = snapshot.grid();
        double[] saturation = snapshot.field("saturation");
        double[] pressure = snapshot.field("pressure");
        Scene scene = communicator.max(lastGrid.refersTo(grid) ? 0 : 1) == 0 ? lastScene : null;
        while (true) {
            int meshBytes = 0;
            if (scene == null) {
                scene = stage(snapshot);
                meshBytes = Math.max(0, scene.bytes() - meshCredit);
            }
            Shades s = shade(scene.layout(), saturation, 1000);
            Shades p = shade(scene.layout(), pressure, 1000);
            if (!lowerLimits(scene.layout(), meshBytes + s.packed().length + p.packed().length)) {
                meshCredit = 0;
                lastScene = scene;
                lastGrid = new WeakReference<>(grid);
                return new Frame(
                        scene.json(),
                        Json.compact(Packing.object(
                                "time",
                                snapshot.time(),
                                "saturation",
                                s.describe(),
                                "pressure",
                                p.describe(),
                                "lines",
                                lines(snapshot))));
            }
            scene = null;
        }
    }

    /** Returns whether a frame of this size is too large, and a smaller one is to be tried. */
    private boolean lowerLimits(Layout layout, int bytes) {
        int samples = layout.cells().length;
        if (bytes <= allowance || samples <= FEWEST_SAMPLES) {
            return false;
        }
        double excess = (double) bytes / allowance;
        if (layout.outlined()) {
            mostOutlines = Math.min(samples - 1, (int) (samples / excess));
        } else {
            mostPoints = (int) (0.8 * samples / excess);
        }
        return true;
    }

    private Scene stage(Snapshot snapshot) {
        Grid grid = snapshot.grid();
        long cells = (long) communicator.sum(grid.cells());
        Extent extent = Extent.of(grid, communicator);
        Layout layout =
                cells <= mostOutlines ? Outlines.of(grid, extent, communicator) : Raster.of(grid, extent, mostPoints);
        double[] tensors = snapshot.field("permeability");
        double[] levels = new double[grid.cells()];
        double[] logarithms = new double[grid.cells()];
        for (int cell = 0; cell < levels.length; cell++) {
            levels[cell] = grid.level(cell);
            logarithms[cell] = Math.log10(tensors[cell * (tensors.length / levels.length)]);
        }
        Shades level = shade(layout, levels, 60);
        Shades permeability = shade(layout, logarithms, 250);
        Map<String, Object> mesh = Packing.object(
                "dimension",
                grid.dimension(),
                "cells",
                cells,
                "low",
                extent.low(),
                "high",
                extent.high(),
                "level",
                level.describe(),
                "permeability",
                permeability.describe());
        mesh.putAll(layout.description());
        return new Scene(
                layout, Json.compact(mesh), layout.bytes() + level.packed().length + permeability.packed().length);
    }

    private Shades shade(Layout layout, double[] field, int steps) {
        double[] range = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (double value : field) {
            if (Double.isFinite(value)) {
                range[0] = Math.max(range[0], -value);
                range[1] = Math.max(range[1], value);
            }
        }
        communicator.max(range);
        double low = -range[0];
        double scale = range[1] > low ? steps / (range[1] - low) : 0;
        int[] cells = layout.cells();
        double[] shades = new double[cells.length];
        for (int sample = 0; sample < cells.length; sample++) {
            if (cells[sample] >= 0 && Double.isFinite(field[cells[sample]])) {
                shades[sample] = 1 + Math.min(steps, (int) ((field[cells[sample]] - low) * scale + 0.5));
            }
        }
        communicator.max(shades);
        Packing differences = new Packing();
        int previous = 0;
        for (double shade : shades) {
            differences.add((int) shade - previous);
            previous = (int) shade;
        }
        return new Shades(low, range[1], steps, Packing.deflate(differences.bytes()));
    }

    private List<Object> lines(Snapshot snapshot) {
        List<Object> lines = new ArrayList<>();
        for (Run.Line line : run.lines()) {
            int count = Math.min(
                    line.points(),
                    Math.max(20, LINE_POINTS / Math.max(2, run.lines().size())));
            LinePoints points = LinePoints.of(line, count);
            byte[] solution = Packing.floats(snapshot.sample(points.coordinates()));
            lines.add(
                    Packing.object("name", line.name(), "length", points.distance()[count - 1], "solution", solution));
        }
        return lines;
    }
}
