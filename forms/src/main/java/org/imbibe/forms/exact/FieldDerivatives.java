package org.imbibe.forms.exact;

import java.util.Arrays;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;

/** A field with its first and second derivatives at one point at a time. For one thread. */
final class FieldDerivatives {
    double value;
    double rate;
    final double[] gradient = new double[3];
    /** The second derivative along axes a and b, at 3a + b. */
    final double[] hessian = new double[9];

    private final int dimension;
    private final Field field;
    private final Field inTime;
    private final Field[] first;
    private final Field[] second;

    /** @param key names the field in the message if it cannot be differentiated */
    FieldDerivatives(Field field, int dimension, String key) {
        this.field = field;
        this.dimension = dimension;
        inTime = derivative(field, Field.TIME, key);
        first = new Field[3];
        second = new Field[9];
        Arrays.setAll(first, a -> derivative(field, a, key));
        Arrays.setAll(second, ab -> derivative(first[ab / 3], ab % 3, key));
    }

    private static Field derivative(Field field, int variable, String key) {
        return field.derivative(variable)
                .orElseThrow(() -> new InputException(key, "expected a formula, as the sources need its derivatives"));
    }

    /** Evaluates the value and the gradient. */
    void slopesAt(double[] x, double time) {
        value = field.at(x[0], x[1], x[2], time);
        for (int a = 0; a < dimension; a++) {
            gradient[a] = first[a].at(x[0], x[1], x[2], time);
        }
    }

    /** Evaluates everything; the mixed derivatives only if asked to. */
    void at(double[] x, double time, boolean mixed) {
        slopesAt(x, time);
        rate = inTime.at(x[0], x[1], x[2], time);
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b <= a; b++) {
                hessian[3 * a + b] = a == b || mixed ? second[3 * a + b].at(x[0], x[1], x[2], time) : 0;
                hessian[3 * b + a] = hessian[3 * a + b];
            }
        }
    }
}
