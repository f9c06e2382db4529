package org.imbibe.readers.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.Field;
import org.imbibe.api.FilledKey;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileFieldTest {
    private static final double MILLIDARCY = 9.869233e-16;
    private static final String TWELVE = "1 2 3 4 5 6 7 8 9 10 11 12";

    private record Text(Path path, String text) implements DataFile {}

    /** A tilde stands for a line end. */
    private static Fixture<FileField> field(String text, int... mesh) {
        return Fixture.of(FileField.class)
                .with("path", new Text(Path.of("rock.inc"), text.replace('~', '\n')))
                .withInjected(new Cube(mesh));
    }

    private static Fixture<FileField> porosity(String text) {
        return field(text, 2, 2).withInjected(new FilledKey("rock.porosity"));
    }

    private static Fixture<FileField> permeability(String text) {
        return field(text, 2, 2).withInjected(Quantity.PERMEABILITY);
    }

    /** The cells of a 2 x 2 mesh, from the bottom left. */
    private static double[] cells(Fixture<FileField> fixture, double unit) {
        Field field = fixture.get();
        return IntStream.range(0, 4)
                .mapToDouble(i -> field.at((i & 1) + 0.5, (i >> 1) + 0.5, 0, 0) / unit)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.1 0.1 0.25 0.3",
                "PORO~2*0.1 0.25 0.3 /",
                "-- a note / with a slash~poro -- fractions~.1,1D-1,~2.5e-1--third~\t0.3/ the end 7",
                "PORO 2*0.1 0.25 0.3 /",
                "Porosity of layer 3~~0.1~0.1~0.25~0.3~Exported on Monday",
                "2019 survey, layer 3~0.1~0.1~0.25~0.3",
                "porosity~\"0.1\"~\"0.1\"~\"0.25\"~\"0.3\"",
                "# map~0,1;0,1~0,25;0,3",
                "0.1;0.1~0.25;0.3",
                "SPECGRID~2 2 1 1 F /~DX~4*8 /~PERMX~4*100 /~PORO~2*0.1 0.25 0.3 /~END~PORO~4*1 /",
                "PORO~4*0.9 /~PORO~2*0.1 0.25 0.3 /",
                "EQUALS~'PORO' 0.1 /~ PORO 0.3 2 2 2 2 2* /~/~BOX~1 1 2 2 1 1 /~PORO~0.25 /~ENDBOX"
            })
    void everySpellingGivesTheSameValues(String text) {
        assertThat(cells(porosity(text), 1)).containsExactly(0.1, 0.1, 0.25, 0.3);
    }

    @Test
    void layersRunFromTheTopDown() {
        Field cube = field(TWELVE, 2, 3, 2).get();
        assertThat(cube.at(0.5, 0.5, 1.5, 0)).isEqualTo(1);
        assertThat(cube.at(1.5, 1.5, 1.5, 0)).isEqualTo(4);
        assertThat(cube.at(2, 3, 0, 0)).isEqualTo(12);
    }

    @Test
    void anAxisOfOneCellLeavesAVerticalSection() {
        assertThat(cells(field("1 2 3 4", 2, 2).with("cells", new int[] {2, 1, 2}), 1))
                .containsExactly(3, 4, 1, 2);
        assertThat(cells(field("1 2 3 4", 2, 2).with("cells", new int[] {1, 2, 2}), 1))
                .containsExactly(3, 4, 1, 2);
    }

    @Test
    void layersAreCutFromTheWholeData() {
        assertThat(cells(field(TWELVE, 2, 2).with("layers", "2"), 1)).containsExactly(5, 6, 7, 8);
        assertThat(field(TWELVE, 2, 2, 2).with("layers", "2-3").get().at(0.5, 0.5, 0.5, 0))
                .isEqualTo(9);
        assertThatThrownBy(field(TWELVE, 2, 2).with("layers", "4")::get).hasMessageContaining("within 1-3");
        assertThatThrownBy(field(TWELVE, 2, 2).with("cells", new int[] {2, 2, 3})::get)
                .hasMessageContaining("does not fit a 2D mesh");
    }

    @Test
    void aColumnIsOneNumberOfEachLine() {
        assertThat(cells(field("kx,ky,kz~1,2,3~4,5,6~7,8,9~10,11,12", 2, 2).with("column", "3"), 1))
                .containsExactly(3, 6, 9, 12);
    }

    @Test
    void permeabilityIsInMillidarcyOnlyUnderItsKeywords() {
        assertThat(cells(permeability("PORO~4*0.2 /~PERMX~4*3 /"), MILLIDARCY))
                .containsOnly(new double[] {3}, within(1e-14));
        assertThatThrownBy(permeability("4*3")::get).hasMessageContaining("set the parameter unit");
        assertThat(cells(permeability("4*3").with("unit", new Unit("m2", 1)), 1))
                .containsOnly(3);
    }

    @Test
    void severalKeywordsNeedAChoiceUnlessTheyAreEqual() {
        String deck = "PERMX~4*8 /~COPY~PERMX PERMY /~'PERMX' 'PERMZ' /~/~";
        assertThat(cells(permeability(deck), MILLIDARCY)).containsOnly(8);
        Fixture<FileField> layered = permeability(deck + "MULTIPLY~PERMZ 0.25 1 2 1 1 /~/");
        assertThatThrownBy(layered::get).hasMessageContaining("PERMX, PERMY, PERMZ, which differ");
        assertThat(cells(layered.with("keyword", "permz"), MILLIDARCY)).containsExactly(2, 2, 8, 8);
        assertThatThrownBy(layered.with("keyword", "PERM")::get)
                .hasMessageContaining("no PERM, only PERMX, PERMY, PERMZ");
    }

    @Test
    void activeFlagsDefaultToOne() {
        assertThat(cells(field("ACTNUM~0 2* 0 /", 2, 2), 1)).containsExactly(0, 1, 1, 0);
    }

    @Test
    void aNegativePermeabilityNamesItsLine() {
        assertThatThrownBy(permeability("1 2~3~-4 /")::get).hasMessage("rock.inc:3: the permeability '-4' is negative");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PORO~3*0.2 /                      | rock.inc:1: PORO has 3 values, but 2 x 2 cells need 4
            PORO~2000000000*0.2 2000000000*0.2 | has 4000000000 values
            PORO~0.2 0.2~0.2 20 /             | rock.inc:3: PORO must be from 0 to 1, found '20'
            PORO~0.2 2* 0.2 /                 | rock.inc:2: '2*' asks for a default
            PORO~0.2 0.2 0.2 0.2x /           | rock.inc:2: expected a number, found '0.2x'
            PORO~1.5*0.2 /                    | rock.inc:2: the repeat count
            2*0.2~NaN~0.2 /                   | the numbers stop at 'NaN' on line 2
            NaN~0.2~0.2~0.2 /                 | line 1, 'NaN', was read as a title
            0.2~1,500.0~0.2~0.2 /             | comma of '1,500.0' on line 2 marks thousands
            0.2~20~0.2~0.2                    | rock.inc:2: a porosity must be from 0 to 1
            PORO~0,2 0,2 0,2 0,3 /            | decimal commas
            PERMX~4*1 /                       | only PERMX
            PORO~4*0.2 /~MULTIREG~PORO 2 1 /~/ | rock.inc:4: MULTIREG: it changes PORO by the regions of FLUXNUM
            EQUALS~PORO 0.2 1 1 /~/           | no value in 2 of 4 cells
            EQUALS~PORO 0.2 1 3 /~/           | rock.inc:2: EQUALS: the box does not lie within
            RUNSPEC~DIMENS~2 2 1 /~INCLUDE~'a/b.inc' / | rock.inc:4: INCLUDE: there is no file a/b.inc
            -- nothing                        | begins with a number
            """)
    void aFaultNamesItsLineAndCause(String text, String message) {
        assertThatThrownBy(porosity(text)::get)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,phi~0.5,0.5,0.1~0.5,1.5,0.3~1.5,0.5,0.2~1.5,1.5,0.4",
                "X (ft);Y (ft);Z (ft);PORO~30;30;7;0,4~10;30;7;0,3~30;10;7;0,2~10,000001;10;7;0,1",
                "i j k poro~1 1 1 0.1~1 2 1 0.3~2 1 1 0.2~2 2 1 0.4",
                "x,depth,phi~0,1000,0.3~1,1000,0.4~0,1001,0.1~1,1001,0.2",
                "x,z,phi~0,1000,0.3~1,1000,0.4~0,1001,0.1~1,1001,0.2",
                "x,z,phi~0,1.5,0.3~1,1.5,0.4~0,0.5,0.1~1,0.5,0.2",
                "ncols 2~nrows 2~xllcorner 0~yllcorner 0~cellsize 1~NODATA_value -9999~0.3 0.4~0.1 0.2"
            })
    void valuesGoWhereTheFileSaysTheyBelong(String text) {
        assertThat(cells(porosity(text), 1)).containsExactly(0.1, 0.2, 0.3, 0.4);
        assertThat(cells(porosity(text).with("cells", new int[] {2, 1, 2}), 1)).containsExactly(0.1, 0.2, 0.3, 0.4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,y,phi~0,0,0.1~1,0,0.2~0,1,0.3~0,1,0.4           | rock.inc:5: an earlier row has the same x, y
            x,y,phi~0,0,0.1~1,0,0.2~,1,0.3~1,1,0.4            | rock.inc:4: a value is missing in column 1
            ncols 4~nrows 1~0.1 0.2 0.3 0.4                   | has 4 x 1 cells
            ncols 2~nrows 2~nodata_value 0~0.1 0.2~0 0.4      | rock.inc:5: a value is NODATA
            PORO~4*0.2 /~MULTIPLY~'POR*' 2 /~/                | if PORO is meant
            PORO~4*0.2 /~EQUALS~PORO_1 0.3 /~/                | if PORO is meant
            """)
    void whatContradictsTheGridOrMissesItsArrayIsRefused(String text, String message) {
        assertThatThrownBy(porosity(text)::get).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2~3 4~5 6                                  | transpose
            log10(k)~1~2~3~1~2~3                         | logarithms
            x,y,k~0,0,1~1,1,2~2,0,3~3,1,4~4,0,5~5,1,6    | in the file's order
            PERMX~6*1 /~ACTNUM~0 5*1 /                   | set mesh.active
            PERMX~6*1 /~PERMXY~6*1 /                     | set rock.permeability-xy
            DUALPORO~PERMX~6*1 /                         | DUALPORO, which is not applied
            """)
    void whatMayBeMeantOtherwiseIsNoted(String text, String words) {
        List<String> notes = new ArrayList<>();
        field(text, 3, 2)
                .withInjected(new FilledKey("rock.permeability"))
                .withInjected((Notes) (key, message) -> notes.add(message))
                .get();
        assertThat(notes).anyMatch(note -> note.contains(words));
    }

    @Test
    void coordinatesOfAnotherGridAreRefused() {
        assertThatThrownBy(
                        field("x,y,n~0,0,1~1,0,2~0,1,3~1,1,4~0,2,5~1,2,6", 3, 2).with("column", "n")::get)
                .hasMessageContaining("has 2 x 3 cells, and not 3 x 2");
    }
}
