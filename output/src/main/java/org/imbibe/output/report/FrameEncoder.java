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
 * Encodes frames that fit an allowance of bytes: of the cells themselves while they fit, and otherwise of a raster of
 * points. All processes call it together and make the same choices; only the first gets a whole frame.
 */
final class FrameEncoder {
    private static final int MOST_SAMPLES = 270_000;
    private static final int FEWEST_SAMPLES = 1000;
    private static final int LINE_POINTS = 2000;

    /** A field at the samples of a layout: 0 where there is no value, else 1 + its step from low to high. */
    private record QuantizedField(double low, double high, int steps, byte[] packed) {
        Object describe() {
            return PageData.object("low", low, "high", high, "steps", steps, "values", packed);
        }
    }

    /** A layout with the fields that change only when the mesh does. */
    private record EncodedMesh(SampleLayout layout, String json, int bytes) {}

    private final Run run;
    private final Communicator communicator;
    private final int allowance;
    private int meshCredit;
    private int mostOutlines;
    private int mostPoints;
    private WeakReference<Grid> lastGrid = new WeakReference<>(null);
    private @Nullable EncodedMesh lastMesh;

    /** The first mesh may take {@code meshCredit} more bytes, in the hope that it stays. */
    FrameEncoder(Run run, int allowance, int meshCredit) {
        this.run = run;
        this.communicator = run.communicator();
        this.allowance = allowance;
        this.meshCredit = meshCredit;
        mostOutlines = Math.min(allowance, MOST_SAMPLES);
        mostPoints = mostOutlines;
    }

    ReportFrame encode(Snapshot snapshot) {
        Grid grid = snapshot.grid();
        double[] saturation = snapshot.field("saturation");
        double[] pressure = snapshot.field("pressure");
        EncodedMesh encoded = communicator.max(lastGrid.refersTo(grid) ? 0 : 1) == 0 ? lastMesh : null;
        while (true) {
            int meshBytes = 0;
            if (encoded == null) {
                encoded = encodeMesh(snapshot);
                meshBytes = Math.max(0, encoded.bytes() - meshCredit);
            }
            QuantizedField s = quantize(encoded.layout(), saturation, 1000);
            QuantizedField p = quantize(encoded.layout(), pressure, 1000);
            if (!lowerLimits(encoded.layout(), meshBytes + s.packed().length + p.packed().length)) {
                meshCredit = 0;
                lastMesh = encoded;
                lastGrid = new WeakReference<>(grid);
                return new ReportFrame(
                        encoded.json(),
                        Json.compact(PageData.object(
                                "time",
                                snapshot.time(),
                                "saturation",
                                s.describe(),
                                "pressure",
                                p.describe(),
                                "lines",
                                lines(snapshot))));
            }
            encoded = null;
        }
    }

    /** Returns whether a frame of this size is too large, and a smaller one is to be tried. */
    private boolean lowerLimits(SampleLayout layout, int bytes) {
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

    private EncodedMesh encodeMesh(Snapshot snapshot) {
        Grid grid = snapshot.grid();
        long cells = (long) communicator.sum(grid.cells());
        GridExtent extent = GridExtent.of(grid, communicator);
        SampleLayout layout = cells <= mostOutlines
                ? OutlineLayout.of(grid, extent, communicator)
                : RasterLayout.of(grid, extent, mostPoints);
        double[] tensors = snapshot.field("permeability");
        double[] levels = new double[grid.cells()];
        double[] logarithms = new double[grid.cells()];
        for (int cell = 0; cell < levels.length; cell++) {
            levels[cell] = grid.level(cell);
            logarithms[cell] = Math.log10(tensors[cell * (tensors.length / levels.length)]);
        }
        QuantizedField level = quantize(layout, levels, 60);
        QuantizedField permeability = quantize(layout, logarithms, 250);
        Map<String, Object> mesh = PageData.object(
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
        return new EncodedMesh(
                layout, Json.compact(mesh), layout.bytes() + level.packed().length + permeability.packed().length);
    }

    private QuantizedField quantize(SampleLayout layout, double[] field, int steps) {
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
        double[] codes = new double[cells.length];
        for (int sample = 0; sample < cells.length; sample++) {
            if (cells[sample] >= 0 && Double.isFinite(field[cells[sample]])) {
                codes[sample] = 1 + Math.min(steps, (int) ((field[cells[sample]] - low) * scale + 0.5));
            }
        }
        communicator.max(codes);
        PageData differences = new PageData();
        int previous = 0;
        for (double code : codes) {
            differences.add((int) code - previous);
            previous = (int) code;
        }
        return new QuantizedField(low, range[1], steps, PageData.deflate(differences.bytes()));
    }

    private List<Object> lines(Snapshot snapshot) {
        Map<String, String> keys = run.settings();
        String length = keys.getOrDefault("mesh.length", "");
        String cells = keys.getOrDefault("mesh.cells", "");
        // A jar may have a mesh of the same name, with other keys.
        boolean core = "core".equals(keys.get("mesh")) && length.matches("[\\d.]+(e-?\\d+)?") && cells.matches("\\d+");
        if (run.lines().isEmpty() && core) {
            return List.of(coreAxis(snapshot, Double.parseDouble(length), Math.max(2, Integer.parseInt(cells))));
        }
        List<Object> lines = new ArrayList<>();
        for (Run.Line line : run.lines()) {
            lines.add(sample(snapshot, line, 0));
        }
        return lines;
    }

    /** A map of one row of cells says little, so a core without lines of its own gets one through their centres. */
    private Object coreAxis(Snapshot snapshot, double length, int cells) {
        double half = length / cells / 2;
        return sample(
                snapshot,
                new Run.Line("the core", new double[] {half, 0, 0}, new double[] {length - half, 0, 0}, cells),
                half);
    }

    /** Distances count from {@code start} at the first point. */
    private Object sample(Snapshot snapshot, Run.Line line, double start) {
        int count = Math.min(
                line.points(),
                Math.max(20, LINE_POINTS / Math.max(2, run.lines().size())));
        LinePoints points = LinePoints.of(line, count);
        byte[] solution = PageData.floats(snapshot.sample(points.coordinates()));
        return PageData.object(
                "name", line.name(), "start", start, "length", points.distance()[count - 1], "solution", solution);
    }
}
