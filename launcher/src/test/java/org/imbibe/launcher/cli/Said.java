package org.imbibe.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command printed, and its exit status. */
public record Said(int status, String out, String err) {
    /** Runs a command in this JVM. */
    public static Said imbibe(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
        return new Said(status, out.toString(), err.toString());
    }

    /** Asserts the status, that the output has some words, and that it has no stack trace. */
    public Said exits(int expected, String... words) {
        assertThat(status).as("%s%s", out, err).isEqualTo(expected);
        assertThat(out + err).doesNotContain("\tat ");
        for (String word : words) {
            assertThat(out + err).contains(word);
        }
        return this;
    }
}
