package org.imbibe.readers.eclipse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/** The arrays of a deck, after all its edits and in its units: a value for each cell, i fastest, then j, then k. */
public final class CellArrays {
    /** The regions come before the properties, whose edits may go by them. */
    private static final List<String> ORDER = List.of("", "RUNSPEC", "GRID", "EDIT", "REGIONS", "PROPS", "SOLUTION");

    private final Deck deck;
    private final int[] shape;
    private final int column;
    private final boolean permeabilities;
    private final List<Step> steps;

    /** What sets or changes an array: the numbers of a keyword, or one record of an edit. */
    private record Step(
            String target, Keyword keyword, @Nullable ArrayEdit edit) {}

    /** Takes a deck whose grid has these cells along i, j and k. */
    public CellArrays(Deck deck, int[] shape) {
        this(deck, shape, 0, false);
    }

    /**
     * Takes a file that may also hold numbers under other headings, or under none.
     *
     * @param column which number of each line to take, from 1; 0 takes all
     * @param permeabilities whether such numbers are permeabilities
     */
    public CellArrays(Deck deck, int[] shape, int column, boolean permeabilities) {
        double count = (double) shape[0] * shape[1] * shape[2];
        if (count > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / (4.0 * Double.BYTES))) {
            throw new InputException("data of " + Deck.describe(shape) + " cells does not fit in the heap");
        }
        this.deck = deck;
        this.shape = shape.clone();
        this.column = column;
        this.permeabilities = permeabilities;
        this.steps = steps(deck);
    }

    private static List<Step> steps(Deck deck) {
        boolean multnum = deck.last("GRIDOPTS")
                .map(options -> options.first().integer(2, 0) > 0)
                .orElse(false);
        String regions = multnum || (deck.has("MULTNUM") && !deck.has("FLUXNUM") && !deck.has("RUNSPEC"))
                ? "MULTNUM"
                : "FLUXNUM";
        List<Step> steps = new ArrayList<>();
        for (Keyword keyword : deck.keywords()) {
            String name = keyword.name();
            if (!ORDER.contains(keyword.section())) {
                continue;
            }
            if (ArrayEdit.KEYWORDS.contains(name)) {
                for (DeckRecord record : keyword.records()) {
                    ArrayEdit edit = new ArrayEdit(name, record, regions);
                    steps.add(new Step(edit.target(), keyword, edit));
                }
            } else if (ArrayNames.isKnown(name) || (keyword.numeric() && Syntax.of(name, "") == Syntax.UNKNOWN)) {
                steps.add(new Step(name, keyword, null));
            }
        }
        if (deck.has("RUNSPEC")) {
            steps.sort(
                    Comparator.comparingInt(step -> ORDER.indexOf(step.keyword().section())));
        }
        return steps;
    }

    /** The names of the arrays that a file sets or changes. Numbers under no keyword have an empty name. */
    public static List<String> names(Deck deck) {
        return steps(deck).stream().map(Step::target).distinct().toList();
    }

    /** The arrays that EQUALS, COPY and the like change, each with the file and line of its first edit. */
    public static Map<String, String> edited(Deck deck) {
        Map<String, String> places = new LinkedHashMap<>();
        for (Step step : steps(deck)) {
            if (step.edit() != null) {
                places.putIfAbsent(step.target(), step.edit().record().place());
            }
        }
        return places;
    }

    /** Counts the layers of the file's first array of that name, or of any name if that one is only derived. */
    public static int layers(Deck deck, String name, int nx, int ny, int column) {
        Step first = steps(deck).stream()
                .filter(step ->
                        step.edit() == null && (step.target().equals(name) || ArrayNames.isKnown(step.target())))
                .min(Comparator.comparing(step -> !step.target().equals(name)))
                .orElseThrow(() -> new InputException("cells", "give the three cell counts of the data"));
        ArrayReader reader = new ArrayReader(first.keyword(), ArrayReader.Limits.NONE, column);
        long count = reader.count();
        long layer = (long) nx * ny;
        if (count % layer != 0 || count == 0 || count > Integer.MAX_VALUE) {
            throw reader.miscount(count, "each layer of " + nx + " x " + ny + " cells needs " + layer);
        }
        return (int) (count / layer);
    }

    /** Whether the deck sets or changes an array. */
    public boolean has(String name) {
        return steps.stream().anyMatch(step -> step.target().equals(name));
    }

    /** The file and line where the deck first sets or changes an array. */
    public String place(String name) {
        return steps.stream()
                .filter(step -> step.target().equals(name))
                .map(step -> step.edit() == null
                        ? step.keyword().place()
                        : step.edit().record().place())
                .findFirst()
                .orElse(deck.file().path().toString());
    }

    /** An array with NaN in the cells that have no value. A multiplier is that of GRID times that of EDIT. */
    public double[] values(String name) {
        double[] values = edit(name, filled(ArrayNames.initial(name)));
        if (ArrayNames.isMultiplier(name)) {
            double[] later = editedMultiplier(name);
            Arrays.setAll(values, cell -> values[cell] * later[cell]);
        }
        return values;
    }

    /** What the EDIT section alone gives a multiplier. */
    public double[] editedMultiplier(String name) {
        return replay(name, filled(1), true);
    }

    /** Applies the deck's edits to an array that the simulator has computed, such as PORV, and returns it. */
    public double[] edit(String name, double[] computed) {
        return replay(name, computed, false);
    }

    /**
     * The factor by which the deck multiplies an array that the simulator computes, such as TRANX or PORV.
     *
     * @throws InputException if the deck changes it in any other way
     */
    public double[] factors(String name) {
        for (Step step : steps) {
            if (step.target().equals(name)
                    && (step.edit() == null || !step.edit().scales())) {
                throw step.keyword()
                        .fault(step.keyword().name() + " sets " + name
                                + ", which can only be multiplied by a number, or set to 0");
            }
        }
        return edit(name, filled(1));
    }

    /**
     * An array with a value in every cell. It is 0 in inactive cells that have none.
     *
     * @throws InputException if an active cell has none
     */
    public double[] complete(String name) {
        double[] values = values(name);
        if (Arrays.stream(values).allMatch(Double::isFinite)) {
            return values;
        }
        double[] active = values("ACTNUM");
        int unset = 0;
        for (int cell = 0; cell < values.length; cell++) {
            if (!Double.isFinite(values[cell])) {
                unset += active[cell] == 0 ? 0 : 1;
                values[cell] = 0;
            }
        }
        if (unset > 0) {
            throw new InputException(
                    place(name) + ": " + name + " has no value in " + unset + " of " + values.length + " cells");
        }
        return values;
    }

    /** Runs the steps on which an array depends. Those of a multiplier are the EDIT section's, or else the others. */
    private double[] replay(String name, double[] initial, boolean editSection) {
        Set<String> needed = new HashSet<>(Set.of(name));
        List<Step> run = new ArrayList<>();
        for (int n = steps.size() - 1; n >= 0; n--) {
            Step step = steps.get(n);
            boolean apart = step.target().equals(name)
                    && ArrayNames.isMultiplier(name)
                    && step.keyword().section().equals("EDIT") != editSection;
            if (needed.contains(step.target()) && !apart) {
                run.add(0, step);
                needed.addAll(step.edit() == null ? List.of() : step.edit().inputs());
            }
        }
        needed.forEach(array -> UnknownEdits.refuse(deck, array));
        List<ArrayEdit> edits =
                steps.stream().map(Step::edit).filter(Objects::nonNull).toList();
        Set<String> workArrays = new HashSet<>();
        for (ArrayEdit edit : edits) {
            workArrays.addAll(edit.inputs());
            workArrays.addAll(edit.inputs().isEmpty() ? List.of() : List.of(edit.target()));
        }
        edits.forEach(edit -> UnknownEdits.refuseMisspelt(deck, edit, name, workArrays));
        if (name.isEmpty() && run.size() > 1) {
            read(run.get(0), new CellBox(shape), initial);
            throw run.get(1)
                    .keyword()
                    .fault("more numbers follow this text; keep one array in a file without keywords");
        }
        Map<String, double[]> arrays = new HashMap<>(Map.of(name, initial));
        Map<Step, CellBox> boxes = run.isEmpty() ? Map.of() : boxes();
        for (Step step : run) {
            double[] values = array(arrays, step.target());
            CellBox box = boxes.getOrDefault(step, new CellBox(shape));
            if (step.edit() == null) {
                read(step, box, values);
            } else {
                step.edit().apply(box, values, input -> array(arrays, input));
            }
        }
        double[] values = array(arrays, name);
        if (ArrayNames.isCellSize(name)) {
            copyDown(values);
        }
        return values;
    }

    /** The box of each step: that of the record before it, or else of the BOX in force, which ends with its section. */
    private Map<Step, CellBox> boxes() {
        CellBox whole = new CellBox(shape);
        Map<Keyword, CellBox> current = new HashMap<>();
        CellBox box = whole;
        for (Keyword keyword : deck.keywords()) {
            if (keyword.name().equals("BOX")) {
                box = whole.read(keyword.first().atMost(6), 1);
            } else if (keyword.name().equals("ENDBOX") || keyword.name().equals(keyword.section())) {
                box = whole;
            }
            current.put(keyword, box);
        }
        Map<Step, CellBox> boxes = new HashMap<>();
        for (Step step : steps) {
            CellBox before = current.getOrDefault(step.keyword(), whole);
            CellBox own = step.edit() == null ? before : step.edit().box(before);
            current.put(step.keyword(), own);
            boxes.put(step, own);
        }
        return boxes;
    }

    /** A default leaves a cell as it is. Sizes and tops may stop after any cell from the first layer's last on. */
    private void read(Step step, CellBox box, double[] values) {
        String name = step.target();
        ArrayReader.Limits limits = permeabilities && !ArrayNames.isKnown(name)
                ? ArrayReader.Limits.PERMEABILITY
                : ArrayReader.Limits.of(name);
        ArrayReader reader = new ArrayReader(step.keyword(), limits, column);
        int count = box.count();
        if (box.isWhole() && (ArrayNames.isCellSize(name) || name.equals("TOPS"))) {
            long found = reader.count();
            count = found >= (long) shape[0] * shape[1] && found < count ? (int) found : count;
        }
        String need = (box.isWhole() ? Deck.describe(shape) : "the BOX's") + " cells need " + count;
        boolean defaults = ArrayNames.allowsDefault(name) || (deck.has("GRID") && ArrayNames.isKnown(name));
        double[] given = reader.values(count, need, defaults);
        int[] cells = box.cells();
        for (int n = 0; n < count; n++) {
            if (!Double.isNaN(given[n])) {
                values[cells[n]] = given[n];
            }
        }
        if (ArrayNames.copiesDown(name) && step.keyword().section().equals("GRID")) {
            copyDown(values);
        }
    }

    private void copyDown(double[] values) {
        int layer = shape[0] * shape[1];
        for (int cell = layer; cell < values.length; cell++) {
            if (Double.isNaN(values[cell])) {
                values[cell] = values[cell - layer];
            }
        }
    }

    private double[] array(Map<String, double[]> arrays, String name) {
        return arrays.computeIfAbsent(name, absent -> filled(ArrayNames.initial(absent)));
    }

    private double[] filled(double value) {
        double[] values = new double[shape[0] * shape[1] * shape[2]];
        Arrays.fill(values, value);
        return values;
    }
}
