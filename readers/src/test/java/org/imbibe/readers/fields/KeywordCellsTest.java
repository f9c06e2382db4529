package org.imbibe.readers.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.FilledKey;
import org.imbibe.api.Notes;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.readers.eclipse.Decks;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeywordCellsTest {
    private static final String SIX = "PERMX~1 2 3 4 5 6 /~";

    private final List<String> notes = new ArrayList<>();

    private Fixture<FileField> field(String key, String text, String... others) {
        return withoutUnit(key, text, others).with("unit", new Unit("as written", 1));
    }

    private Fixture<FileField> withoutUnit(String key, String text, String... others) {
        Notes listener = (parameter, message) -> notes.add(message);
        return Fixture.of(FileField.class)
                .with("path", Decks.file(text, others))
                .withInjected(new Cube(3, 2))
                .withInjected(new FilledKey(key))
                .withInjected(key.contains("permeability") ? Quantity.PERMEABILITY : Quantity.NUMBER)
                .withInjected(listener);
    }

    /** The cells of the 3 x 2 mesh, from the bottom left. */
    private static double[] cells(Fixture<FileField> fixture) {
        Field field = fixture.get();
        return IntStream.range(0, 6)
                .mapToDouble(i -> field.at(i % 3 + 0.5, i < 3 ? 0.5 : 1.5, 0, 0))
                .toArray();
    }

    @Test
    void theFilesOwnDimensionsLayOutItsValues() {
        Fixture<FileField> map = field("rock.permeability", "SPECGRID~2 3 1 1 F /~" + SIX);
        Field field = map.get();
        assertThat(List.of(field.at(2.9, 0.1, 0, 0), field.at(0.1, 1, 0, 0), field.at(0.1, 1.9, 0, 0)))
                .containsExactly(2.0, 3.0, 5.0);
        assertThat(notes).singleElement().asString().contains("2 x 3 cells");
        assertThatThrownBy(map.with("cells", new int[] {3, 2})::get).hasMessageContaining("has 2 x 3 cells");
        assertThat(cells(field("rock.permeability", "DIMENS~3 1 2 /~" + SIX))).containsExactly(4, 5, 6, 1, 2, 3);
    }

    @Test
    void anEditInAnIncludedFileIsApplied() {
        assertThat(cells(field("rock.permeability", SIX + "INCLUDE~'hm.inc' /", "hm.inc", "MULTIPLY~PERMX 10 /~/")))
                .containsExactly(10, 20, 30, 40, 50, 60);
    }

    @Test
    void aKeyTakesOnlyAnArrayOfItsOwnMeaning() {
        String text = SIX + "INCLUDE~'poro.inc' /~NTG~6*0.9 /";
        assertThat(cells(field("region.sand.rock.porosity", text, "poro.inc", "PORO~6*0.2 /")))
                .containsOnly(0.2);
        assertThatThrownBy(field("rock.porosity", "NTG~6*0.9 /")::get).hasMessageContaining("no PORO, only NTG");
        assertThatThrownBy(field("rock.permeability", "PERMZ~6*9 /")::get).hasMessageContaining("no PERMX, only PERMZ");
        assertThatThrownBy(field("initial.saturation", "PORO~6*0.2 /")::get).hasMessageContaining("no SWAT");
    }

    @Test
    void inAVerticalSectionTheSecondAxisIsPermz() {
        String both = "PERMY~6*2 /~PERMZ~6*3 /";
        assertThat(cells(field("rock.permeability-yy", both))).containsOnly(2);
        assertThat(cells(field("rock.permeability-yy", "DIMENS~3 1 2 /~" + both)))
                .containsOnly(3);
    }

    @Test
    void valuesCanBeLookedUpAveragedScaledAndFilledIn() {
        String text = SIX + "PERMY~6*3 /~SATNUM~3*2 3*1 /~EQUALS~SGU 0.75 1 1 /~/";
        assertThat(cells(
                        field("rock.porosity", text).with("keyword", "SATNUM").with("values", new double[] {0.1, 0.3})))
                .containsExactly(0.3, 0.3, 0.3, 0.1, 0.1, 0.1);
        assertThat(cells(field("rock.permeability", text)
                        .with("keyword", "PERMX, PERMY")
                        .with("factor", 2)))
                .containsExactly(4, 5, 6, 7, 8, 9);
        Fixture<FileField> complement = field("relperm.swl", text)
                .with("keyword", "SGU")
                .with("factor", -1)
                .with("offset", 1);
        assertThat(cells(complement)).startsWith(0.25, Double.NaN);
        assertThat(cells(complement.with("otherwise", 0.5))).startsWith(0.25, 0.5);
        assertThat(notes).isEmpty();
    }

    @Test
    void netToGrossIsNotedUnlessItIsOneOrTheCaseSetsIt() {
        field("rock.porosity", "PORO~6*0.2 /~NTG~6*1 /").get();
        Fixture<FileField> half = field("rock.porosity", "PORO~6*0.2 /~NTG~6*0.5 /");
        half.withInjected(new FilledKey("rock.porosity", "rock.net-to-gross"::equals))
                .get();
        assertThat(notes).isEmpty();
        half.get();
        assertThat(notes).singleElement().asString().contains("NTG, which is not applied", "rock.net-to-gross");
    }

    @ParameterizedTest
    @CsvSource({"(D), (D)", "-- in m^2, m^2", "-- darcies, darcies"})
    void anotherUnitBesideAPermeabilityIsNoted(String remark, String unit) {
        withoutUnit("rock.permeability", "PERMX -- milli-darcy~6*1 /").get();
        assertThat(notes).isEmpty();
        withoutUnit("rock.permeability", "PERMX " + remark + "~6*1 /").get();
        assertThat(notes).singleElement().asString().contains("mentions " + unit, "PERMX is read in mD");
    }

    @Test
    void valuesUnderANameThatIsNotTheKeysAreNotedOrRefused() {
        assertThat(cells(field("rock.porosity", "PHIE~6*0.2 /"))).containsOnly(0.2);
        assertThat(cells(field("rock.porosity", "Porosity" + "~0.2".repeat(6)))).containsOnly(0.2);
        assertThat(notes).isEmpty();
        field("rock.porosity", "VSH~6*0.2 /").get();
        field("rock.porosity", "Shale" + "~0.2".repeat(6)).get();
        assertThat(notes).hasSize(2).anyMatch(note -> note.contains("VSH")).anyMatch(note -> note.contains("SHALE"));
        assertThatThrownBy(field("rock.porosity", "Net to gross" + "~0.9".repeat(6))::get)
                .hasMessageContaining("no PORO");
        assertThatThrownBy(field("rock.porosity", "Water saturation" + "~0.9".repeat(6))::get)
                .hasMessageContaining("no PORO");
    }

    @Test
    void textAmidTheValuesIsNotedThoughTheCountFits() {
        assertThat(cells(field("rock.permeability", "k~1~2~3~4~5~mean~3"))).containsExactly(1, 2, 3, 4, 5, 3);
        assertThat(notes).singleElement().asString().contains("line 7 holds text");
    }

    @Test
    void mapCoordinatesPlaceTheValuesAndCellNumbersOutOfOrderAreNoted() {
        String rows = ",perm~1,1,1~1,2,4~2,1,2~2,2,5~3,1,3~3,2,6";
        assertThat(cells(field("rock.permeability", "Easting,Northing" + rows))).containsExactly(1, 2, 3, 4, 5, 6);
        field("rock.permeability", "col,row" + rows).get();
        assertThat(notes).last().asString().contains("not in the order of the column row");
    }

    @Test
    void theLineAboveRowsOfNumbersSaysWhatTheyAreEvenWithoutASlash() {
        assertThatThrownBy(field("rock.porosity", "NTG~.9 .9 .9~.9 .9 .9")::get).hasMessageContaining("only NTG");
        assertThat(cells(field("rock.porosity", "PORO~.2 .2 .2~.2 .2 .2"))).containsOnly(0.2);
        assertThat(cells(field("rock.porosity", "Porosity (%)~20 20 20~20 20 20")))
                .containsOnly(0.2);
    }
}
