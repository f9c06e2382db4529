package org.imbibe.laws;

import org.imbibe.api.law.Law;
import org.imbibe.api.law.Rock;

/** A law that modifies another. It has the history and the range of saturations of its base, unless it says otherwise. */
abstract class Wrapper implements Law {
    abstract Law base();

    @Override
    public int historySize() {
        return base().historySize();
    }

    @Override
    public void start(double se, Rock rock, double[] history) {
        base().start(se, rock, history);
    }

    @Override
    public void remember(double se, Rock rock, double[] history) {
        base().remember(se, rock, history);
    }

    @Override
    public double lowestSaturation(Rock rock) {
        return base().lowestSaturation(rock);
    }

    @Override
    public double highestSaturation(Rock rock) {
        return base().highestSaturation(rock);
    }
}
