package org.imbibe.readers.sheet;

import java.util.regex.Pattern;

/** What the text of a cell is, before its decimal mark is known. */
enum CellKind {
    EMPTY,
    /** A mark for a missing value. */
    GAP,
    NUMBER,
    TEXT;

    private static final Pattern GAPS =
            Pattern.compile("(?i)[-\u2013\u2014]{1,3}|\\d*\\*|\\?|n[./]?[ad]\\.?|#n/?[av]|nan|null|none");
    private static final Pattern GROUPED = Pattern.compile(
            "[-+\u2212]?[1-9]\\d{0,2}((,\\d{3})+(\\.\\d*)?|(\\.\\d{3})+(,\\d*)?|([ '\u2019]\\d{3})+([.,]\\d*)?)");
    private static final Pattern REPEAT = Pattern.compile("[\\d.]+\\*.+");

    static CellKind of(String cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        char first = cell.charAt(0);
        if ((Character.isDigit(first) || ".,+-\u2212".indexOf(first) >= 0) && isNumber(cell)) {
            return NUMBER;
        }
        return GAPS.matcher(cell).matches() ? GAP : TEXT;
    }

    private static boolean isNumber(String cell) {
        if (!Double.isNaN(Decimals.parse(cell, 0, cell.length()))) {
            return true;
        }
        if (cell.endsWith("%")) {
            return isNumber(cell.substring(0, cell.length() - 1).strip());
        }
        return isGrouped(cell) || (REPEAT.matcher(cell).matches() && isNumber(cell.substring(cell.indexOf('*') + 1)));
    }

    /** Whether a number can be read as groups of thousands, as 1,250.5 must be and 1,250 can be. */
    static boolean isGrouped(String cell) {
        return GROUPED.matcher(cell).matches();
    }
}
