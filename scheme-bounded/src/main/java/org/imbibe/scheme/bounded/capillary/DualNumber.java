package org.imbibe.scheme.bounded.capillary;

/** A quantity on a face, with its slopes against the inner saturation and the outer one. It is reused, for one thread. */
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

    DualNumber set(double constant) {
        return set(constant, 0, 0);
    }

    DualNumber set(DualNumber other) {
        return set(other.value, other.inner, other.outer);
    }

    /** Becomes a function of the saturation on one side of the face. */
    DualNumber onSide(int side, double newValue, double slope) {
        return (side & 1) == 0 ? set(newValue, slope, 0) : set(newValue, 0, slope);
    }

    DualNumber add(double constant) {
        value += constant;
        return this;
    }

    DualNumber add(double factor, DualNumber other) {
        return set(value + factor * other.value, inner + factor * other.inner, outer + factor * other.outer);
    }

    DualNumber times(double factor) {
        return set(factor * value, factor * inner, factor * outer);
    }

    DualNumber times(DualNumber other) {
        return set(
                value * other.value,
                inner * other.value + value * other.inner,
                outer * other.value + value * other.outer);
    }

    DualNumber over(DualNumber other) {
        double inverse = 1 / other.value;
        double quotient = value * inverse;
        return set(quotient, (inner - quotient * other.inner) * inverse, (outer - quotient * other.outer) * inverse);
    }

    /** Becomes the middle one of itself and two others. Where they tie, it keeps its own slopes. */
    DualNumber clamp(DualNumber a, DualNumber b) {
        DualNumber least = a.value < b.value ? a : b;
        DualNumber most = a.value < b.value ? b : a;
        return value < least.value ? set(least) : value > most.value ? set(most) : this;
    }
}
