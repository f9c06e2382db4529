package org.imbibe.readers.deck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.readers.eclipse.Decks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EclipseDeckTranslatorTest {
    private static final String DECK = """
            RUNSPEC~DIMENS~2 1 2 /~OIL~WATER~METRIC~START~1 JAN 2020 /
            GRID~DX~4*10 /~DY~4*10 /~DZ~4*5 /~TOPS~2*1000 /~PORO~4*0.2 /~PERMX~4*100 /~COPY~PERMX PERMY /~PERMX PERMZ /~/
            PROPS~SWOF~0 0 1 0~1 1 0 0 /~SGOF~0 0 1 0~1 1 0 0 /~DENSITY~50 62.4 0.06 /~PVTW~100 1.01 4E-5 0.5 /
            PVCDO~100 1.1 1E-4 2 /~PVDG~50 20 0.01~100 1* 1*~150 10 0.03 /~ROCK~100 3E-5 /
            SOLUTION~EQUIL~1000 100 1020 0 990 /
            SCHEDULE~WELSPECS~P G 2 1 1* OIL /~I G 1 1 1* WATER /~/~COMPDAT~'*' 2* 1 2 OPEN 2* 0.2 /~/
            WCONPROD~P OPEN ORAT 864 4* 50 /~/~WCONINJE~I WATER OPEN RATE 864 /~/~TSTEP~1 /
            """;

    private final List<String> notes = new ArrayList<>();

    private Map<String, String> keys(String deck, String... given) {
        Map<String, String> keys = new LinkedHashMap<>();
        new EclipseDeckTranslator()
                .translate(Decks.file(deck), List.of(given)::contains, notes::add)
                .forEach(line -> assertThat(keys.put(line.key(), line.value())).isNull());
        return keys;
    }

    /** The value of a key in each of the first days; 1e20 if it is not set. */
    private static double[] daily(Map<String, String> keys, String key, int days) {
        double[] times = numbers(keys.getOrDefault(key + ".times", "0"));
        double[] values = numbers(keys.getOrDefault(key + ".values", keys.getOrDefault(key, "1e20")));
        double[] daily = new double[days];
        for (int n = 0; n < times.length; n++) {
            Arrays.fill(daily, (int) (times[n] / 86_400), days, values[n]);
        }
        return daily;
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(", ")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            METRIC, well.P.limit.nonwetting-rate, 0.01
            FIELD, well.P.limit.nonwetting-rate, 0.00158987295
            LAB, well.P.limit.nonwetting-rate, 2.4e-7
            FIELD, well.P.limit.pressure, 344737.865
            LAB, start.pressure, 10132500
            FIELD, start.contact, 310.896
            FIELD, wetting.density, 999.552115
            LAB, nonwetting.density, 50000
            FIELD, rock.compressibility, 4.35113213e-9
            METRIC, wetting.pvt.viscosity, 5e-4
            FIELD, well.I.connection.2.radius, 0.03048
            LAB, time.end, 3600
            """)
    void numbersArriveInSiUnits(String units, String key, double expected) {
        assertThat(Double.parseDouble(keys(DECK.replace("METRIC", units)).get(key)))
                .isCloseTo(expected, withinPercentage(1e-6));
    }

    @Test
    void gasIsMeasuredInThousandsOfCubicFeet() {
        Map<String, String> keys =
                keys(DECK.replace("OIL~WATER~METRIC", "OIL~GAS~FIELD").replace("I WATER", "I GAS"));
        assertThat(numbers(keys.get("well.I.limit.nonwetting-rate"))[0])
                .isCloseTo(0.28316846592, withinPercentage(1e-9));
        assertThat(numbers(keys.get("nonwetting.pvt.volume-factors"))[1])
                .isCloseTo(15 * 5.6145833e-3, withinPercentage(1e-5));
        assertThat(keys).containsEntry("well.I.wetting-fraction", "0").containsEntry("relperm.keyword", "SGOF");
    }

    @Test
    void aDeclaredPhaseThatIsNeverPresentIsLeftOut() {
        String three = DECK.replace("OIL~WATER", "OIL~WATER~GAS");
        assertThat(keys(three)).containsEntry("output.formats.smspec.nonwetting", "oil");
        String gasFlood = three.replace("I WATER", "I GAS");
        assertThat(keys(gasFlood))
                .containsEntry("output.formats.smspec.wetting", "oil")
                .containsEntry("start.contact", "990");
        for (String present : List.of(
                three.replace("0 990", "0 1005"),
                gasFlood.replace("100 1020", "100 1005"),
                gasFlood.replace("SWOF~0 0", "SWOF~0.1 0"),
                gasFlood.replace("SWOF~0 0 1 0", "SWOF~0 0 1 9"))) {
            assertThatThrownBy(() -> keys(present)).hasMessageContaining("only two phases");
        }
    }

    @Test
    void wellsAndConnectionsOpenAndShutInTime() {
        Map<String, String> keys = keys(DECK + """
                WELOPEN~P SHUT 0 0 2 /~I SHUT /~/~WPIMULT~P 5 /~P 2 /~/~DATES~3 JAN 2020 /~/
                COMPDAT~P 2* 1 1 OPEN 1* 7 /~/~WELOPEN~I STOP /~/~WEFAC~P 0.5 /~/~TSTEP~1 /
                WCONINJE~P WATER OPEN BHP 2* 300 /~/~TIME~4 /
                """);
        assertThat(daily(keys, "well.I.open", 4)).containsExactly(1, 0, 1, 1);
        assertThat(daily(keys, "well.I.limit.reservoir-rate", 4)).containsExactly(1e20, 1e20, 0, 0);
        assertThat(daily(keys, "well.P.connection.1.multiplier", 4)).containsExactly(1, 2, 0, 0);
        assertThat(daily(keys, "well.P.connection.2.multiplier", 4)).containsExactly(1, 0, 0, 0);
        assertThat(daily(keys, "well.P.connection.3.multiplier", 4)).containsExactly(0, 0, 0.5, 0.5);
        assertThat(numbers(keys.get("well.P.connection.3.factor"))[0])
                .isCloseTo(7e-3 / 86_400e5, withinPercentage(1e-9));
        assertThat(daily(keys, "well.P.limit.nonwetting-rate", 4)).containsExactly(0.01, 0.01, 0.005, 1e20);
        assertThat(daily(keys, "well.P.injects", 4)).containsExactly(0, 0, 0, 1);
        assertThat(keys).containsEntry("time.end", "345600");
    }

    @Test
    void anObservedRateIsTheOnlyLimitBesideThePressure() {
        Map<String, String> keys = keys(DECK + """
                WCONHIST~P OPEN LRAT 432 1296 /~/~TSTEP~1 /~WELTARG~P BHP 20 /~/~TSTEP~1 /
                WLIST~'*OLD' NEW P /~/~WHISTCTL~RESV /~WCONHIST~'*OLD' OPEN ORAT 432 864 /~/~TSTEP~1 /
                """);
        assertThat(daily(keys, "well.P.limit.liquid-rate", 4)).containsExactly(1e20, 0.02, 0.02, 1e20);
        assertThat(daily(keys, "well.P.limit.nonwetting-rate", 4)).containsExactly(0.01, 1e20, 1e20, 0.005);
        assertThat(daily(keys, "well.P.limit.voidage", 4)).containsExactly(0, 0, 0, 1);
        assertThat(daily(keys, "well.P.limit.pressure", 4)).containsExactly(50e5, 101_325, 20e5, 20e5);
    }

    @Test
    void limitsAreMultipliedAndSwitchedAndAWellWithoutAGroupTargetKeepsItsOwn() {
        Map<String, String> keys = keys(DECK.replace("OPEN ORAT", "OPEN GRUP") + """
                WTMULT~P ORAT 0.5 /~I WRAT 2 /~/~TSTEP~1 /~WELCNTL~P BHP 30 /~P ORAT /~/~TSTEP~1 /
                """);
        assertThat(daily(keys, "well.P.limit.nonwetting-rate", 3)).containsExactly(0.01, 0.005, 0.005);
        assertThat(daily(keys, "well.I.limit.wetting-rate", 3)).containsExactly(0.01, 0.02, 0.02);
        assertThat(daily(keys, "well.P.limit.pressure", 3)).containsExactly(50e5, 50e5, 30e5);
        assertThatThrownBy(() -> keys(DECK + "WTMULT~P LRAT 2 /~/")).hasMessageContaining("has no limit LRAT");
    }

    @Test
    void keywordsThatChangeNoResultChangeNoKey() {
        assertThat(keys(DECK.replace("METRIC", "METRIC~PETOPTS~INITNNC /~BIGMODEL")
                        .replace("SCHEDULE", "RS~4*0 /~SCHEDULE~WLIMTOL~0.1 /~TUNINGL~/~/~/")))
                .isEqualTo(keys(DECK));
    }

    @Test
    void everyRefusalComesAtOnceWithItsLine() {
        String deck = DECK.replace("METRIC", "DISGAS")
                        .replace("PROPS", "CARFIN~L 6*1 /~NNC~/~ENDFIN~EQUALS~SWLX 0.1 /~/~PROPS")
                        .replace("ORAT 864", "THP 864")
                + "GCONPROD~FIELD ORAT 5 /~/~MULTZ~4*0 /~WELOPEN~Q SHUT /~/";
        assertThatThrownBy(() -> keys(deck))
                .message()
                .hasLineCount(7)
                .contains("main.inc:6: DISGAS", "main.inc:26: CARFIN", "main.inc:32: SWLX", "GCONPROD is not supported")
                .contains("MULTZ is not supported in the SCHEDULE section", "the control THP", "no well Q");
    }

    @Test
    void scalingTheJFunctionAndHysteresisWrapTheTables() {
        Map<String, String> keys = keys(DECK.replace("METRIC", "ENDSCALE~/~SATOPTS~HYSTER /")
                .replace(
                        "PROPS~SWOF~0 0 1 0",
                        "JFUNC~WATER 25 /~PROPS~EHYSTR~0.2 3 /~SWL~4*0.1 /~ISOWCR~4*0.2 /~SWOF~0 0 1 2")
                .replace("SOLUTION", "REGIONS~SATNUM~4*1 /~IMBNUM~4*1 /~SOLUTION"));
        assertThat(keys)
                .containsEntry("relperm", "killough")
                .containsEntry("relperm.wetting", "imbibition")
                .containsEntry("relperm.base.swl.keyword", "SWL")
                .containsEntry("relperm.base.base.number", "auto")
                .containsEntry("relperm.imbibition.sowcr.keyword", "ISOWCR")
                .containsEntry("relperm.imbibition.base.number.keyword", "IMBNUM")
                .containsEntry("capillary.base.tension", "0.025")
                .containsEntry("capillary.base.base.base.unit", "Pa");
    }

    @Test
    void aScalarPermeabilityOfTheUsersReplacesAllThree() {
        assertThat(keys(DECK, "rock.permeability")).doesNotContainKey("rock.permeability-zz");
    }
}
