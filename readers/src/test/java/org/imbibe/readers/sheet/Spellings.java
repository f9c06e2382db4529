package org.imbibe.readers.sheet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** Writes columns of numbers as people and programs do, at random. */
public final class Spellings {
    private Spellings() {}

    /** Each column is its header, its unit and its values. */
    public static String write(Random random, List<List<String>> given) {
        String separator = pick(random, ",", ", ", ";", "; ", "\t", " ", "    ", " | ");
        boolean blank = separator.isBlank() && !separator.equals("\t");
        boolean commas = random.nextInt(3) == 0;
        boolean quoted = random.nextInt(6) == 0 || (commas && separator.startsWith(",") && random.nextBoolean());
        boolean unitRow = random.nextInt(3) == 0;
        String brackets = pick(random, " (%s)", " [%s]", "(%s)", "_%s");
        int style = random.nextInt(5);
        int count = given.get(0).size() - 2;
        List<List<String>> columns = new ArrayList<>();
        for (List<String> column : given) {
            String name = random.nextBoolean() ? column.get(0) : column.get(0).toUpperCase(Locale.ROOT);
            String unit = column.get(1);
            List<String> cells = new ArrayList<>(
                    unitRow
                            ? List.of(name, unit.isEmpty() ? "-" : unit)
                            : List.of(unit.isEmpty() ? name : name + brackets.formatted(unit)));
            column.stream().skip(2).forEach(value -> cells.add(number(value, style, commas)));
            columns.add(cells);
        }
        if (random.nextInt(3) == 0) {
            List<String> names = new ArrayList<>(unitRow ? List.of("remark", "-") : List.of("remark"));
            for (int row = 0; row < count; row++) {
                names.add(blank ? pick(random, "dry", "wet") : pick(random, "dry", "", "plug 2"));
            }
            columns.add(names);
        }
        Collections.shuffle(columns, random);
        StringBuilder text = new StringBuilder(pick(
                random,
                "",
                "",
                "Core 7, plug 2\n\n",
                "# made in 2019\n",
                "Length" + separator + "8\nOperator" + separator + "lab\n\n"));
        String end = blank ? pick(random, "", " ") : pick(random, "", "", separator);
        for (int row = 0; row < columns.get(0).size(); row++) {
            int at = row;
            text.append(columns.stream()
                    .map(column -> quoted ? '"' + column.get(at) + '"' : column.get(at))
                    .collect(Collectors.joining(separator, "", end + pick(random, "\n", "\n", "\n", "\n\n"))));
        }
        return text + pick(random, "", "", "Measured at 20 C\n", "-- the end\n");
    }

    private static String number(String value, int style, boolean commas) {
        BigDecimal number = new BigDecimal(value);
        String text = switch (style) {
            case 0 -> String.format(Locale.ROOT, "%.6E", number);
            case 1 -> String.format(Locale.ROOT, "%,.2f", number);
            case 2 -> String.format(Locale.ROOT, "%.3f", number);
            default -> value;
        };
        return commas ? text.replace(',', '_').replace('.', ',').replace('_', '.') : text;
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
