package org.imbibe.readers.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.DoubleStream;
import org.imbibe.api.Field;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;

class ScheduleFieldTest {
    private static Fixture<ScheduleField> schedule(double... times) {
        return Fixture.of(ScheduleField.class).with("times", times).with("values", new double[] {5, 0, -2});
    }

    @Test
    void eachValueHoldsFromItsTimeUntilTheNext() {
        for (Field field : List.of(schedule(0, 10, 30).get(), schedule(10, 30).get())) {
            assertThat(DoubleStream.of(0, 9.9, 10, 29.9, 30, 1e9)
                            .map(t -> field.at(0, 0, 0, t))
                            .toArray())
                    .containsExactly(5, 5, 0, 0, -2, -2);
            assertThat(field.jumps()).containsExactly(10, 30);
        }
    }

    @Test
    void timesMustAscendAndMatchTheValues() {
        assertThatThrownBy(schedule(0, 30, 10)::get).hasMessageContaining("must ascend");
        assertThatThrownBy(schedule(5, 10, 30)::get).hasMessageContaining("expected 4 values, found 3");
    }
}
