package org.imbibe.readers.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellValuesTest {
    private final List<String> notes = new ArrayList<>();

    private CellValues read(DataFile file, String column) {
        return CellValues.read(file, column, name -> name.startsWith("PERM"), count -> count == 4, notes::add);
    }

    private double[] values(String text, String column) {
        return read(SampleFile.of(text), column).values();
    }

    @Test
    void tabsPartTheColumnsBeforeCommasDo() {
        String text = "poro\tperm~0,21\t120,5~0,22\t250,5~0,18\t80,25~0,25\t400,75";
        assertThat(values(text, "2")).containsExactly(120.5, 250.5, 80.25, 400.75);
        assertThat(values(text, "Poro")).containsExactly(0.21, 0.22, 0.18, 0.25);
        assertThat(values(text, null)).containsExactly(120.5, 250.5, 80.25, 400.75);
        assertThat(notes).contains("sheet.txt: the values are taken from column 2 ('perm')");
        assertThat(values("poro\tperm~0.21\t1,250.5~0.22\t250.5~0.18\t80.25~0.25\t2,400.75", "2"))
                .containsExactly(1250.5, 250.5, 80.25, 2400.75);
    }

    @Test
    void theCountSettlesWhatACommaIsOrTheFileIsRefused() {
        DataFile file = SampleFile.of("120,5~250,5~80,25~400,75");
        assertThat(read(file, null).values()).containsExactly(120.5, 250.5, 80.25, 400.75);
        assertThat(values("120,5~250,5", null)).containsExactly(120, 5, 250, 5);
        assertThatThrownBy(() -> CellValues.read(file, null, name -> false, count -> count % 4 == 0, notes::add))
                .hasMessageContainingAll("sheet.txt:1:", "decimal commas");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.1 0.1 0.25 0.3",
                "2*0.1 0.25 0.3 /",
                "0,1 0,1 0,25 0,3",
                "0.1,0.1,0.25,0.3",
                "-- a note / with a slash~.1,1D-1,~2.5e-1--third~\t0.3/ the end 7",
                "Porosity of layer 3~~0.1~0.1~0.25~0.3~Exported on Monday",
                "2019 survey, layer 3~0.1~0.1~0.25~0.3",
                "porosity~\"0.1\"~\"0.1\"~\"0.25\"~\"0.3\"",
                "# map~0,1;0,1~0,25;0,3",
                "V1,V2~0.1,0.1~0.25,0.3",
                "Porosity map~0.1 0.1~0.25 0.3",
                "0.1\t 0.1\t 0.25\t~0.3\t",
                "phi (%)~10~10~25~30",
                "zone,phi~Sand,0.1~Sand,0.1~Silt,0.25~Clay,0.3"
            })
    void everySpellingGivesTheSameValues(String text) {
        assertThat(values(text, null)).containsExactly(0.1, 0.1, 0.25, 0.3);
    }

    @Test
    void columnsAreCountedBySeparators() {
        assertThat(values("a,,1~b,7,2~c,,3~d,,4", "3")).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aWorkbookKeepsThreeDecimalsAndPercentages(@TempDir Path folder) throws IOException {
        DataFile file = SampleFile.workbook(
                folder.resolve("a.xlsx"), "Notes", "Layer 1~~,phi (%),perm (mD)~,0.2@1,1.234~,25,2.345");
        assertThat(read(file, null).values()).containsExactly(1.234, 2.345);
        assertThat(read(file, null).unit()).isEqualTo("mD");
        assertThat(read(file, "phi").values()).containsExactly(0.2, 0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.2~0.2~NaN~0.2              |      | sheet.txt:3: expected a number, found 'NaN'
            0.2~0.2x~0.2~0.2             |      | sheet.txt:2: expected a number, found '0.2x'
            a,b~1,2~3,~5,6~7,8           | b    | sheet.txt:3: a value is missing
            a,b~1,2~3,4                  |      | choose a column
            a,b~1,2~3,4                  | c    | no column 'c'; its headers are 'a', 'b'
            permx,permz~1,2~3,4          |      | could both be meant
            1 2 3~4 6~7 8 9              | 2    | sheet.txt:2: the row has 2 cells
            a;b~1;1,250~2;2,500          | b    | decimal mark is ambiguous
            """)
    void aFaultNamesItsLineAndCause(String text, String column, String message) {
        assertThatThrownBy(() -> values(text, column))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aColumnInAnySpellingGivesTheSameValuesOrARefusal() {
        Random random = new Random(11);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++) {
            String text = Spellings.write(
                    random,
                    List.of(
                            List.of("poro", "", "0.21", "0.22", "0.18", "0.25"),
                            List.of("perm", "mD", "1250.5", "250", "80.25", "2400.75")));
            try {
                CellValues found = read(SampleFile.of(text), random.nextBoolean() ? "perm" : null);
                assertThat(found.values()).as(text).containsExactly(1250.5, 250, 80.25, 2400.75);
                assertThat(found.unit()).as(text).isEqualTo("mD");
            } catch (InputException e) {
                refused++;
                assertThat(e).as(text).hasMessageContaining("semicolons");
            }
        }
        // Unquoted commas within numbers and between them are the only cause.
        assertThat(refused).isLessThan(30);
    }
}
