package org.imbibe.readers.eclipse;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One record of EQUALS, COPY, OPERATE or the like: a new value for each cell of a box or a region, from its old value
 * and that of a source array. All is in the deck's units.
 *
 * @param defaultRegions the array that numbers the regions where the record names none
 */
record ArrayEdit(String operation, DeckRecord record, String defaultRegions) {
    static final Set<String> KEYWORDS = Syntax.names(
            "EQUALS COPY MULTIPLY ADD MINVALUE MAXVALUE OPERATE OPERATER EQUALREG COPYREG MULTIREG ADDREG COPYBOX");

    String target() {
        return record.word(operation.equals("COPY") || operation.equals("COPYREG") ? 2 : 1);
    }

    /** The other arrays that the edit reads. */
    List<String> inputs() {
        return Stream.of(source(), regions()).filter(name -> !name.isEmpty()).toList();
    }

    private String source() {
        return switch (operation) {
            case "COPY", "COPYREG", "COPYBOX" -> record.word(1);
            case "OPERATE" -> record.word(9);
            case "OPERATER" -> record.word(4);
            default -> "";
        };
    }

    private String regions() {
        if (operation.equals("OPERATER")) {
            return record.word(7, "OPERNUM");
        }
        if (!operation.endsWith("REG")) {
            return "";
        }
        return switch (record.word(4, "")) {
            case "" -> defaultRegions;
            case "M", "MULTNUM" -> "MULTNUM";
            case "F", "FLUXNUM" -> "FLUXNUM";
            case "O", "OPERNUM" -> "OPERNUM";
            default -> throw record.fault("item 4 must be M, F or O");
        };
    }

    /** The box of this record, which is also that of the next record unless it has its own. */
    CellBox box(CellBox before) {
        return !regions().isEmpty() || operation.equals("COPYBOX")
                ? before
                : before.read(record, operation.equals("OPERATE") ? 2 : 3);
    }

    /** Whether the edit only multiplies by a number, which may be 0. */
    boolean scales() {
        return operation.equals("MULTIPLY")
                || operation.equals("MULTIREG")
                || (operation.startsWith("EQUAL") && record.number(2) == 0);
    }

    /** Changes the target in place. */
    void apply(CellBox box, double[] values, Function<String, double[]> arrays) {
        record.atMost(
                switch (operation) {
                    case "COPYBOX" -> 13;
                    case "OPERATE" -> 11;
                    case "OPERATER" -> 7;
                    default -> regions().isEmpty() ? 8 : 4;
                });
        double[] source = source().isEmpty() ? values : arrays.apply(source());
        int[] cells = regions().isEmpty() ? box.cells() : region(arrays.apply(regions()));
        int[] from = cells;
        if (operation.equals("COPYBOX")) {
            if (!box.read(record, 2).hasSizeOf(box.read(record, 8))) {
                throw record.fault("the two boxes differ in size");
            }
            from = box.read(record, 2).cells();
            cells = box.read(record, 8).cells();
            source = source.clone();
        }
        DoubleBinaryOperator change = change();
        boolean any = cells.length == 0;
        for (int n = 0; n < cells.length; n++) {
            values[cells[n]] = change.applyAsDouble(values[cells[n]], source[from[n]]);
            any |= !Double.isNaN(values[cells[n]]);
        }
        if (!any) {
            throw record.fault((source().isEmpty() ? target() : source()) + " has no values here yet"
                    + (operation.startsWith("OPERATE") ? ", or none for which the function is defined" : ""));
        }
    }

    private int[] region(double[] numbers) {
        if (IntStream.range(0, numbers.length).allMatch(cell -> Double.isNaN(numbers[cell]))) {
            throw record.fault("it changes " + target() + " by the regions of " + regions() + ", which is not given");
        }
        int number = record.integer(operation.equals("OPERATER") ? 2 : 3);
        return IntStream.range(0, numbers.length)
                .filter(cell -> numbers[cell] == number)
                .toArray();
    }

    private DoubleBinaryOperator change() {
        if (operation.startsWith("COPY")) {
            return (old, x) -> x;
        }
        if (operation.startsWith("OPERATE")) {
            int item = operation.equals("OPERATE") ? 8 : 3;
            return function(record.word(item), record.number(item + 2, 0), record.number(item + 3, 0));
        }
        double number = record.number(2);
        return switch (operation) {
            case "EQUALS", "EQUALREG" -> (old, x) -> number;
            case "MULTIPLY", "MULTIREG" -> (old, x) -> old * number;
            case "ADD", "ADDREG" -> (old, x) -> old + number;
            case "MINVALUE" -> (old, x) -> Math.max(old, number);
            default -> (old, x) -> Math.min(old, number);
        };
    }

    private DoubleBinaryOperator function(String name, double a, double b) {
        return switch (name) {
            case "MULTA" -> (old, x) -> a * x + b;
            case "POLY" -> (old, x) -> old + a * Math.pow(x, b);
            case "MULTIPLY" -> (old, x) -> old * x;
            case "SLOG" -> (old, x) -> Math.pow(10, a + b * x);
            case "LOG10" -> (old, x) -> Math.log10(x);
            case "LOGE" -> (old, x) -> Math.log(x);
            case "INV" -> (old, x) -> 1 / x;
            case "MULTX" -> (old, x) -> a * x;
            case "ADDX" -> (old, x) -> a + x;
            case "COPY" -> (old, x) -> x;
            case "MAXLIM" -> (old, x) -> Math.min(a, x);
            case "MINLIM" -> (old, x) -> Math.max(a, x);
            case "MULTP" -> (old, x) -> a * Math.pow(x, b);
            case "ABS" -> (old, x) -> Math.abs(x);
            default -> throw record.fault("there is no function " + Words.quote(name));
        };
    }
}
