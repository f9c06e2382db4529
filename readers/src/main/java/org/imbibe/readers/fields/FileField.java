package org.imbibe.readers.fields;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.DataFile;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.FilledKey;
import org.imbibe.api.InputException;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.sheet.CellValues;
import org.imbibe.readers.sheet.Workbooks;
import org.jspecify.annotations.Nullable;

/** A value for each cell of a regular grid, from an Eclipse keyword file or a sheet. */
@Plugin(name = "file", description = "Cell values from an Eclipse keyword file, a deck, a sheet or bare numbers.")
public final class FileField implements Field {
    private static final Pattern LAYERS = Pattern.compile("(\\d{1,9})(?:\\s*[-\u2013]\\s*(\\d{1,9}))?");

    @Parameter("The file: x runs fastest, then y, then the layers from the top down.")
    private DataFile path;

    @Parameter(value = "The unit of the numbers; mD under PERMX, PERMY or PERMZ.", unit = Quantity.INHERITED)
    private @Nullable Unit unit;

    @Parameter("Which keyword to read, or several for their mean; if unset, the one that means what the key means.")
    private @Nullable String keyword;

    @Parameter(value = "The data's cells along each axis; if unset, those of DIMENS, or else of the mesh.", min = 1)
    private int[] cells = {};

    @Parameter("One layer or a range, such as 36 or 1-7, counted from 1 at the top; all if unset.")
    private @Nullable String layers;

    @Parameter("Which column to take, by its header or its number from 1.")
    private @Nullable String column;

    @Parameter(
            value = "If the file holds the numbers of regions, from 1: the value for each.",
            key = "values",
            unit = Quantity.INHERITED)
    private double[] byRegion = {};

    @Parameter("Multiplies every value.")
    private double factor = 1;

    @Parameter(value = "Is added to every value, after the factor.", unit = Quantity.INHERITED)
    private @Nullable Double offset;

    @Parameter(value = "The value in cells to which an Eclipse file gives none.", unit = Quantity.INHERITED)
    private @Nullable Field otherwise;

    @Inject
    private Domain domain;

    @Inject
    private Quantity quantity;

    @Inject
    private FilledKey key;

    @Inject
    private Notes notes;

    private @Nullable Field values;
    private boolean onOwnGrid;

    @Override
    public void prepare() {
        Optional<Deck> deck = Workbooks.isWorkbook(path)
                ? Optional.empty()
                : Optional.of(Deck.read(path)).filter(this::isForEclipse);
        values = deck.isPresent() ? fromKeywords(deck.get()) : fromSheet();
    }

    private boolean isForEclipse(Deck deck) {
        return keyword == null
                ? deck.isKeywordFile() && (column == null || deck.hasSlashedNumbers())
                : deck.isKeywordFile() || deck.heads(keyword.toUpperCase(Locale.ROOT));
    }

    private Field fromKeywords(Deck deck) {
        int place = columnNumber();
        Optional<int[]> declared = deck.dimensions();
        int[] shape = declared.map(this::agreeing).orElseGet(this::givenShape);
        KeywordCells source = new KeywordCells(deck, keyword, meaning(shape), notes);
        if (declared.isEmpty() && countsLayers()) {
            shape[2] = CellArrays.layers(deck, source.name(), shape[0], shape[1], place);
        }
        CellArrays arrays = new CellArrays(deck, shape, place, written() == Quantity.PERMEABILITY);
        double[] numbers = source.values(arrays, otherwise != null);
        source.noteUnapplied(
                arrays, key.given(), key.given().test("mesh.path") && ownGrid().isPresent());
        return placed(numbers, shape, unit != null ? unit.factor() : source.unit(written()));
    }

    private Field fromSheet() {
        int[] shape = givenShape();
        long layer = (long) shape[0] * shape[1];
        ArrayMeaning meaning = meaning(shape);
        String chosen = column != null ? column : keyword;
        CellValues sheet = CellValues.read(
                path,
                chosen,
                meaning::isHeader,
                count -> count % layer == 0 && (countsLayers() || count / layer == shape[2]),
                message -> notes.add("path", message));
        SheetCells source = new SheetCells(path, sheet, meaning, written());
        if (chosen == null) {
            source.requireMeaning(notes);
        }
        if (countsLayers()) {
            shape[2] = source.layers(shape[0], shape[1]);
        }
        double[] numbers = new SheetPlaces(path, sheet, domain, notes).ordered(source.values(shape, unit), shape);
        return placed(numbers, shape, source.unit(unit, notes));
    }

    /** What the numbers in the file are. */
    private Quantity written() {
        return byRegion.length == 0 ? quantity : Quantity.NUMBER;
    }

    /** Exports number an inactive cell 0. */
    private double ofRegion(double[] table, double number) {
        if (number < 0 || number > table.length || number != Math.rint(number)) {
            throw new InputException(
                    "values",
                    "there are " + table.length + " values, but " + path.path() + " has the region " + number);
        }
        return number == 0 ? 0 : table[(int) number - 1];
    }

