package org.imbibe.readers.eclipse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.imbibe.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellArraysTest {
    private static final String SIX = "PERMX~1 2 3 4 5 6 /~";

    private static CellArrays arrays(String text, String... others) {
        return new CellArrays(Deck.read(Decks.file(text, others)), new int[] {3, 1, 2});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SKIP~MULTIPLY~PERMX 10 /~/~ENDSKIP                              | 1 2 3 4 5 6
            skip100~INCLUDE~'gone' /~endskip~SKIP300~ADD~PERMX 1 /~/~ENDSKIP | 2 3 4 5 6 7
            BOX~1 1 1 1 1 1 /~PERMX~5 /~ENDBOX lens~MULTIPLY~PERMX 2 /~/    | 10 4 6 8 10 12
            Multiply by hand~'PERMX' 2 2 3 /~PERMX 10 /~/                   | 1 40 60 4 100 120
            MULTIPLY~PERMX 2 1 1 /~PERMX 10 4* 2 2 /~/                      | 2 2 3 80 50 60
            MINVALUE~PERMX 2 /~/~MAXVALUE~PERMX 5 /~/                       | 2 2 3 4 5 5
            CARFIN~'L' 1 1 1 1 1 1 2 1 1 /~PERMX~8 9 /~ENDFIN~ADD~PERMX 1 /~/ | 2 3 4 5 6 7
            REFINE~'L' /~MULTIPLY~PERMX 9 /~/~ENDFIN                        | 1 2 3 4 5 6
            END of the model~Some remarks                                   | 1 2 3 4 5 6
            EQUALS~PERMR 9 /~PERMJ 9 /~/                                    | 1 2 3 4 5 6
            COPY~PERMX PERMX0 /~/~ADD~PERMX0 1 /~/~COPY~PERMX0 PERMX /~/    | 2 3 4 5 6 7
            RPTGRID~PERMX PORO /~END~ADD~PERMX 1 /~/                        | 1 2 3 4 5 6
            FLUXNUM~3*1 3*2 /~MULTIREG~PERMX 10 2 /~/~ADDREG~PERMX 1 1 F /~/ | 2 3 4 40 50 60
            MULTNUM~1 2 1 2 1 2 /~EQUALREG~PERMX 7 2 M /~/                  | 1 7 3 7 5 7
            PORO~6*0.5 /~OPERATE~PERMX 1 1 4* MULTA PORO 4 1 /~/            | 3 2 3 3 5 6
            OPERNUM~3*1 3*2 /~OPERATER~PERMX 2 MULTP PERMX 2 2 /~/          | 1 2 3 32 50 72
            COPY~PERMX PERMY /~/~ADD~PERMX 9 /~/~COPY~PERMY PERMX 1 1 /~/   | 1 11 12 4 14 15
            COPYBOX~PERMX 1 2 1 1 1 1 2 3 1 1 1 1 /~/                       | 1 1 2 4 5 6
            """)
    void eachKeywordAfterAnArrayActsAsInEclipse(String edits, String expected) {
        assertThat(arrays(SIX + edits).complete("PERMX"))
                .containsExactly(
                        Arrays.stream(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MULTIPLI~PERMX 10 /~/        | main.inc:4
            MULTIPLI~'PERMX' 10 /~/      | main.inc:3: MULTIPLI could change PERMX
            End of layer 1~ADD~PERMX 1 /~/ | main.inc:3: END with text after it
            INLCUDE~'a.inc' /            | main.inc:3: INLCUDE is no keyword
            MULTIPLY~PERMI 10 /~/        | no array 'PERMI'; if PERMX is meant
            EQUALS~KX 10 /~/             | no array 'KX'
            MULTIPLY~PREMX 10 /~/        | no array 'PREMX'
            IMPORT~'rock.bin' /          | main.inc:3: IMPORT could change PERMX
            INCLUDE~'gone.inc' /         | main.inc:3: INCLUDE: there is no file gone.inc
            INCLUDE~'$UP/a.inc' /        | PATHS gives no folder for $UP
            INCLUDE~'main.inc' /         | includes itself
            SKIP~ADD~PERMX 1 /~/         | main.inc:3: SKIP has no ENDSKIP
            MULTIPLY~PERMX 0,5 /~/       | decimal comma
            MULTIPLY~PERMX 2 /~/~'PERMX' 3 / | follows the slash that ends MULTIPLY
            6*7 /                        | follows the slash that ends PERMX
            COPY~PERMZ PERMX /~/         | PERMZ has no values here yet
            PERMX~1,5 2,5 3,5 /          | can be read in two ways
            PERMX~1,250.5 2 3 4 5 /      | marks thousands
            """)
    void whatCannotBeAppliedIsRefused(String edits, String message) {
        assertThatThrownBy(() -> arrays(SIX + edits).complete("PERMX"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void includedFilesCountFromTheMainFileAndShareItsBox() {
        CellArrays arrays = arrays(
                "PATHS~'HM' 'match' /~/~" + SIX + "BOX~1 3 1 1 2 2 /~INCLUDE~'$HM/a.inc' /~ENDBOX~INCLUDE~match/c.inc/",
                "match/a.inc",
                "INCLUDE~'match/b.inc' /~ENDINC~ADD~PERMX 1000 /~/",
                "match/b.inc",
                "MULTIPLY~PERMX 10 /~/",
                "match/c.inc",
                "ADD~PERMX 1 /~/");
        assertThat(arrays.complete("PERMX")).containsExactly(2, 3, 4, 41, 51, 61);
    }

    @Test
    void aMissingFileMattersOnlyInTheArraysOwnSection() {
        CellArrays arrays = arrays("RUNSPEC~GRID~" + SIX + "REGIONS~INCLUDE~'gone' /");
        assertThat(arrays.complete("PERMX")).hasSize(6);
        assertThatThrownBy(() -> arrays.complete("SATNUM")).hasMessageContaining("no file gone");
    }

    @Test
    void aMultiplierIsTheLastOfGridTimesTheLastOfEdit() {
        assertThat(arrays("GRID~MULTZ~6*0 /~MULTZ~6*0.5 /~EDIT~MULTZ~6*0 /~MULTZ~3*4 3*1 /")
                        .values("MULTZ"))
                .containsExactly(2, 2, 2, 0.5, 0.5, 0.5);
    }

    @Test
    void inTheGridSectionALayerWithoutValuesTakesThoseAbove() {
        CellArrays arrays = arrays("GRID~DZ~1 2 3 /~TOPS~3*9 /~BOX~1 3 1 1 1 1 /~PORO~3*0.25 /");
        assertThat(arrays.complete("DZ")).containsExactly(1, 2, 3, 1, 2, 3);
        assertThat(arrays.complete("PORO")).containsOnly(0.25);
        assertThat(arrays.values("TOPS")).containsExactly(9, 9, 9, Double.NaN, Double.NaN, Double.NaN);
    }

    @Test
    void anInactiveCellNeedsNoValue() {
        assertThat(arrays("ACTNUM~3*0 3*1 /~EQUALS~PORO 0.25 4* 2 2 /~/").complete("PORO"))
                .containsExactly(0, 0, 0, 0.25, 0.25, 0.25);
    }

    @Test
    void aNameInARecordIsNoKeyword() {
        Deck deck = Deck.read(Decks.file(
                "RUNSPEC~TITLE~FIELD~LAB units~SUMMARY~GOPR~FIELD~/~FOPT~SCHEDULE~GCONSUMP~FIELD 1 /~/~WELSPECS~"
                        + "END G 1 1 1* OIL /~P#1 2*'G' /~/~TSTEP~1 /"));
        assertThat(deck.units()).isEqualTo(UnitSystem.LAB);
        assertThat(deck.keywords())
                .extracting(Keyword::name)
                .containsExactly(
                        "RUNSPEC",
                        "TITLE",
                        "LAB",
                        "SUMMARY",
                        "GOPR",
                        "FOPT",
                        "SCHEDULE",
                        "GCONSUMP",
                        "WELSPECS",
                        "TSTEP");
        DeckRecord second = deck.all("WELSPECS").get(0).records().get(1);
        assertThat(second.text(1) + second.text(3)).isEqualTo("P#1G");
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            INCLUDE~'a.inc' /~'b.inc' /
            INCLUDE~'a.inc' 'b.inc' /
            """)
    void aSecondFileUnderOneIncludeIsRefused(String text) {
        assertThatThrownBy(() -> arrays(SIX + text, "a.inc", "", "b.inc", "ADD~PERMX 1 /~/")
                        .complete("PERMX"))
                .hasMessageContaining("give 'b.inc' an INCLUDE of its own");
    }
}
