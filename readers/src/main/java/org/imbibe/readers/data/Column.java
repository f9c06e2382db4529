package org.imbibe.readers.data;

import java.math.BigDecimal;

/** What a column of a saturation table holds. */
enum Column {
    SATURATION("the wetting saturation", "sw"),
    WETTING("the wetting relative permeability", "krw"),
    NONWETTING("the non-wetting relative permeability", "krn"),
    CAPILLARY("the capillary pressure", "pc");

    final String meaning;
    final String usualHeader;

    Column(String meaning, String usualHeader) {
        this.meaning = meaning;
        this.usualHeader = usualHeader;
    }

    /**
     * A column's entry.
     *
     * @param row counted from 1 in its table
     * @param saturation of the wetting phase
     * @param value NaN if the table leaves it to interpolation
     */
    record Entry(int line, int row, double saturation, double value) {}

    /** 1 − x in decimals, so that 0.8 gives the very double that 0.2 does. */
    static double complement(double x) {
        return Double.isNaN(x)
                ? x
                : BigDecimal.ONE.subtract(BigDecimal.valueOf(x)).doubleValue();
    }
}
