package org.imbibe.launcher.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseKeysTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private CaseSource source(String text) throws IOException {
        return CaseSource.read(Files.writeString(folder.resolve("case.properties"), text));
    }

    private CaseKeys keys(String text) throws IOException {
        return new CaseKeys(source(text), notes::add);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "ISO-8859-1,false"
    })
    void everyEncodingGivesTheSameKeys(String encoding, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "a = 1\r\n# \u00B5m\r\nB.gr\u00E8s = 2\r\n";
        Files.write(folder.resolve("part.properties"), text.getBytes(Charset.forName(encoding)));
        CaseKeys keys = keys("include = part.properties");
        assertThat(keys.take("a").value()).isEqualTo("1");
        assertThat(keys.take("b.gr\u00E8s").place()).endsWith("part.properties:3");
        assertThat(keys.unread()).isEmpty();
    }

    @Test
    void linesAreCountedThroughCommentsAndContinuations() throws IOException {
        CaseKeys keys = keys("# title\n\na = 1, \\\n  2  # two\n! other\nb: C:\\new\\table #2.inc\n");
        assertThat(keys.take("a").value()).isEqualTo("1, 2");
        assertThat(keys.take("a").place()).endsWith(":3");
        assertThat(keys.take("b").value()).isEqualTo("C:\\new\\table #2.inc");
        assertThat(keys.take("b").place()).endsWith(":6");
    }

    @Test
    void quotesProtectAValueAndAreNoPartOfIt() throws IOException {
        assertThat(keys("a = \"core # b.csv\"  # a path").take("a").value()).isEqualTo("core # b.csv");
    }

    @Test
    void aLastLineThatIsContinuedIsNotLost() throws IOException {
        assertThat(keys("a = 1\nb = 2 \\").take("b").value()).isEqualTo("2");
    }

    @Test
    void aFileWinsOverItsIncludesWhosePathsAreTheirOwn() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("sub")).resolve("base.properties"), "a = 1\nb = 1\nc = 1\nd = 1");
        CaseKeys keys = keys("a = 2\ninclude = sub\\base.properties\nb = 2\nc =\nincludeoptional = absent.properties");
        assertThat(keys.take("a").value()).isEqualTo("2");
        assertThat(keys.take("b").value()).isEqualTo("2");
        assertThat(keys.take("c")).isNull();
        assertThat(keys.take("d").folder()).isEqualTo(folder.resolve("sub"));
        assertThat(notes).isEmpty();
    }

    @Test
    void aKeyStaysReadWhenTheLinesThatReferToItAreReplaced() throws IOException {
        Files.writeString(folder.resolve("base.properties"), "m = 1\nn = 1\na = ${m}\nb = ${n}");
        CaseKeys keys = new CaseKeys(source("include = base.properties\na = 2").with("b", "2", "--set"), notes::add);
        assertThat(keys.unread()).extracting(Entry::key).containsExactly("a", "b");
    }

    @Test
    void aRepeatedKeyIsNoted() throws IOException {
        assertThat(keys("a = 1\na = 2").take("a").value()).isEqualTo("2");
        assertThat(notes).singleElement().asString().contains(":2: a = 2", "case.properties:1");
    }

    @Test
    void referencesFollowOverridesAndCountAsReading() throws IOException {
        CaseKeys keys = new CaseKeys(source("n = 4\ncells = ${n}, ${n}").with("n", "8", "--set"), notes::add);
        assertThat(keys.take("cells").value()).isEqualTo("8, 8");
        assertThat(keys.overridden("cells")).isTrue();
        assertThat(keys.unread()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a = ${env:HOME}; names no key
            a = ${sys:user.home}; names no key
            a = ${a}; circle
            include = case.properties; includes itself
            include = absent; there is no file
            """)
    void referencesReachNothingButOtherKeys(String text, String words) {
        assertThatThrownBy(() -> keys(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words)
                .hasMessageContaining("case.properties:1");
    }

    @Test
    void referencesCannotGrowWithoutBound() {
        String text = "k0 = 1\n"
                + IntStream.range(0, 45)
                        .mapToObj(i -> "k" + (i + 1) + " = ${k" + i + "}${k" + i + "}\n")
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> keys(text)).isInstanceOf(InputException.class).hasMessageContaining("4 MB");
    }
}
