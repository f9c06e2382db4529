package org.imbibe.readers.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.imbibe.testkit.SampleRock.SAND;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.imbibe.api.DataFile;
import org.imbibe.api.FilledKey;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Unit;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.readers.sheet.SampleFile;
import org.imbibe.readers.sheet.Spellings;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableLawsTest {
    private static final String ROWS = "0.2 0 0.9 4\n0.5 0.1 0.3 1\n0.8 0.6 0 -0.5\n";

    private static DataFile file(String text) {
        return new SampleFile(Path.of("curves.txt"), text);
    }

    private static Fixture<TableRelperm> relperm(String text) {
        return Fixture.of(TableRelperm.class).with("path", file(text));
    }

    private static Fixture<TableCapillary> capillary(String text) {
        return Fixture.of(TableCapillary.class).with("path", file(text));
    }

    private static void assertTheTable(RelativePermeability law, CapillaryPressure curve) {
        double[][] expected = {
            {0, 0, 0.9, 4e5},
            {0.35, 0.05, 0.6, 2.5e5},
            {0.5, 0.1, 0.3, 1e5},
            {0.65, 0.35, 0.15, 0.25e5},
            {1, 0.6, 0, -0.5e5}
        };
        for (double[] row : expected) {
            assertThat(law.wetting(row[0], SAND)).isCloseTo(row[1], within(1e-14));
            assertThat(law.nonwetting(row[0], SAND)).isCloseTo(row[2], within(1e-14));
            assertThat(curve.pressure(row[0], SAND)).isCloseTo(row[3], within(1e-8));
        }
    }

    static Stream<String> spellings() {
        return Stream.of(
                "METRIC\nSWOF\n" + ROWS + "/\n",
                "RUNSPEC\nTITLE\nFIELD\nTABDIMS\n1 1 /\nPROPS\nSGOF\n0 0 1 0\n1 1 0 0 /\nSWOF\n" + ROWS
                        + "/\nSCHEDULE\nEND\n",
                "metric\nswof -- water\n.2, 0.0, 9D-1, 4 -- connate\n-- 0.3 1 1 1\n0.35 3*\n0.5\t1d-1\t0.3 1.\n0.8 0.6 0 -.5/ sand\n",
                "METRIC\nSWOF 0.2 0 0.9 4 0.5 0.1\n0.3 1 0.8 0.6 0 -0.5",
                "METRIC\nSWOF\n0,2;0;0,9;4\n0,5;0,1;0,3;1\n0,8;0,6;0;-0,5\n/",
                "METRIC\nSWFN\n0.2 0 4\n0.5 0.1 1\n0.8 0.6 -0.5 /\nSOF3\n0.2 0 0\n0.5 0.3 1*\n0.8 0.9 0.9 /",
                "METRIC\nSGWFN\n0.2 0 0.6 -0.5\n0.5 0.3 0.1 1\n0.8 0.9 0 4 /",
                "METRIC\nSLGOF\n0.2 0.9 0 4\n0.5 0.3 0.1 1\n0.8 0 0.6 -0.5 /",
                "fw,Sw avg,Krw,Kro,Pc (bar)\n0,0.2,0,0.9,4\n0.5,0.5,0.1,0.3,1\n1,0.8,0.6,0,-0.5",
                "Saturation (oil),Kr (oil),Kr (water),Pc (bar)\n0.2,0,0.6,-0.5\n0.5,0.3,0.1,1\n0.8,0.9,0,4",
                "SG,KRG,KROG,PCOG (bar)\n0.2,0,0.6,-0.5\n0.5,0.3,0.1,1\n0.8,0.9,0,4",
                "Sw (%),Krw (%),Kro (%),Pc (bar)\n20,0,90,4\n50,10,30,1\n80,60,0,-0.5",
                "Sw,krw,,So,kro,,Sw,Pc (bar)\n0.2,0,,0.2,0,,0.2,4\n0.5,0.1,,0.5,0.3,,0.35,2.5\n0.8,0.6,,0.8,0.9,,0.5,1\n,,,,,,0.8,-0.5",
                "Water saturation   Rel perm water   Rel perm oil   Pc (bar)\n" + ROWS,
                "Sw\t\tkrw\tkro\tPc (bar)\n0.2\t0\t\t0.9\t4\n0.5\t\t0.1\t0.3\t1\n0.8\t0.6\t0\t-0.5",
                "sw,krw,krn,pc (bar)\n" + ROWS.replace(' ', ','),
                "Core 7, plug 2\nPorosity,0.2,Depth,1800\n\nSw;Krw;Kro;Pc [bar]\n"
                        + ROWS.replace(' ', ';').replace('.', ',') + ";;;\nMeasured at 20 C\n",
                "$S_w$,$k_{rw}$,$k_{ro}$,P_{c} (bar)\n" + ROWS.replace(' ', ','),
                "Sb,krb error,krb,krb/krCO2,krCO2,Pc (bar)\n0.2,1,0,0,0.9,4\n0.5,1,0.1,0.3,0.3,1\n0.8,1,0.6,9,0,-0.5",
                "# Sw krw krow Pc (bar)\n" + ROWS,
                "Sw\tkrw\tkro\tPc\n-\t-\t-\tbar\n" + ROWS.replace(' ', '\t'),
                ",Pc_kPa,k_ro,\"Water saturation (%)\",k_rw,note\n0,400,0.9,20,0,dry\n1,100,0.3,50,0.1,\n2,-50,0,80,0.6,\n",
                "So,kro,krw,pc (MPa)\n20%,0,0.6,-0.05\n50%,0.3,0.1,0.1\n65%,,n/a,0.25\n80%,0.9,0,0.4\n");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameCurves(String text) {
        assertTheTable(relperm(text).get(), capillary(text).get());
    }

    @Test
    void tablesAreCountedAcrossSlashesKeywordsAndHeaders() {
        String other = "0 0 1 0\n1 1 0 0\n";
        Unit bar = new Unit("bar", 1e5);
        for (String text : List.of(
                "SWOF\n" + other + "/\nSGOF\n" + other + "/\nSWOF\n" + ROWS + "/ then the same again\n/\n",
                other + "/\n" + other + "/\n" + ROWS,
                "sw krw krn pc\n" + other + "\nSilt\nsw krw krn pc\n" + other + "sw krw krn pc\n" + ROWS)) {
            assertTheTable(
                    relperm(text).with("number", 3).get(),
                    capillary(text).with("number", 3).with("unit", bar).get());
            assertThatThrownBy(relperm(text).with("number", 4)::get).hasMessageContainingAll("has 3", "no number 4");
        }
    }

    private static List<String> notes(String text) {
        List<String> notes = new ArrayList<>();
        Notes listener = (key, message) -> notes.add(message);
        relperm(text.replace('~', '\n')).withInjected(listener).get();
        return notes;
    }

    @Test
    void aTableInAnySpellingGivesTheSameCurvesOrARefusal() {
        Random random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++) {
            String text = Spellings.write(
                    random,
                    List.of(
                            List.of("Sw", "%", "20", "50", "80"),
                            List.of("krw", "", "0", "0.1", "0.6"),
                            List.of("kro", "", "0.9", "0.3", "0"),
                            List.of("Pc", "Pa", "400000", "100000", "-50000")));
            try {
                assertTheTable(relperm(text).get(), capillary(text).get());
            } catch (InputException e) {
                assertThat(e.getMessage()).as(text).containsAnyOf("semicolons", "decimal mark");
                refused++;
            }
        }
        assertThat(refused).isLessThan(30);
    }

    @Test
    void aColumnOrAPlaceBesideTheFirstTellsTablesApart(@TempDir Path folder) throws IOException {
        String rows = "?0.2,0,0.9,4~?0.5,0.1,0.3,1~?0.8,0.6,0,-0.5";
        for (DataFile file : List.of(
                SampleFile.of("SATNUM,SW,KRW,KROW,PCOW (bar)~1,0,0,1,0~1,1,1,0,0~" + rows.replace("?", "2,")),
                SampleFile.of("satnum,sw,krw,kro,pc_bar~" + rows.replace("?", "2,") + "~7,0,0,1,0~7,1,1,0,0"),
                SampleFile.of("Plug,Sw,krw,kro,Pc (bar)~Sand,0,0,1,0~,1,1,0,0~" + rows.replace("?", "Silt,")),
                SampleFile.of(
                        "Sand,,,,,Silt~Sw,krw,kro,Pc,,Sw,krw,kro,Pc (bar)~0,0,1,0,,0.2,0,0.9,4~1,1,0,0,,0.5,0.1,0.3,1~,,,,,0.8,0.6,0,-0.5"),
                SampleFile.of(
                        "Sw,krw 1,kro 1,pc 1,krw 2,kro 2,pc 2 (bar)~0.2,0,1,0,0,0.9,4~0.5,0.5,0.5,0,0.1,0.3,1~0.8,1,0,0,0.6,0,-0.5"),
                SampleFile.workbook(
                        folder.resolve("a.xlsx"),
                        "sw,krw,kro,pc~0,0,1,0~1,1,0,0",
                        "Silt~sw,krw,kro,pc~,,,bar~" + rows.replace("?", "")))) {
            assertTheTable(
                    Fixture.of(TableRelperm.class)
                            .with("path", file)
                            .with("number", 2)
                            .get(),
                    Fixture.of(TableCapillary.class)
                            .with("path", file)
                            .with("number", 2)
                            .get());
        }
    }

    @Test
    void aChoiceOfColumnsAndAValueThatNoRockHasAreNoted() {
        assertThat(notes("sw,krw,kro~0.2,0,0.9~0.8,0.6,0")).isEmpty();
        assertThat(notes(ROWS)).first().asString().contains("from column 2", "saturation from column 1");
        assertThat(notes("fw,Sw avg,Krw,Kro~0,0.2,0,0.9~1,0.8,0.6,0"))
                .first()
                .asString()
                .contains("column 2 ('Sw avg')");
        assertThat(notes("Sw (%),Krw,Kro~20,0,90~80,60,0"))
                .hasSize(2)
                .allMatch(note -> note.contains("put (%) in the header"));
        assertThat(notes("sw,krw,kro~0.2,0,0.9~0.5,0.1,0.3~0.8,,0"))
                .singleElement()
                .asString()
                .contains("curves.txt:4", "stays at 0.1");
    }

    @Test
    void underSgofOilIsTheWettingPhase() {
        String text = "METRIC\nSGOF\n0.2 0 0.6 -0.5\n0.5 0.3 0.1 1\n0.8 0.9 0 4 /";
        assertTheTable(
                relperm(text).with("keyword", "sgof").get(),
                capillary(text).with("keyword", "SGOF").get());
        assertThat(notes(text)).singleElement().asString().contains("oil is taken as the wetting phase");
    }

    @Test
    void aTableIsInSAndNotInSe() {
        var law = relperm(ROWS).get();
        Rock rock = SAND.withResiduals(0.2, 0.2);
        assertThat(law.wetting(0.25, rock)).isCloseTo(0.05, within(1e-14));
        assertThat(law.nonwetting(1, rock)).isZero();
        assertThat(law.wettingSlope(1, rock)).isCloseTo(1, within(1e-14));
    }

    @Test
    void pressuresNeedAUnitUnlessTheyAreZero() {
        assertThat(capillary("FIELD\nSWOF\n" + ROWS).get().pressure(0.5, SAND)).isCloseTo(6894.757, within(1e-3));
        assertThatThrownBy(capillary("SWOF\n" + ROWS)::get).hasMessageContaining("set the parameter unit");
        assertThat(capillary("SWOF\n0 0 1 1*\n1 1 0 0 /").get().pressure(0.5, SAND))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SWOF~0 0 1 0~0.5 0.4 0.3 0~0.7 0.3 0.1 0~1 1 0 0 / | curves.txt:4: row 3: the wetting relative permeability is not monotone
            SWOF~0 0 1 0~0.5 0.1 0.3 0~0.5 0.2 0.2 0~1 1 0 0 / | curves.txt:4: row 3: the saturations are not monotone
            SWOF~0 0 1 0~0.5 0.1 0.3~1 1 0 0 /                 | curves.txt:3: a row of SWOF has 4 values, but this line has 3
            SWOF~0 0 1 0~0.5 O.1 0.3 0~1 1 0 0 /               | curves.txt:3: expected a number or the slash
            SWOF~0 0 1 0~0,5 0,1 0,3 0,1~1 1 0 0 /             | decimal commas
            SWOF~0 0 1 0~99999999*1 /                          | longer than a row
            sw,krw,krn~0,0,1~O.5,0.1,0.3~1,1,0                 | curves.txt:3: expected a number in column 1, found 'O.5'
            sw,krw,krn~0,0,1~0,5,0,1,0,3~1,1,0                 | curves.txt:3: the row has 6 numbers under 3 headers
            sw,krw,krn~20,0,1~80,1,0                           | curves.txt:2: row 1: the saturation must be from 0 to 1
            sw,krw,krn~0.2,0.01,1~0.8,1,0                      | curves.txt:2: row 1: the wetting relative permeability must be 0
            sw;krw;krn~0,2;0;1~0,8;1.000;0                     | decimal mark is ambiguous
            sw,kro,krg,krw~0,1,1,0~1,0,0,1                     | columns 2 and 3 could both be
            fw,x,krw,kro~0,0.2,0,1~1,0.8,1,0                   | no column for the wetting saturation
            sw,fw,kro~0,0,1~1,1,0                              | no column for the wetting relative permeability
            sw krw kro~0 0 1~0.5 0.3~1 1 0                     | curves.txt:3: the row has 2 cells
            SWOF~0.2 0 1 0~0.5 0.1 0.7 0~0.8 1* 0 0 /          | curves.txt:4:
            sw,pc~0,1~1,0                                      | no column for the wetting relative permeability
            sw,krw,krn~0,,1~1,,0                               | has no numbers
            Sw,Kw (mD),Ko (mD)~0,0,1~1,1,0                     | effective permeabilities
            nothing here                                       | found no table
            """)
    void aFaultNamesItsLineAndCause(String text, String message) {
        assertThatThrownBy(relperm(text.replace('~', '\n'))::get)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *SGT~0 0 1~0.7 0.8 0
            Sgof table 1~0 0 1 0~0.7 0.8 0 0 /
            -- SGOF~0 0 1 0~0.7 0.8 0 0 /
            '# sg krg krw~0,0,1~0.7,0.8,0'
            """)
    void aGasTableIsNotTakenByPositionForOneOfWater(String text) {
        assertThatThrownBy(relperm(text.replace('~', '\n'))::get)
                .hasMessageContainingAll("curves.txt:1", "suggests other columns");
    }

    @Test
    void aNormalizedSaturationIsNoted() {
        assertThat(notes("Sw (normalized),krw,kro~0,0,0.9~1,0.6,0").toString()).contains("if it is normalized");
    }

    @Test
    void whatADeckDoesToItsTablesIsNotedUnlessAnotherLawWrapsThem() {
        String deck = "SATOPTS\nHYSTER /\nMETRIC\nSWOF\n" + ROWS + "/\nEHYSTR\n0.1 0 2* KR /\nSWCR\n6*0.3 /\n"
                + "EQUALS\nPCW 2 /\nSGCR 0.1 /\n/\n";
        List<String> said = new ArrayList<>();
        Notes listener = (key, message) -> said.add(message);
        relperm(deck)
                .withInjected(listener)
                .withInjected(new FilledKey("relperm.base"))
                .get();
        assertThat(said).isEmpty();
        relperm(deck).withInjected(listener).get();
        capillary(deck).withInjected(listener).get();
        assertThat(said).hasSize(2);
        assertThat(said.get(0)).contains("without the file's SWCR, EHYSTR;");
        assertThat(said.get(1)).contains("without the file's PCW;");
    }

    @Test
    void aJFunctionIsNotTakenForPressures() {
        String table = "METRIC\nSWOF\n" + ROWS + "/\nJFUNC\n";
        assertThatThrownBy(capillary(table + "WATER 30 /")::get).hasMessageContainingAll("JFUNC", "j-function");
        assertThat(capillary(table + "GAS 1* 30 /").get().pressure(0.5, SAND)).isEqualTo(1e5);
    }

    @Test
    void aDefaultAtAnEndOfATableIsRefusedWithItsLine() {
        String table = "METRIC\nSWOF\n0.1 0 1 1*\n0.4 0.2 0.3 1\n0.9 1* 0 0 /";
        assertThatThrownBy(relperm(table)::get).hasMessageContainingAll("curves.txt:5", "last row");
        assertThatThrownBy(capillary(table)::get).hasMessageContainingAll("curves.txt:3", "first row");
    }
}
