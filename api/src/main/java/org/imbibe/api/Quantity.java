package org.imbibe.api;

import java.util.List;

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
    INHERITED(""),
    /** Cubic metres. */
    VOLUME("m3"),
    /** Radians in a second. */
    ANGULAR_SPEED("rad/s"),
    /** Newtons in a metre, as of the interface between two fluids. */
    SURFACE_TENSION("N/m");

    private final String symbol;

    Quantity(String symbol) {
        this.symbol = symbol;
    }

    /** {@return the SI unit as a case writes it; empty for a pure number} */
    public String symbol() {
        return symbol;
    }

    /** {@return the units of this kind that a case may write} */
    public List<Unit> units() {
        return UnitTable.of(this);
    }
}
