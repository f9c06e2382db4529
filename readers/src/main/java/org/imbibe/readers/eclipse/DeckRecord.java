package org.imbibe.readers.eclipse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.readers.sheet.Decimals;

/** The items of a keyword up to a slash. They count from 1, as in the manuals; those left out are defaulted. */
public final class DeckRecord {
    private static final Pattern REPEAT = Pattern.compile("(\\d*)\\*(?:['\"](.*)['\"]|(.*))");
    private static final int MOST_ITEMS = 10_000_000;

    private final String keyword;
    private final DataFile file;
    private final int line;
    /** A default is empty. */
    private final List<String> items = new ArrayList<>();

    DeckRecord(String keyword, DataFile file, int line) {
        this.keyword = keyword;
        this.file = file;
        this.line = line;
    }

    void add(Words words) {
        String word = words.word().strip();
        Matcher repeat = REPEAT.matcher(word);
        if (words.inQuotes() || !repeat.matches() || (word.startsWith("*") && word.length() > 1)) {
            items.add(word);
            return;
        }
        int count = words.repeats();
        if (count > MOST_ITEMS - items.size()) {
            throw fault("a record can have at most " + MOST_ITEMS + " items");
        }
        items.addAll(Collections.nCopies(count, (repeat.group(2) != null ? repeat.group(2) : repeat.group(3)).strip()));
    }

    /** How many items are written, defaults included. */
    public int size() {
        return items.size();
    }

    /** Whether the item is given, and not defaulted. */
    public boolean has(int item) {
        return item <= items.size() && !items.get(item - 1).isEmpty();
    }

    /** An item that must be given, as it is written. */
    public String text(int item) {
        if (!has(item)) {
            throw fault("item " + item + " has no default, and must be given");
        }
        return items.get(item - 1);
    }

    /** An item as it is written. */
    public String text(int item, String otherwise) {
        return has(item) ? text(item) : otherwise;
    }

    /** An item that must be given, in upper case. */
    public String word(int item) {
        return text(item).toUpperCase(Locale.ROOT);
    }

    /** An item in upper case. */
    public String word(int item, String otherwise) {
        return has(item) ? word(item) : otherwise;
    }

    /** A number that must be given, in the deck's units. */
    public double number(int item) {
        String text = text(item);
        double value = text.contains(",") ? Double.NaN : Decimals.parse(text, 0, text.length());
        if (Double.isNaN(value)) {
            throw fault("item " + item + " must be a number, found " + Words.quote(text));
        }
        return value;
    }

    /** A number in the deck's units. */
    public double number(int item, double otherwise) {
        return has(item) ? number(item) : otherwise;
    }

    /** A whole number that must be given. */
    public int integer(int item) {
        double value = number(item);
        if (value != (int) value) {
            throw fault("item " + item + " must be a whole number, found " + Words.quote(text(item)));
        }
        return (int) value;
    }

    /** A whole number. */
    public int integer(int item, int otherwise) {
        return has(item) ? integer(item) : otherwise;
    }

    /** Refuses more items than the keyword has. */
    public DeckRecord atMost(int count) {
        for (int item = count + 1; item <= size(); item++) {
            if (has(item)) {
                throw fault("expected at most " + count + " items, found " + size()
                        + "; look for a missing slash or a decimal comma");
            }
        }
        return this;
    }

    /** The file and the line, for a message. */
    public String place() {
        return file.path() + ":" + line;
    }

    /** A fault at the record's line, which names its keyword. */
    public InputException fault(String message) {
        return file.fault(line, keyword.isEmpty() ? message : keyword + ": " + message);
    }
}