    private int columnNumber() {
        if (column != null && !column.matches("0*[1-9]\\d{0,8}")) {
            throw new InputException("column", "under an Eclipse keyword, a column is a number from 1");
        }
        return column == null ? 0 : Integer.parseInt(column);
    }

    private ArrayMeaning meaning(int[] shape) {
        int[] cut = {shape[0], shape[1], layers == null || layers.matches(".*[-\u2013].*") ? shape[2] : 1};
        return new ArrayMeaning(
                byRegion.length == 0 && offset == null ? key.name().toLowerCase(Locale.ROOT) : "",
                written(),
                Raster.droppedAxis(cut, domain));
    }

    /** Where the case picks layers and does not say of how many, the data tells. */
    private boolean countsLayers() {
        return layers != null && cells.length < 3;
    }

    private int[] givenShape() {
        int[] given = cells.length > 0
                ? cells
                : domain.cells()
                        .or(() -> ownGrid().map(FileField::shapeOf))
                        .orElseThrow(() -> new InputException(
                                "cells", "the mesh is not a box, so give the data's cells along each axis"));
        if (given.length < 2 || given.length > 3) {
            throw new InputException("cells", "expected 2 or 3 cell counts, found " + given.length);
        }
        return new int[] {given[0], given[1], given.length == 3 ? given[2] : 1};
    }

    /** The cells that the file declares, which the case may repeat but not contradict. */
    private int[] agreeing(int[] declared) {
        if (cells.length > 0) {
            int[] given = givenShape();
            given[2] = cells.length == 2 && countsLayers() ? declared[2] : given[2];
            if (!Arrays.equals(given, declared)) {
                throw new InputException(
                        "cells",
                        path.path() + " says that it has " + Deck.describe(declared) + " cells; leave cells unset");
            }
        }
        return declared;
    }

    private Field placed(double[] all, int[] whole, double unitSize) {
        int[] range = range(whole[2]);
        int layer = whole[0] * whole[1];
        double[] chosen = Arrays.copyOfRange(all, range[0] * layer, range[1] * layer);
        Arrays.setAll(
                chosen,
                i -> factor * (byRegion.length == 0 ? chosen[i] * unitSize : ofRegion(byRegion, chosen[i]))
                        + (offset == null ? 0 : offset));
        int[] shape = {whole[0], whole[1], range[1] - range[0]};
        if (ownGrid().isPresent()) {
            LogicalGrid grid = ownGrid().get();
            if (Arrays.equals(shape, shapeOf(grid))) {
                onOwnGrid = true;
                return (x, y, z, t) -> chosen[grid.indexAt(x, y, z)];
            }
            if (cells.length == 0) {
                throw new InputException(
                        "path",
                        "the data has " + Deck.describe(shape) + " cells, and the mesh " + Deck.describe(shapeOf(grid))
                                + "; to spread the data over the mesh's bounding box, set the parameter cells");
            }
        }
        if (domain.dimension() == 2 && shape[0] > 1 && shape[1] > 1 && shape[2] > 1) {
            throw new InputException(
                    layers == null && cells.length > 0 ? "cells" : "layers",
                    "data of " + Deck.describe(shape)
                            + " cells does not fit a 2D mesh; choose one layer with the parameter layers");
        }
        int[] spread = Arrays.stream(shape).filter(count -> count > 1).toArray();
        int[] mesh = Arrays.stream(domain.cells().orElse(spread))
                .filter(count -> count > 1)
                .toArray();
        if (cells.length == 0 && !Arrays.equals(spread, mesh)) {
            notes.add("path", "the data's " + Deck.describe(shape) + " cells are spread over a mesh with other cells");
        }
        Raster raster = new Raster(chosen, shape, domain);
        return (x, y, z, t) -> raster.at(x, y, z);
    }

    /** The mesh's numbering by i, j and k, unless it is a box, whose cells a raster finds. */
    private Optional<LogicalGrid> ownGrid() {
        return domain.cells().isPresent() ? Optional.empty() : domain.logicalGrid();
    }

    private static int[] shapeOf(LogicalGrid grid) {
        return new int[] {grid.cells(0), grid.cells(1), grid.cells(2)};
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

    static InputException unknownUnit(DataFile file, String what, String choices) {
        return new InputException(
                "unit",
                file.path() + " does not say in which unit its " + what + " are; set the parameter unit to " + choices);
    }

    @Override
    public double at(double x, double y, double z, double t) {
        double value = Objects.requireNonNull(values).at(x, y, z, t);
        return Double.isNaN(value) && otherwise != null ? otherwise.at(x, y, z, t) : value;
    }

    @Override
    public boolean cellwise() {
        return onOwnGrid && (otherwise == null || otherwise.cellwise());
    }

    @Override
    public boolean dependsOn(int variable) {
        return variable < domain.dimension() || (otherwise != null && otherwise.dependsOn(variable));
    }
}
