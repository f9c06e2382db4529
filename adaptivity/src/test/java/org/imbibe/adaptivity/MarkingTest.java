package org.imbibe.adaptivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.sensor.Marking;
import org.junit.jupiter.api.Test;

class MarkingTest {
    /** The indicators 1 to 100. */
    private static final Marking.Indicators HUNDRED = new Marking.Indicators() {
        @Override
        public double max() {
            return 100;
        }

        @Override
        public double quantile(double share) {
            return Math.ceil(100 * share);
        }
    };

    private static long count(IntPredicate marked) {
        return IntStream.rangeClosed(1, 100).filter(marked).count();
    }

    @Test
    void fractionsTakeTheirSharesFromEachEnd() {
        Marking.Cuts cuts = new FractionMarking().cuts(HUNDRED);
        assertThat(count(indicator -> indicator >= cuts.refine())).isEqualTo(20);
        assertThat(count(indicator -> indicator <= cuts.coarsen())).isEqualTo(5);
    }

    @Test
    void thresholdsFollowTheLargestIndicator() {
        ThresholdMarking marking = new ThresholdMarking();
        marking.refine = 0.5;
        marking.coarsen = 0.25;
        assertThat(marking.cuts(HUNDRED)).isEqualTo(new Marking.Cuts(50, 25));
    }

    @Test
    void overlappingMarksAreRefused() {
        ThresholdMarking threshold = new ThresholdMarking();
        threshold.coarsen = 0.9;
        assertThatThrownBy(threshold::prepare).isInstanceOf(InputException.class);
        FractionMarking fraction = new FractionMarking();
        fraction.coarsen = 0.9;
        assertThatThrownBy(fraction::prepare).isInstanceOf(InputException.class);
    }
}
