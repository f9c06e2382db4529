package org.imbibe.readers.eclipse;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.readers.eclipse.KeywordTables.Curve;
import org.junit.jupiter.api.Test;

/** One array and one table, written in many ordinary ways, always read the same. With decimal commas they may be refused. */
class EclipseSpellingsTest {
    private static final double[] ARRAY = {120.5, 120.5, 120.5, 0.25, 1500, 80, 80, 3.125, 7, 7, 7, 7};
    private static final double[][] TABLE = {{0.2, 0, 0.9, 4}, {0.45, 0.125, 0.3, 1.5}, {0.8, 0.6, 0, 0.25}};
    private static final int TRIALS = 200;

    private final Random random = new Random(10);
    private final List<String> files = new ArrayList<>();
    private boolean commas;

    @Test
    void anArrayReadsTheSameOrIsRefused() {
        for (int trial = 0; trial < TRIALS; trial++) {
            DataFile file = wrap(array(), keyword("MULTIPLY") + "PERMX 10 /~/~", "GRID");
            check(
                    file,
                    () -> assertThat(new CellArrays(Deck.read(file), new int[] {3, 2, 2}).complete("PERMX"))
                            .as(file.text() + files)
                            .containsExactly(ARRAY));
        }
    }

    @Test
    void aTableReadsTheSameOrIsRefused() {
        for (int trial = 0; trial < TRIALS; trial++) {
            DataFile file = wrap(table(), "SWOF~0 0 1 0~1 1 0 0 /~", "PROPS");
            check(file, () -> {
                KeywordTables tables =
                        KeywordTables.find(file, null, Notes.NONE).orElseThrow();
                for (Curve curve : Curve.values()) {
                    assertThat(KeywordTablesTest.curve(tables, curve))
                            .as(file.text() + files)
                            .containsExactly(IntStream.range(0, 6)
                                    .mapToDouble(n -> TABLE[n / 2][
                                            n % 2 * (1 + List.of(Curve.values()).indexOf(curve))])
                                    .toArray());
                }
            });
        }
    }

    private void check(DataFile file, Runnable reading) {
        try {
            reading.run();
        } catch (InputException refusal) {
            assertThat(commas)
                    .as(refusal.getMessage() + "\n" + file.text() + files)
                    .isTrue();
        }
        files.clear();
        commas = random.nextInt(8) == 0;
    }

    private String array() {
        return switch (random.nextInt(4)) {
            case 0 -> keyword("PERMX") + numbers(0, 12, 1);
            case 1 -> keyword("PERMX") + numbers(0, 12, 0.5) + keyword("MULTIPLY") + name("PERMX") + " 2 /~/~";
            case 2 ->
                keyword("PERMY") + numbers(0, 12, 1) + keyword("COPY") + name("PERMY") + " " + name("PERMX")
                        + " 6* /~/~";
            default ->
                keyword("BOX") + "1 3 1 2 2 2 /~" + keyword("PERMX") + numbers(6, 12, 1) + keyword("BOX") + "4* 1 1 /~"
                        + keyword("PERMX") + numbers(0, 6, 1) + keyword("ENDBOX") + keyword("ADD") + "PERMX 0 /~/~";
        };
    }

    private String numbers(int from, int to, double factor) {
        StringBuilder text = new StringBuilder();
        for (int i = from; i < to; i++) {
            int run = 1;
            while (i + 1 < to && ARRAY[i + 1] == ARRAY[i] && random.nextBoolean()) {
                run++;
                i++;
            }
            text.append(run > 1 ? run + "*" : "").append(number(factor * ARRAY[i]));
            text.append(commas ? pick(" ", "~") : pick(" ", "\t", "   ", "~", ", ", " -- 12 / x~", "~~"));
        }
        return text + slash();
    }

    private String table() {
        return switch (random.nextInt(5)) {
            case 0 -> rows("SWOF", false, 1, 2, 3);
            case 1 -> rows("SGWFN", true, 2, 1, 3);
            case 2 -> rows("SLGOF", false, 2, 1, 3);
            case 3 -> rows("SWFN", false, 1, 3) + rows("SOF2", true, 2);
            default -> rows("GSF", true, 2, 3) + rows("WSF", false, 1);
        };
    }

    private String rows(String name, boolean complement, int... columns) {
        StringBuilder text = new StringBuilder(keyword(name));
        for (int n = 0; n < TABLE.length; n++) {
            double[] row = TABLE[complement ? TABLE.length - 1 - n : n];
            text.append(number(complement ? Math.rint(100 * (1 - row[0])) / 100 : row[0]));
            for (int column : columns) {
                text.append(commas ? " " : pick(" ", "\t", ", ", "    ")).append(number(row[column]));
            }
            text.append(pick("~", " -- note~", "~-- 0.5 0.5 0.5 0.5~", "~~"));
        }
        return text + slash();
    }

    /** Puts the text among what must not matter; the decoy would change the result if it were read. */
    private DataFile wrap(String text, String decoy, String section) {
        String body =
                pick("", "NOECHO~", "SKIP~" + decoy + "ENDSKIP~", "TITLE~SWOF and PERMX~", "RPTGRID~PERMX SWOF /~")
                        + text;
        for (int depth = random.nextInt(3); depth > 0; depth--) {
            String name = "inc/f" + depth + ".inc";
            files.addAll(List.of(name, body + pick("", "ENDINC~" + decoy)));
            body = keyword("INCLUDE") + pick("'" + name + "'", name, "\"./" + name + "\"") + pick(" /~", "~/~");
        }
        String head = pick("", "-- PERMX~", "RUNSPEC~DIMENS~3 2 2 /~" + section + " ======~");
        return Decks.file(head + body + pick("", "ECHO", "END~" + decoy), files.toArray(String[]::new));
    }

    private String keyword(String name) {
        return pick("", "  ")
                + pick(name, name, name.toLowerCase(Locale.ROOT))
                + pick("~", "   ~", " -- from the lab~", "--x~", " second version~", "~~-- 1 2 3~");
    }

    private String name(String array) {
        return pick(array, "'" + array + "'", "'" + array + "  '", array.toLowerCase(Locale.ROOT));
    }

    private String slash() {
        return pick("/~", " /~", "/ 4 values~", "~/~");
    }

    private String number(double value) {
        String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        String scientific = String.format(Locale.ROOT, "%.6E", value);
        String text =
                pick(plain, plain.replaceFirst("^0\\.", "."), scientific, scientific.replace('E', 'D'), "+" + plain);
        return commas ? plain.replace('.', ',') : text;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
