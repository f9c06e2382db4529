package org.imbibe.readers.eclipse;

/** The units of a deck. Each method gives the SI value of one unit. */
public enum UnitSystem {
    /** Metres, days and bars. */
    METRIC,
    /** Feet, days, psi, barrels, and thousands of cubic feet of gas. */
    FIELD,
    /** Centimetres, hours and atmospheres. */
    LAB,
    /** Metres, days and atmospheres. */
    PVT_M;

    /** The unit of permeability in every system, in m². */
    public static final double MILLIDARCY = 9.869233e-16;
    /** Pascals in a pound per square inch. */
    public static final double PSI = 6894.757293168361;

    private static final double FOOT = 0.3048;
    private static final double BARREL = 0.158987294928;
    private static final double POUND = 0.45359237;

    /** In metres. */
    public double length() {
        return this == FIELD ? FOOT : this == LAB ? 0.01 : 1;
    }

    /** In seconds. */
    public double time() {
        return this == LAB ? 3600 : 86_400;
    }

    /** In pascals. */
    public double pressure() {
        return this == METRIC ? 1e5 : this == FIELD ? PSI : 101_325;
    }

    /** In pascal seconds. */
    public double viscosity() {
        return 1e-3;
    }

    /** In kg/m³. */
    public double density() {
        return this == FIELD ? POUND / (FOOT * FOOT * FOOT) : this == LAB ? 1000 : 1;
    }

    /** Of oil and water at the surface, in m³. */
    public double liquidVolume() {
        return this == FIELD ? BARREL : this == LAB ? 1e-6 : 1;
    }

    /** Of gas at the surface, in m³. */
    public double gasVolume() {
        return this == FIELD ? 1000 * FOOT * FOOT * FOOT : liquidVolume();
    }

    /** Of pores and of fluids in them, in m³. */
    public double reservoirVolume() {
        return liquidVolume();
    }

    /** Of transmissibilities and connection factors, in m³. */
    public double transmissibility() {
        return viscosity() * reservoirVolume() / (time() * pressure());
    }
}
