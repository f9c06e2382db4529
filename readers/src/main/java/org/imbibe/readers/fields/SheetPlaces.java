package org.imbibe.readers.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.Domain;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.sheet.CellValues;
import org.imbibe.readers.sheet.Workbooks;

/** Puts the values of a sheet in the order of a deck, where the file says which cell each belongs to. */
record SheetPlaces(DataFile file, CellValues sheet, Domain domain, Notes notes) {
    private static final List<String> INDICES = List.of("II?|IINDEX|IX", "JJ?|JINDEX|IY|JY", "KK?|KINDEX|IZ|LAYER");
    private static final String COORDINATE = "(COORD|COORDINATE|C|CENTRE|CENTER)?";
    private static final List<String> COORDINATES = List.of(
            "X" + COORDINATE + "|EAST(ING)?",
            "Y" + COORDINATE + "|NORTH(ING)?",
            "Z" + COORDINATE + "|ELEVATION|DEPTH|TVD(SS)?");
    private static final Pattern ASCII_GRID = Pattern.compile(
            "(?i)\\s*ncols\\s+(\\d{1,9})\\s+nrows\\s+(\\d{1,9})(?:\\s+(?:[xy]ll\\w+|cellsize|d[xy])\\s+\\S+)*"
                    + "(?:\\s+nodata_value\\s+(-?\\d+(?:\\.\\d*)?(?:e[-+]?\\d+)?))?");

    /** Coordinates that differ by less than this share of their range are the same. */
    private static final double SAME = 1e-6;

    /**
     * A column of indices or coordinates.
     *
     * @param ranks for each row, the place of its value among the distinct ones
     * @param downward whether greater values lie deeper
     */
    private record Axis(String name, int[] ranks, int count, boolean downward) {}

    /** Returns the values with x fastest, then y, then the layers from the top down. */
    double[] ordered(double[] values, int[] shape) {
        Matcher header = ASCII_GRID.matcher(Workbooks.isWorkbook(file) ? "" : file.text());
        if (header.lookingAt()) {
            return fromAsciiGrid(header, values, shape);
        }
        List<Axis> indices = sheet.beside(INDICES.get(0)).isPresent() ? axes(INDICES) : List.of();
        List<Axis> axes = indices.size() > 1 ? indices : axes(COORDINATES);
        if (!axes.isEmpty()) {
            return byAxes(axes, values, shape);
        }
        noteUnusedOrder();
        int[] spread = Arrays.stream(shape).filter(count -> count > 1).toArray();
        if (spread.length == 2 && spread[0] != spread[1] && sheet.isMatrix(spread[0], spread[1])) {
            notes.add(
                    "path",
                    "the file has " + spread[0] + " rows of " + spread[1] + " values, but x runs fastest, over "
                            + spread[0] + " cells; if each row stands for one x, transpose the file");
        }
        return values;
    }

    /** Numbers of cells, or of rows, may count along any axis. If they ever fall, the file's order may not be the grid's. */
    private void noteUnusedOrder() {
        sheet.beside("CELL(ID|NO|NUMBER|INDEX)?|INDEX|ROW")
                .filter(column -> IntStream.range(1, column.getValue().length)
                        .anyMatch(row -> column.getValue()[row] < column.getValue()[row - 1]))
                .ifPresent(
                        column -> notes.add(
                                "path",
                                "the rows are not in the order of the column "
                                        + column.getKey().toLowerCase(Locale.ROOT)
                                        + ", which is not used; sort them with x fastest, or place them by columns i, j and k"));
    }

