package org.imbibe.readers.eclipse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.imbibe.api.Notes;
import org.imbibe.readers.eclipse.KeywordTables.Curve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeywordTablesTest {
    private static final String GAS = "~0 0 0~0.4 0.15 1~0.7 0.4 5 /~";
    private static final String LIQUID = "~0.3 0~0.6 0.1~1 1 /~";

    private static KeywordTables tables(String text, String... others) {
        return KeywordTables.find(Decks.file(text, others), null, Notes.NONE).orElseThrow();
    }

    /** Saturation and value in turn, by rising saturation. */
    static double[] curve(KeywordTables tables, Curve curve) {
        return tables.curve(1, curve).stream()
                .sorted(Comparator.comparingDouble(KeywordTables.Point::saturation))
                .flatMapToDouble(point -> DoubleStream.of(point.saturation(), point.value()))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SWOF~0.3 0 0.4 5~0.6 0.1 0.15 1~1 1 0 0 /",
                "SKIP~SWOF~0 0 1 0~1 1 0 0 /~ENDSKIP~SWOF~0.3 0 0.4 5~0.6 0.1 0.15 1~1 1 0 0 /",
                "SGOF gas and oil~0 0 1 0~0.4 0.15 0.1 1~0.7 0.4 0 5 /",
                "SGWFN~0 0 1 0~0.4 0.15 0.1 1~0.7 0.4 0 5 /",
                "SLGOF~0.3 0.4 0 5~0.6 0.15 0.1 1~1 0 1 0 /",
                "GSF" + GAS + "WSF" + LIQUID,
                "SGFN" + GAS + "SOF2" + LIQUID,
                "SWFN~0.3 0 5~0.6 0.1 1~1 1 0 /~SGFN~0 0 0~0.4 0.15 0~0.7 0.4 0 /",
                "SWFN~0.3 0 5~0.6 0.1 1~1 1 0 /~SOF2~0 0~0.4 0.15~0.7 0.4 /"
            })
    void everyFamilyGivesTheSameCurves(String text) {
        KeywordTables tables = tables(text);
        assertThat(curve(tables, Curve.WETTING)).containsExactly(0.3, 0, 0.6, 0.1, 1, 1);
        assertThat(curve(tables, Curve.NONWETTING)).containsExactly(0.3, 0.4, 0.6, 0.15, 1, 0);
        assertThat(curve(tables, Curve.CAPILLARY)).containsExactly(0.3, 5, 0.6, 1, 1, 0);
    }

    @Test
    void anIncludedTableHasTheUnitsOfItsDeck() {
        KeywordTables tables = tables("FIELD units~INCLUDE~'scal.inc' /", "scal.inc", "SWOF~0 0 1 2~1 1 0 0 /");
        assertThat(tables.pressureUnit()).hasValue(6894.757293168361);
        assertThat(tables.curve(1, Curve.WETTING).get(1).file().path()).hasFileName("scal.inc");
    }

    @Test
    void aDefaultInAnEndRowIsRefusedWithItsLine() {
        KeywordTables tables = tables("SWOF~0.2 0 1 1*~0.35 0.15 0.75 3~0.8 1* 0 0 /");
        assertThatThrownBy(() -> tables.curve(1, Curve.CAPILLARY)).hasMessageStartingWith("main.inc:2:");
        assertThatThrownBy(() -> tables.curve(1, Curve.WETTING)).hasMessageStartingWith("main.inc:4:");
    }

    @ParameterizedTest
    @CsvSource({"SWOFLET", "SGF32D", "PVDG", "KRTAB"})
    void anotherKeywordIsRefusedByNameAndNeverReadByPosition(String name) {
        assertThatThrownBy(() -> tables(name + "~0 0 1 0~1 1 0 0 /")).hasMessageContaining("main.inc:1: " + name);
    }
}
