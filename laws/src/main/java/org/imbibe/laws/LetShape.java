package org.imbibe.laws;

/** F(x) = x^L / (x^L + E (1 − x)^T), which rises from 0 to 1 (Lomeland, Ebeltoft and Thomas, 2005). */
final class LetShape {
    /** With L or T below 1 the slope is infinite at an end. It is then taken at this distance. */
    private static final double NEAR_END = 1e-6;

    private LetShape() {}

    static double value(double x, double l, double e, double t) {
        double rising = Math.pow(x, l);
        return rising == 0 ? 0 : rising / (rising + e * Math.pow(1 - x, t));
    }

    /** F' = F (1 − F) (L / x + T / (1 − x)). */
    static double slope(double at, double l, double e, double t) {
        double x = Math.min(1 - NEAR_END, Math.max(NEAR_END, at));
        double rising = Math.pow(x, l);
        double falling = e * Math.pow(1 - x, t);
        return rising / (rising + falling) * falling / (rising + falling) * (l / x + t / (1 - x));
    }
}
