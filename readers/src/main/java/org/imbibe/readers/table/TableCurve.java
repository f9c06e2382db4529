package org.imbibe.readers.table;

/** A curve of a saturation table. */
enum TableCurve {
    WETTING("the wetting relative permeability", "krw"),
    NONWETTING("the non-wetting relative permeability", "krn"),
    CAPILLARY("the capillary pressure", "pc");

    final String meaning;
    final String usualHeader;

    TableCurve(String meaning, String usualHeader) {
        this.meaning = meaning;
        this.usualHeader = usualHeader;
    }
}
