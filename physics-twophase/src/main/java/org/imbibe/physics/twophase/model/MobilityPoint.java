package org.imbibe.physics.twophase.model;

/** The mobilities at one saturation: storage that the caller owns and a table fills. */
public final class MobilityPoint {
    public double saturation;
    public double wetting;
    public double nonwetting;

    /** λ_w / (λ_w + λ_n), and its slope. */
    public double fraction;

    public double fractionSlope;

    /** λ_w λ_n / (λ_w + λ_n), with which the phases pass each other, and its slope. */
    public double counterflow;

    public double counterflowSlope;
}
