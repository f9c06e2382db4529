package org.imbibe.physics.twophase.capillary;

/** A quantity on a face, with its slopes against the inner and the outer saturation. It is reused, for one thread. */
final class Linear {
    double value;
    double inner;
    double outer;

    Linear set(double newValue, double innerSlope, double outerSlope) {
        value = newValue;
        inner = innerSlope;
        outer = outerSlope;
        return this;
    }

    Linear set(Linear other) {
        return set(other.value, other.inner, other.outer);
    }

    Linear add(double factor, Linear other) {
        return set(value + factor * other.value, inner + factor * other.inner, outer + factor * other.outer);
    }

    /** Becomes the middle one of itself and two others. Where they tie, it keeps its own slopes. */
    void clamp(Linear a, Linear b) {
        Linear least = a.value < b.value ? a : b;
        Linear most = a.value < b.value ? b : a;
        if (value < least.value) {
            set(least);
        } else if (value > most.value) {
            set(most);
        }
    }
}
