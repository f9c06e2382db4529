package org.imbibe.readers.fields;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.DataFile;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.readers.data.CellData;
import org.jspecify.annotations.Nullable;

/** A value for each cell of a regular grid, from an Eclipse keyword file or bare numbers. */
@Plugin(name = "file", description = "Cell values from an Eclipse keyword file or from bare numbers.")
public final class FileField implements Field {
    private static final double MILLIDARCY = 9.869233e-16;
    private static final Pattern LAYERS = Pattern.compile("(\\d{1,9})(?:\\s*[-\u2013]\\s*(\\d{1,9}))?");

    @Parameter("The file: x runs fastest, then y, then the layers from the top down.")
    private DataFile path;

    @Parameter(value = "The unit of the numbers; mD under PERMX, PERMY or PERMZ.", unit = Quantity.INHERITED)
    private @Nullable Unit unit;

    @Parameter("Which keyword to read, if the file has several.")
    private @Nullable String keyword;

    @Parameter(value = "The data's cells along each axis; those of the mesh if unset.", min = 1)
    private int[] cells = {};

    @Parameter("One layer or a range, such as 36 or 1-7, counted from 1 at the top; all if unset.")
    private @Nullable String layers;

    @Parameter(value = "Which number of each line to take, from 1; all if unset.", min = 1)
    private @Nullable Integer column;

    @Inject
    private Domain domain;

    @Inject
    private Quantity quantity;

    private @Nullable Raster raster;

    @Override
    public void prepare() {
        CellData data = new CellData(path, quantity == Quantity.PERMEABILITY, column == null ? 0 : column);
        List<String> candidates = candidates(data);
        String name = candidates.get(0);
        int[] shape = shape(data, name);
        double[] all = data.values(name, shape);
        for (String other : candidates.subList(1, candidates.size())) {
            if (!Arrays.equals(all, data.values(other, shape))) {
                throw new InputException(
                        "path",
                        path.path() + " holds " + String.join(", ", candidates)
                                + ", which differ; choose one with the parameter keyword");
            }
        }
        int[] range = range(shape[2]);
        int layer = shape[0] * shape[1];
        double[] values = Arrays.copyOfRange(all, range[0] * layer, range[1] * layer);
        double factor = factor(data, name);
        Arrays.setAll(values, i -> values[i] * factor);
        shape[2] = range[1] - range[0];
        if (domain.dimension() == 2 && shape[0] > 1 && shape[1] > 1 && shape[2] > 1) {
            throw new InputException(
                    layers == null ? "cells" : "layers",
                    "data of " + CellData.describe(shape)
                            + " cells does not fit a 2D mesh; choose one layer with the parameter layers");
        }
        raster = new Raster(values, shape, domain);
    }

    /** The keyword that the case names, or those of the file that could hold this quantity. */
    private List<String> candidates(CellData data) {
        if (keyword != null) {
            String name = keyword.toUpperCase(Locale.ROOT);
            if (!data.has(name)) {
                throw new InputException("keyword", data.lacks(name));
            }
            return List.of(name);
        }
        List<String> all = data.keywords();
        boolean permeability = quantity == Quantity.PERMEABILITY;
        List<String> fitting = all.stream()
                .filter(name -> !CellData.isKnown(name) || CellData.isPermeability(name) == permeability)
                .toList();
        if (fitting.isEmpty()) {
            throw new InputException(
                    "path", data.lacks(permeability ? "PERMX, PERMY or PERMZ" : "values for this key"));
        }
        return fitting;
    }

    /** The cells of the whole file. Where the case picks layers and does not say of how many, the data tells. */
    private int[] shape(CellData data, String name) {
        int[] given = cells.length > 0
                ? cells
                : domain.cells()
                        .orElseThrow(() -> new InputException(
                                "cells", "the mesh is not a box, so give the data's cells along each axis"));
        if (given.length < 2 || given.length > 3) {
            throw new InputException("cells", "expected 2 or 3 cell counts, found " + given.length);
        }
        int[] shape = {given[0], given[1], given.length == 3 ? given[2] : 1};
        if (layers != null && cells.length < 3) {
            shape[2] = data.layers(name, shape[0], shape[1]);
        }
        double count = (double) shape[0] * shape[1] * shape[2];
        if (count > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / (4.0 * Double.BYTES))) {
            throw new InputException(
                    "cells", "data of " + CellData.describe(shape) + " cells does not fit in the heap");
        }
        return shape;
    }

    /** The first layer, from 0, and the one after the last. */
    private int[] range(int count) {
        if (layers == null) {
            return new int[] {0, count};
        }
        Matcher match = LAYERS.matcher(layers.strip());
        if (!match.matches()) {
            throw new InputException("layers", "expected a layer or a range such as 36 or 1-7, found '" + layers + "'");
        }
        int first = Integer.parseInt(match.group(1));
        int last = match.group(2) == null ? first : Integer.parseInt(match.group(2));
        if (first < 1 || last < first || last > count) {
            throw new InputException("layers", "expected ascending layers within 1-" + count + ", found " + layers);
        }
        return new int[] {first - 1, last};
    }

    private double factor(CellData data, String name) {
        if (unit != null) {
            return unit.factor();
        }
        if (quantity == Quantity.PERMEABILITY) {
            if (CellData.isPermeability(name)) {
                return MILLIDARCY;
            }
            throw new InputException(
                    "unit",
                    path.path()
                            + " does not say in which unit its permeabilities are; set the parameter unit to mD, D or m2");
        }
        if (quantity == Quantity.PRESSURE && name.equals("PRESSURE")) {
            return data.pressureUnit()
                    .orElseThrow(
                            () -> new InputException(
                                    "unit",
                                    path.path()
                                            + " does not say in which unit its pressures are; set the parameter unit to bar, psi or Pa"));
        }
        return 1;
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return Objects.requireNonNull(raster).at(x, y, z);
    }

    @Override
    public boolean dependsOn(int variable) {
        return variable < domain.dimension();
    }
}