    /** The raster format of geographic information systems has its northern row first. */
    private double[] fromAsciiGrid(Matcher header, double[] values, int[] shape) {
        int width = Integer.parseInt(header.group(1));
        int rows = Integer.parseInt(header.group(2));
        if (width != shape[0] || (long) width * rows != values.length) {
            throw contradiction("its header", width + " x " + rows, shape);
        }
        double missing = header.group(3) == null ? Double.NaN : Double.parseDouble(header.group(3));
        double[] ordered = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            if (values[i] == missing) {
                throw file.fault(sheet.line(i), "a value is NODATA; every cell needs one");
            }
            ordered[shape[1] == 1 ? i : (rows - 1 - i / width) * width + i % width] = values[i];
        }
        notes.add("path", "is read as an ESRI ASCII grid, with its first row at the top, and spans the mesh");
        return ordered;
    }

    private double[] byAxes(List<Axis> axes, double[] values, int[] shape) {
        String names = axes.stream().map(Axis::name).collect(Collectors.joining(", "));
        int[] counts = axes.stream().mapToInt(Axis::count).toArray();
        int[] spanned = IntStream.range(0, 3).filter(axis -> shape[axis] > 1).toArray();
        if (Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) != values.length
                || axes.size() < spanned.length) {
            notes.add(
                    "path",
                    "the columns " + names + " do not number the cells of a regular grid, and are not used; the values"
                            + " are taken in the file's order, with x fastest");
            return values;
        }
        if (!Arrays.equals(
                counts, Arrays.stream(spanned).map(axis -> shape[axis]).toArray())) {
            throw contradiction(
                    "the columns " + names,
                    Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining(" x ")),
                    shape);
        }
        int[] strides = {1, shape[0], shape[0] * shape[1]};
        double[] ordered = new double[values.length];
        Arrays.fill(ordered, Double.NaN);
        boolean moved = false;
        for (int row = 0; row < values.length; row++) {
            int place = 0;
            for (int i = 0; i < spanned.length; i++) {
                Axis axis = axes.get(i);
                int rank = axis.ranks[row];
                place += strides[spanned[i]] * (axis.downward == (spanned[i] == 2) ? rank : axis.count - 1 - rank);
            }
            if (!Double.isNaN(ordered[place])) {
                throw file.fault(sheet.line(row), "an earlier row has the same " + names);
            }
            ordered[place] = values[row];
            moved |= place != row;
        }
        if (moved) {
            Axis last = axes.get(axes.size() - 1);
            notes.add(
                    "path",
                    "the values are placed by the columns " + names + ", with " + last.name
                            + (last.downward ? " growing downward" : " growing along its axis"));
        }
        return ordered;
    }

    private InputException contradiction(String witness, String cells, int[] shape) {
        return new InputException(
                "cells",
                "by " + witness + ", " + file.path() + " has " + cells + " cells, and not " + Deck.describe(shape)
                        + "; set the parameter cells to spread it over the mesh");
    }

    /** Finds the columns with the given headers, apart from those that are constant. */
    private List<Axis> axes(List<String> headers) {
        List<Axis> axes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            boolean vertical = axis == 2;
            sheet.beside(headers.get(axis))
                    .map(column -> ranked(column.getKey(), column.getValue(), vertical))
                    .filter(ranked -> ranked.count > 1)
                    .ifPresent(axes::add);
        }
        return axes;
    }

    private Axis ranked(String name, double[] column, boolean vertical) {
        double[] sorted = column.clone();
        Arrays.sort(sorted);
        double least = sorted[0];
        double most = sorted[sorted.length - 1];
        double[] distinct = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > SAME * (most - least))
                .mapToDouble(i -> sorted[i])
                .toArray();
        int[] ranks = Arrays.stream(column)
                .mapToInt(value -> Arrays.binarySearch(distinct, value))
                .map(found -> found >= 0 ? found : -found - 2)
                .toArray();
        // Exports call a depth z too. The case's own z is a height, and lies within the mesh.
        int up = domain.dimension() - 1;
        boolean height = name.equals("ELEVATION")
                || (name.startsWith("Z") && (most <= 0 || (least >= domain.low(up) && most <= domain.high(up))));
        return new Axis(name.toLowerCase(Locale.ROOT), ranks, distinct.length, vertical && !height);
    }
}
