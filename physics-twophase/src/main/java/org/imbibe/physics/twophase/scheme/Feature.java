package org.imbibe.physics.twophase.scheme;

/**
 * What a case may ask of a scheme beyond incompressible, viscous flow between boundaries with a pressure or an inflow.
 * A case is refused if it uses a feature that its pressure form, saturation form or coupling does not list. Releases add
 * constants, so a form lists its features one by one, and is then refused where it would have ignored a newer one.
 */
public enum Feature {
    /** A body force. */
    GRAVITY("gravity"),
    /** A capillary pressure, and boundaries that hold the non-wetting pressure. */
    CAPILLARITY("capillary pressure"),
    /** A capillary pressure that depends on the rate of change of saturation. */
    DYNAMIC_CAPILLARITY("dynamic capillary pressure"),
    /** Densities that are linear in pressure. */
    COMPRESSIBILITY("compressible fluids"),
    /** Volume factors, viscosities or pore volumes that follow any law of pressure. */
    PVT("pvt laws or compacting rock"),
    /** Wells. */
    WELLS("wells"),
    /** Distributed sources and sinks. */
    SOURCES("sources"),
    /** Faces that join cells without common corners, or that carry a multiplier. */
    FAULTS("faults, pinch-outs or multipliers on faces"),
    /** The sources and boundary values of {@code exact.*}. */
    MANUFACTURED_SOLUTION("a manufactured solution"),
    /** A boundary of several faces that share one rate, so that their inflows follow from the pressure. */
    SHARED_RATE("a rate on a boundary of several faces (an inflow is spread evenly instead)"),
    /** Laboratory outlets, by which each phase leaves once its pressure exceeds that outside. */
    OUTLETS("laboratory outlets"),
    /** A body force that varies along x, and outlets into a bath whose phase may enter. */
    CENTRIFUGE("a centrifuge"),
    /** A mesh that is shared among processes, each with ghost cells. */
    SEVERAL_PROCESSES("several processes");

    private final String words;

    Feature(String words) {
        this.words = words;
    }

    /** Returns the feature as messages name it. */
    @Override
    public String toString() {
        return words;
    }
}
