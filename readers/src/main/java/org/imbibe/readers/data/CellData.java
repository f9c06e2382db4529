package org.imbibe.readers.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/** The arrays of a keyword file or of bare numbers: a value for each cell, i fastest, then j, then k. */
public final class CellData {
    private final Deck deck;
    private final boolean permeability;
    private final int column;
    private final List<Assignment> assignments = new ArrayList<>();

    /** What sets or changes an array: numbers within a box, or an edit. */
    private record Assignment(
            String target,
            Deck.Section section,
            int[] box,
            @Nullable ArrayEdit edit) {}

    /**
     * Outlines a file.
     *
     * @param permeability whether the values are permeabilities, whatever their keyword
     * @param column which number of each line to take, from 1; 0 takes all
     */
    public CellData(DataFile file, boolean permeability, int column) {
        this.deck = new Deck(file);
        this.permeability = permeability;
        this.column = column;
        int[] box = ArrayEdit.wholeGrid();
        for (Deck.Section section : deck.sections()) {
            if (section.name().equals("BOX")) {
                box = ArrayEdit.box(deck.words(section), ArrayEdit.wholeGrid());
            } else if (section.name().equals("ENDBOX")) {
                box = ArrayEdit.wholeGrid();
            } else if (Deck.EDITS.contains(section.name())) {
                for (ArrayEdit edit : ArrayEdit.read(deck, section, box)) {
                    assignments.add(new Assignment(edit.target(), section, edit.box(), edit));
                }
            } else if (section.numeric()) {
                assignments.add(new Assignment(section.name(), section, box, null));
            }
        }
    }

    /** Whether a keyword holds permeabilities, which decks give in millidarcy. */
    public static boolean isPermeability(String keyword) {
        return keyword.startsWith("PERM") && Deck.ARRAYS.contains(keyword);
    }

    /** Whether a keyword is one of the cell properties that decks share. */
    public static boolean isKnown(String keyword) {
        return Deck.ARRAYS.contains(keyword);
    }

    /** Writes a grid's shape for a message. */
    public static String describe(int[] shape) {
        return shape[0] + " x " + shape[1] + (shape[2] == 1 ? "" : " x " + shape[2]);
    }

    /** Whether the file gives numbers under a keyword. */
    public boolean has(String keyword) {
        return assignments.stream().anyMatch(assignment -> assignment.target().equals(keyword));
    }

    /** The file's rock properties; if it has none, whatever stands over numbers (nothing, for bare numbers). */
    public List<String> keywords() {
        List<String> all =
                assignments.stream().map(Assignment::target).distinct().toList();
        List<String> known = all.stream().filter(Deck.ARRAYS::contains).toList();
        if (all.isEmpty()) {
            throw deck.file().fault(0, "no line of the file begins with a number" + deck.includeAdvice());
        }
        if (known.isEmpty() && deck.sections("RUNSPEC").isEmpty()) {
            // Text amid bare numbers is a fault in them, and no second array.
            return all.get(0).isEmpty() ? List.of("") : all;
        }
        return known;
    }

    /** Says that the file lacks something, and what it has. */
    public String lacks(String what) {
        String names = String.join(", ", keywords());
        return deck.file().path() + " has no " + what + (names.isEmpty() ? "" : ", only " + names)
                + deck.includeAdvice();
    }

    /** The pascals in the deck's unit of pressure, if the file names its units. */
    public OptionalDouble pressureUnit() {
        return deck.pressureUnit();
    }

    /** Counts the layers of the file's first array of that name, or of any name if that one is only derived. */
    public int layers(String keyword, int nx, int ny) {
        Assignment first = assignments.stream()
                .filter(assignment -> assignment.edit() == null
                        && (assignment.target().equals(keyword) || Deck.ARRAYS.contains(assignment.target())))
                .min(Comparator.comparing(assignment -> !assignment.target().equals(keyword)))
                .orElseThrow(() -> new InputException("cells", "give the three cell counts of the data"));
        ArrayReader reader = reader(first);
        long count = reader.count();
        long layer = (long) nx * ny;
        if (count % layer != 0 || count == 0 || count > Integer.MAX_VALUE) {
            throw reader.miscount(count, "each layer of " + nx + " x " + ny + " cells needs " + layer);
        }
        return (int) (count / layer);
    }

    /** Reads an array, with every edit that the file makes to it. */
    public double[] values(String keyword, int[] shape) {
        double[] values = replay(keyword, shape, keyword.isEmpty() ? 1 : assignments.size());
        int unset = 0;
        for (double value : values) {
            unset += Double.isNaN(value) ? 1 : 0;
        }
        if (unset > 0) {
            throw deck.file()
                    .fault(
                            0,
                            keyword + " has no value in " + unset + " of " + values.length + " cells"
                                    + deck.includeAdvice());
        }
        return values;
    }

    /** The array after the first assignments; NaN where they set nothing. */
    private double[] replay(String keyword, int[] shape, int steps) {
        double[] values = new double[0];
        for (int step = 0; step < steps; step++) {
            Assignment assignment = assignments.get(step);
            if (!assignment.target().equals(keyword)) {
                continue;
            }
            ArrayEdit edit = assignment.edit();
            if (edit != null) {
                values = orUnset(keyword, values, shape);
                edit.apply(
                        deck.file(),
                        shape,
                        values,
                        edit.operation().equals("COPY") ? replay(edit.operand(), shape, step) : values);
            } else if (Arrays.equals(assignment.box(), ArrayEdit.wholeGrid())) {
                values = reader(assignment).values(shape[0] * shape[1] * shape[2], describe(shape));
            } else {
                values = orUnset(keyword, values, shape);
                int[] cells = ArrayEdit.cells(deck.file(), assignment.section().line(), assignment.box(), shape);
                double[] part = reader(assignment).values(cells.length, "the BOX's");
                for (int n = 0; n < cells.length; n++) {
                    values[cells[n]] = part[n];
                }
            }
        }
        return orUnset(keyword, values, shape);
    }

    private static double[] orUnset(String keyword, double[] values, int[] shape) {
        if (values.length > 0) {
            return values;
        }
        double[] unset = new double[shape[0] * shape[1] * shape[2]];
        Arrays.fill(unset, keyword.equals("ACTNUM") || keyword.equals("NTG") ? 1 : Double.NaN);
        return unset;
    }

    private ArrayReader reader(Assignment assignment) {
        return new ArrayReader(deck, assignment.section(), permeability || isPermeability(assignment.target()), column);
    }
}
