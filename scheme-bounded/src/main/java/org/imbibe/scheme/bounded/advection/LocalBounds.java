package org.imbibe.scheme.bounded.advection;

import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.MobilityPoint;

/** The range of saturation that one cell may take during its substep, with its laws at the mean and at both ends. */
final class LocalBounds {
    /** Waves that part at this share of their speed get the gentlest limiter. */
    private static final double PARTING = 0.05;

    final MobilityEvaluator laws;
    final MobilityPoint lower = new MobilityPoint();
    final MobilityPoint mean = new MobilityPoint();
    final MobilityPoint upper = new MobilityPoint();

    private final StepFluxes drive;
    private double ratio;
    private double mobilityRatio;

    /** The slopes of the chords from the mean down and up: of the fraction, and of the counterflow. */
    private double fractionBelow;

    private double fractionAbove;
    private double counterflowBelow;
    private double counterflowAbove;

    LocalBounds(StepFluxes drive, MobilityEvaluator laws) {
        this.drive = drive;
        this.laws = laws;
    }

    void centre(int cell, double s) {
        ratio = drive.ratio(cell);
        mobilityRatio = drive.mobilityRatio(cell);
        laws.at(cell);
        read(s, mean, true);
        mean.fraction = Fluids.share(mean.fraction, mobilityRatio);
    }

    /** Sets the ends, as near to those given as physics allows. Returns the distance from the mean to the nearer. */
    double open(double from, double to) {
        double s = mean.saturation;
        double low = greater(from, greater(drive.least, laws.low()));
        double high = lesser(to, lesser(drive.most, laws.high()));
        read(low, lower, false);
        read(high, upper, false);
        lower.fraction = Fluids.share(lower.fraction, mobilityRatio);
        upper.fraction = Fluids.share(upper.fraction, mobilityRatio);
        double perBelow = 1 / (s - low);
        double perAbove = 1 / (high - s);
        fractionBelow = (mean.fraction - lower.fraction) * perBelow;
        fractionAbove = (upper.fraction - mean.fraction) * perAbove;
        counterflowBelow = (mean.counterflow - lower.counterflow) * perBelow;
        counterflowAbove = (upper.counterflow - mean.counterflow) * perAbove;
        return lesser(high - s, s - low);
    }

    private void read(double s, MobilityPoint point, boolean slopes) {
        if (drive.buoyancy.length > 0) {
            laws.read(s, point, slopes);
        } else {
            laws.readFraction(s, point, slopes);
        }
    }

    /** Returns the wetting share of the amount that the total flux carries at a saturation. */
    double fraction(double s) {
        return Fluids.share(laws.fraction(s), mobilityRatio);
    }

    /** Turns a wetting share of volume into one of amount. */
    double share(double byVolume) {
        return Fluids.share(byVolume, ratio);
    }

    double steepestFraction() {
        return greater(mean.fractionSlope, greater(fractionBelow, fractionAbove));
    }

    double steepestCounterflow() {
        return greater(Math.abs(counterflowBelow), Math.abs(counterflowAbove));
    }

    /** Returns V w · ∇s at the mean, given V u · ∇s and its like for buoyancy. */
    double transport(double advected, double buoyed) {
        return mean.fractionSlope * advected + mean.counterflowSlope * buoyed;
    }

    /**
     * Returns, from 0 to 1, how clearly the waves in the range move apart. Steepening there would raise a shock above its
     * physical height on any mesh, and the entropy viscosity is too small on the shoulder of a shock to undo it.
     */
    double spreading(double advected, double buoyed) {
        double below = fractionBelow * advected + counterflowBelow * buoyed;
        double above = fractionAbove * advected + counterflowAbove * buoyed;
        double middle = transport(advected, buoyed);
        double parting = greater(above - middle, middle - below);
        double scale = PARTING * (Math.abs(below) + Math.abs(above));
        return parting <= 0 ? 0 : parting >= scale ? 1 : parting / scale;
    }

    /** Unlike {@link Math#min}, this spends no time on NaN and signed zeros. */
    static double lesser(double a, double b) {
        return a < b ? a : b;
    }

    static double greater(double a, double b) {
        return a > b ? a : b;
    }
}
