package org.imbibe.launcher.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaseLinesTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private List<String> read(String text) {
        return new CaseKeys(CaseSource.of(text, folder), notes::add)
                .unread().stream()
                        .map(entry -> entry.key() + "|" + entry.value())
                        .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {" # ", " #", "# ", " // ", " //", " ! ", " !", " ; ", "; ", " -- ", "-- "})
    void noCommentChangesAValueOrSwallowsALine(String mark) {
        for (String value : List.of("0.2", "100 mD", "1, 2 ft", "if(x < 1, 2, 3)", "corey")) {
            for (String comment : List.of("was 3", "see C:\\data\\", "it's (old", "b = 7")) {
                if (!mark.equals("; ") || Character.isDigit(value.charAt(0))) {
                    assertThat(read("a = " + value + mark + comment + "\nb = 2"))
                            .containsExactly("a|" + value, "b|2");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# b = 3 \\",
                "! b = 3",
                "// b = 3",
                "; b = 3",
                "-- b = 3",
                "% b = 3",
                "REM b = 3",
                "=====",
                "/* b = 3 */",
                "/*\nb = 3\n*/",
                "<!--\nb = 3\n-->",
                "%{\nb = 3\n%}",
                "\"\"\"\nb = 3\n\"\"\""
            })
    void aCommentOnLinesOfItsOwnSetsNothing(String comment) {
        assertThat(read("a = 1\n" + comment + "\nc = 2")).containsExactly("a|1", "c|2");
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            a = 0.2 -- 0.25 @ a|0.2
            a = 0.2 #2 sample @ a|0.2
            a = 1 /* mD */ + 2 @ a|1   + 2
            a = 100 mD % from the log @ a|100 mD
            a = 20 % @ a|20 %
            a = x--1 @ a|x--1
            a = x != 1 && ! y @ a|x != 1 && ! y
            a = 0,5; 1,5 @ a|0,5; 1,5
            a = //server/share/k.inc @ a|//server/share/k.inc
            a = 2024#1.csv @ a|2024#1.csv
            a.where x >= 1 @ a.where|x >= 1
            a.where: x == 1 @ a.where|x == 1
            region.Facies 1.rock.porosity = 0.1 @ region.Facies 1.rock.porosity|0.1
            region.Facies\\ 1.rock.porosity = 0.1 @ region.Facies 1.rock.porosity|0.1
            region."Facies 1".where = x == 1 @ region.Facies 1.where|x == 1
            boundary.zone:top.pressure = 0 @ boundary.zone:top.pressure|0
            """)
    void marksAreToldFromValues(String line, String expected) {
        assertThat(read(line)).containsExactly(expected);
    }

    @Test
    void aListMayHaveACommentOnEachOfItsLines() {
        assertThat(read("a = 1, \\ # first\n# 2, \\\n3 // last\nb = 2")).containsExactly("a|1, 3", "b|2");
    }

    @Test
    void theNameOfAFileThatExistsIsNotCut() throws IOException {
        Files.writeString(folder.resolve("core -- dry.csv"), "");
        assertThat(read("a = core -- dry.csv # the table")).containsExactly("a|core -- dry.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            a = -- 3 @ could begin a comment
            a = ! 3 @ could begin a comment
            a = 5 --3 @ two minus signs
            a = 1 /* open @ never ends
            a = data\\;b = 2 @ would join the key in line 2
            """)
    void whatIsAmbiguousIsRefused(String text, String words) {
        assertThatThrownBy(() -> read(text.replace(';', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("case:1")
                .hasMessageContaining(words);
    }

    @Test
    void aUnitThatSlippedOntoTheNextLineIsNoted() {
        read("a = 50\nm3/d");
        assertThat(notes).singleElement().asString().contains("case:2", "m3/d");
    }

    @Test
    void aWrittenLineReadsBack() {
        for (String value : List.of("a -- b", "core #2", "x; y", "${k}", "C:\\a b\\c")) {
            assertThat(read(CaseLines.write("region.a: b.key", value))).containsExactly("region.a: b.key|" + value);
        }
    }

    @Test
    void aNameEndsWhereAMemberOfItsGroupBegins() {
        CaseKeys keys = new CaseKeys(
                CaseSource.of("r.Sand 1.2.rock.k = 1\nr.b.rock.typo = 1\nr.c.typo = 1", folder), notes::add);
        assertThat(keys.namesBelow("r", List.of("rock.k", "where"))).containsExactly("Sand 1.2", "b", "c");
    }

    @Test
    void aSecondKeyAfterASemicolonIsNotTakenForAComment() {
        assertThatThrownBy(() -> read("mesh.level = 1; mesh.thickness = 2")).hasMessageContaining("a second key");
        assertThat(read("a = 1 ; was k = 2")).containsExactly("a|1");
    }
}
