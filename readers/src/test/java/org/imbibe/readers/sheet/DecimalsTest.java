package org.imbibe.readers.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @Test
    void everyNumberIsRoundedAsThePlatformRoundsIt() {
        SplittableRandom random = new SplittableRandom(3);
        for (int i = 0; i < 10_000; i++) {
            double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-30, 30));
            String word = String.format(Locale.ROOT, "%." + random.nextInt(19) + "efE".charAt(i % 3), value);
            assertThat(Decimals.parse(" " + word.replace('E', 'D'), 1, word.length() + 1))
                    .as(word)
                    .isEqualTo(Double.parseDouble(word));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1e", "1e+", "1.2.3", "1f", "1d", "0x10", "NaN", "1e999", "1-2"})
    void whatIsNotANumberIsNotRead(String word) {
        assertThat(Decimals.parse(word, 0, word.length())).isNaN();
    }
}
