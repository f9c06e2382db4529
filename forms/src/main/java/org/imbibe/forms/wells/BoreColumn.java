package org.imbibe.forms.wells;

import java.util.function.IntToDoubleFunction;

/** The weight of the fluid in a bore, which has no friction. */
final class BoreColumn {
    private final Completion completion;
    private final double[] gravity;
    private final double[] head;

    BoreColumn(Completion completion, double[] gravity) {
        this.completion = completion;
        this.gravity = gravity;
        head = new double[completion.connections().size()];
    }

    /** Returns the pressure in the bore at a connection, less the bottom-hole pressure. */
    double head(int k) {
        return head[k];
    }

    /** Fills each stretch with the mixture of all that enters further down, given each connection's share and density. */
    void fill(IntToDoubleFunction share, IntToDoubleFunction density) {
        double mass = 0;
        double volume = 0;
        for (int k = head.length - 1; k >= 0; k--) {
            mass += share.applyAsDouble(k) * density.applyAsDouble(k);
            volume += share.applyAsDouble(k);
            double[] above = k > 0 ? completion.connections().get(k - 1).point() : completion.datum();
            head[k] = (volume > 0 ? mass / volume : density.applyAsDouble(k)) * fall(above, 0, k);
        }
        for (int k = 1; k < head.length; k++) {
            head[k] += head[k - 1];
        }
    }

    /** Returns g · (connection − point), for the point that begins at the given place. */
    double fall(double[] points, int at, int k) {
        double[] to = completion.connections().get(k).point();
        return gravity[0] * (to[0] - points[at])
                + gravity[1] * (to[1] - points[at + 1])
                + gravity[2] * (to[2] - points[at + 2]);
    }
}
