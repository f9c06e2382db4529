package org.imbibe.output.eclipse;

/** The units of a summary file. */
enum SummaryUnits {
    METRIC,
    FIELD,
    LAB,
    PVT_M;

    private static final double BARREL = 0.158987294928;
    private static final double THOUSAND_CUBIC_FEET = 28.316846592;

    /**
     * A unit.
     *
     * @param size in SI units
     */
    record Measure(String name, double size) {
        Measure per(Measure other) {
            return new Measure(name + "/" + other.name, size / other.size);
        }
    }

    /** The number by which the file names the system. */
    int code() {
        return switch (this) {
            case METRIC -> 1;
            case FIELD -> 2;
            case LAB -> 3;
            case PVT_M -> 4;
        };
    }

    Measure time() {
        return this == LAB ? new Measure("HOURS", 3600) : new Measure("DAYS", 86_400);
    }

    Measure pressure() {
        return switch (this) {
            case METRIC -> new Measure("BARSA", 1e5);
            case FIELD -> new Measure("PSIA", 6894.757293168361);
            case LAB, PVT_M -> new Measure("ATMA", 101_325);
        };
    }

    Measure volume(boolean gas) {
        return switch (this) {
            case METRIC, PVT_M -> new Measure("SM3", 1);
            case FIELD -> gas ? new Measure("MSCF", THOUSAND_CUBIC_FEET) : new Measure("STB", BARREL);
            case LAB -> new Measure("SCC", 1e-6);
        };
    }

    Measure rate(boolean gas) {
        return volume(gas).per(new Measure(this == LAB ? "HR" : "DAY", time().size()));
    }
}
