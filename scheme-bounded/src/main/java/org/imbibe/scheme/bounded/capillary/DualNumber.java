package org.imbibe.scheme.bounded.capillary;

/** A quantity on a face, with its slopes against the inner and the outer saturation. It is reused, for one thread. */
final class DualNumber {
    double value;
    double inner;
    double outer;

    DualNumber set(double newValue, double innerSlope, double outerSlope) {
        value = newValue;
        inner = innerSlope;
        outer = outerSlope;
        return this;
    }

    DualNumber set(DualNumber other) {
        return set(other.value, other.inner, other.outer);
    }

    DualNumber add(double factor, DualNumber other) {
        return set(value + factor * other.value, inner + factor * other.inner, outer + factor * other.outer);
    }

    /** Becomes the middle one of itself and two others. Where they tie, it keeps its own slopes. */
    void clamp(DualNumber a, DualNumber b) {
        DualNumber least = a.value < b.value ? a : b;
        DualNumber most = a.value < b.value ? b : a;
        if (value < least.value) {
            set(least);
        } else if (value > most.value) {
            set(most);
        }
    }
}
