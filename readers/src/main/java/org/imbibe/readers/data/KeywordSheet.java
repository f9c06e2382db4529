package org.imbibe.readers.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.imbibe.api.InputException;

/** A table under SWOF, under SGOF, or under SWFN with its oil curve in SOF3 or SOF2. */
final class KeywordSheet implements Sheet {
    private static final Map<String, Integer> WIDTHS = Map.of("SWOF", 4, "SGOF", 4, "SWFN", 3, "SOF3", 3, "SOF2", 2);

    private final Deck deck;
    private final String keyword;
    private final int number;

    private record Item(int line, double value) {}

    KeywordSheet(Deck deck, String keyword, int number) {
        this.deck = deck;
        this.keyword = keyword;
        this.number = number;
    }

    @Override
    public List<Column.Entry> entries(Column column) {
        if (keyword.equals("SWOF")) {
            return entries(keyword, column == Column.WETTING ? 1 : column == Column.NONWETTING ? 2 : 3);
        }
        if (keyword.equals("SGOF")) {
            return entries(keyword, column == Column.NONWETTING ? 1 : column == Column.WETTING ? 2 : 3);
        }
        if (column != Column.NONWETTING) {
            return entries(keyword, column == Column.WETTING ? 1 : 2);
        }
        String oil = Stream.of("SOF3", "SOF2")
                .filter(deck::hasNumbers)
                .findFirst()
                .orElseThrow(() -> deck.file().fault(0, "SWFN holds no oil curve, and the file has no SOF3 or SOF2"));
        return entries(oil, 1);
    }

    private List<Column.Entry> entries(String name, int place) {
        int width = Objects.requireNonNull(WIDTHS.get(name));
        List<Item> items = table(name, width);
        List<Column.Entry> entries = new ArrayList<>();
        for (int first = 0; first < items.size(); first += width) {
            double saturation = items.get(first).value();
            entries.add(new Column.Entry(
                    items.get(first).line(),
                    first / width + 1,
                    name.startsWith("SW") ? saturation : Column.complement(saturation),
                    items.get(first + place).value()));
        }
        return entries;
    }

    private List<Item> table(String name, int width) {
        int count = 0;
        List<Item> table = List.of();
        for (Deck.Section section : deck.sections(name)) {
            Words words = deck.words(section);
            boolean more = words.next();
            while (more && (words.isNumeric() || words.isSlash())) {
                List<Item> items = items(words, name, width);
                // A slash alone repeats the table before it.
                table = items.isEmpty() ? table : items;
                if (++count == number) {
                    requireWholeRows(table, section, width);
                    return table;
                }
                more = words.next();
            }
        }
        throw new InputException(
                "number",
                deck.file().path() + " has " + count + " " + name + (count == 1 ? " table" : " tables")
                        + ", so there is no number " + number);
    }

    /** Reads from the cursor's word up to a slash or the end of the file. */
    private static List<Item> items(Words words, String name, int width) {
        List<Item> items = new ArrayList<>();
        for (boolean more = true; more && !words.isSlash(); more = words.next()) {
            if (!words.isNumeric()) {
                throw words.fault(
                        "expected a number or the slash that ends the " + name + " table, found " + words.quoted());
            }
            if (words.repeats() > width) {
                throw words.fault(
                        words.quoted() + " is longer than a row of " + name + ", which has " + width + " values");
            }
            items.addAll(Collections.nCopies(words.repeats(), new Item(words.line(), words.value())));
        }
        return items;
    }

    /** Rows may wrap or share a line; but where most lines hold one row, a line of another length is a slip. */
    private void requireWholeRows(List<Item> items, Deck.Section section, int width) {
        Map<Integer, Integer> lengths = new TreeMap<>();
        items.forEach(item -> lengths.merge(item.line(), 1, Integer::sum));
        boolean byLine = 2 * Collections.frequency(lengths.values(), width) > lengths.size();
        String advice = deck.commaAdvice(section);
        if (items.size() % width == 0 && !byLine && advice.isEmpty()) {
            return;
        }
        lengths.forEach((line, length) -> {
            if (advice.isEmpty() ? length % width != 0 : length != width) {
                throw deck.file()
                        .fault(
                                line,
                                "a row of " + section.name() + " has " + width + " values, but this line has " + length
                                        + advice);
            }
        });
    }

    @Override
    public OptionalDouble pressureUnit() {
        return deck.pressureUnit();
    }
}
