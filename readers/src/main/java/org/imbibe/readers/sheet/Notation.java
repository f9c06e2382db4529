package org.imbibe.readers.sheet;

/** The decimal marks that some numbers show. Each field is the first line with such a number, or 0. */
final class Notation {
    private int point;
    private int comma;
    /** As 1.250 and 1,250, in which the mark may also part thousands. */
    private int doubtfulPoint;

    private int doubtfulComma;
    /** As 1,250.5 and 1.250,5, which settle both marks. */
    private boolean grouped;

    /** Takes a number into account. */
    void see(String cell, int line) {
        int lastPoint = cell.lastIndexOf('.');
        int lastComma = cell.lastIndexOf(',');
        if (lastPoint < 0 && lastComma < 0) {
            return;
        }
        boolean isPoint = lastPoint > lastComma;
        int last = Math.max(lastPoint, lastComma);
        boolean repeated = cell.indexOf(cell.charAt(last)) < last;
        if (repeated || (lastPoint >= 0 && lastComma >= 0)) {
            grouped = true;
            isPoint ^= repeated;
        } else if (cell.length() - last == 4 && last <= 4 && CellKind.isGrouped(cell)) {
            doubtfulPoint = isPoint && doubtfulPoint == 0 ? line : doubtfulPoint;
            doubtfulComma = !isPoint && doubtfulComma == 0 ? line : doubtfulComma;
            return;
        }
        point = isPoint && point == 0 ? line : point;
        comma = !isPoint && comma == 0 ? line : comma;
    }

    /** Whether these numbers alone leave open if their mark is decimal. */
    boolean isDoubtful() {
        return point == 0 && comma == 0 && doubtfulPoint + doubtfulComma > 0;
    }

    /** The line at which the decimal mark becomes ambiguous, or 0, given the notation of the whole table. */
    int conflict(Notation table) {
        int points = point > 0 ? point : doubtfulPoint;
        int commas = comma > 0 ? comma : doubtfulComma;
        if (points > 0 && commas > 0) {
            return grouped && (point == 0 || comma == 0) ? 0 : Math.max(points, commas);
        }
        if (!isDoubtful()) {
            return 0;
        }
        boolean decimalCommas = table.comma > 0 && table.point == 0;
        return decimalCommas ? doubtfulPoint : doubtfulComma;
    }

    /** Reads one of the numbers seen; 20% is 0.2. */
    double parse(String cell) {
        if (cell.endsWith("%")) {
            return Decimals.percent(parse(cell.substring(0, cell.length() - 1).strip()));
        }
        String plain = grouped ? cell.replace(comma > 0 ? "." : ",", "") : cell;
        double value = Decimals.parse(plain, 0, plain.length());
        return Double.isNaN(value) ? Decimals.parse(plain.replaceAll("[ '\u2019]", "")) : value;
    }
}
