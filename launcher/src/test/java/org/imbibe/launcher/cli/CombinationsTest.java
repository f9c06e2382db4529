package org.imbibe.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CombinationsTest {
    @Test
    void everyCombinationIsRunWithTheNextUnitOnBareNumbers() {
        assertThat(Combinations.of(List.of("k=1e1,2 D,30 mD", "cells=4,4; 8,8")).stream()
                        .map(run -> String.join("|", run.values())))
                .containsExactly("1e1 D|4,4", "1e1 D|8,8", "2 D|4,4", "2 D|8,8", "30 mD|4,4", "30 mD|8,8");
        assertThat(Combinations.of(List.of("a=1,2e5", "f=max(x,y)")))
                .containsExactly(Map.of("a", "1", "f", "max(x,y)"), Map.of("a", "2e5", "f", "max(x,y)"));
    }

    @Test
    void valuesCannotLeadOutOfTheFolder() {
        assertThat(Combinations.folder(2, 3, Map.of("path", "../../rock 1.inc")))
                .isEqualTo("03_..-..-rock-1.inc");
    }

    @Test
    void aHugeSweepIsRefused() {
        List<String> options =
                IntStream.range(0, 40).mapToObj(i -> "k" + i + "=1,2").toList();
        assertThatThrownBy(() -> Combinations.of(options)).hasMessageContaining("at most 1000 runs");
    }
}
