package org.imbibe.readers.fields;

import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.readers.eclipse.ArrayNames;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.UnitSystem;
import org.imbibe.readers.sheet.CellValues;
import org.jspecify.annotations.Nullable;

/** Holds the numbers of a sheet to the grid and to the key that they fill. */
final class SheetCells {
    private final DataFile file;
    private final CellValues sheet;
    private final ArrayMeaning meaning;
    private final Quantity quantity;
    /** The header, or the keyword above rows of numbers that lack their closing slash. */
    private final String name;

    SheetCells(DataFile file, CellValues sheet, ArrayMeaning meaning, Quantity quantity) {
        this.file = file;
        this.sheet = sheet;
        this.meaning = meaning;
        this.quantity = quantity;
        this.name = sheet.name().isEmpty() && ArrayNames.isKnown(sheet.title()) ? sheet.title() : sheet.name();
    }

    /** Refuses a header that names another quantity, and notes the header of a lone column that names none. */
    void requireMeaning(Notes notes) {
        if (meaning.excludes(name) && !meaning.isHeader(name)) {
            throw new InputException(
                    "path",
                    file.path() + " has no " + meaning.array() + ", only " + name
                            + "; to take that, name it with the parameter "
                            + (sheet.name().isEmpty() ? "keyword" : "column"));
        }
        if (!meaning.array().isEmpty()
                && sheet.isOneColumn()
                && !name.matches("|VALUES?|DATA")
                && !meaning.isHeader(name)) {
            notes.add("path", "takes the column " + name + "; name it with the parameter column if that is meant");
        }
    }

    int layers(int nx, int ny) {
        long layer = (long) nx * ny;
        if (sheet.count() % layer != 0 || sheet.count() > Integer.MAX_VALUE) {
            throw miscount("each layer of " + nx + " x " + ny + " cells needs " + layer);
        }
        return (int) (sheet.count() / layer);
    }

    /** The values as they are written; the unit is that of the case, if it gives one. */
    double[] values(int[] shape, @Nullable Unit unit) {
        double count = (double) shape[0] * shape[1] * shape[2];
        if (sheet.count() != (long) count) {
            throw miscount(Deck.describe(shape) + " cells need " + (long) count);
        }
        double[] values = sheet.values();
        boolean porosity = meaning.array().equals("PORO") && unit == null;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0 && ArrayNames.isPermeability(meaning.array())) {
                throw file.fault(sheet.line(i), "the permeability " + values[i] + " is negative");
            }
            if (porosity && (values[i] < 0 || values[i] > 1)) {
                throw file.fault(
                        sheet.line(i),
                        "a porosity must be from 0 to 1, found " + values[i]
                                + "; for percentages, put (%) in the header");
            }
        }
        return values;
    }

    private InputException miscount(String need) {
        return file.fault(0, "the file has " + sheet.count() + " values, but " + need + sheet.advice());
    }

    /** The SI value of the numbers' unit: that of the case, else that of the header. */
    double unit(@Nullable Unit given, Notes notes) {
        if (name.matches("(LOG|LG|LN)(10|E)?(K.?|PERM.*|PORO.*|PHI)?")) {
            notes.add("path", "the header suggests logarithms, but the values are taken as they are written");
        }
        String written = quantity == Quantity.NUMBER ? "" : sheet.unit();
        double header = Double.NaN;
        try {
            header = written.isEmpty() ? header : Unit.parse(written, quantity).factor();
        } catch (InputException e) {
            if (given == null) {
                throw new InputException(
                        "unit",
                        "the header of " + file.path() + " has a unit that is not known; set the parameter unit");
            }
        }
        if (given != null) {
            if (Math.abs(header / given.factor() - 1) > 1e-6) {
                notes.add("unit", "wins over the unit " + written + " in the header of " + file.path());
            }
            return given.factor();
        }
        if (!Double.isNaN(header)) {
            return header;
        }
        if (quantity == Quantity.PERMEABILITY && !ArrayNames.isPermeability(name)) {
            throw FileField.unknownUnit(file, "permeabilities", "mD, D or m2");
        }
        return quantity == Quantity.PERMEABILITY ? UnitSystem.MILLIDARCY : 1;
    }
}
