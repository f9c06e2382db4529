package org.imbibe.api;

/** A kind of unit. */
public enum Quantity {
    /** A pure number. */
    NUMBER(""),
    /** Metres. */
    LENGTH("m"),
    /** Seconds. */
    TIME("s"),
    /** Pascals. */
    PRESSURE("Pa"),
    /** Reciprocal pascals, as of a compressibility. */
    INVERSE_PRESSURE("1/Pa"),
    /** Square metres. */
    PERMEABILITY("m2"),
    /** Pascal seconds. */
    VISCOSITY("Pa.s"),
    /** Kilograms in a cubic metre. */
    DENSITY("kg/m3"),
    /** Metres in a second. */
    VELOCITY("m/s"),
    /** Cubic metres in a second. */
    VOLUME_RATE("m3/s"),
    /** Reciprocal seconds. */
    RATE("1/s"),
    /** Metres in a second squared. */
    ACCELERATION("m/s2"),
    /** For a parameter of a field plugin: the quantity of the key that the field fills. */
    INHERITED("");

    private final String symbol;

    Quantity(String symbol) {
        this.symbol = symbol;
    }

    /** {@return the SI unit as a case writes it; empty for a pure number} */
    public String symbol() {
        return symbol;
    }
}
