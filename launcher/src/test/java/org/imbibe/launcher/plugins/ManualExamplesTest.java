package org.imbibe.launcher.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.imbibe.launcher.Result;
import org.imbibe.launcher.cases.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the laws that the manual shows, and runs each with the keys that follow it. */
class ManualExamplesTest {
    private static final Pattern EXAMPLE = Pattern.compile(
            "```java\n(@Plugin[^`]*? class (\\w+) implements (RelativePermeability|CapillaryPressure)[^`]*)```\\s+```properties\n([^`]*)```");
    private static final String FLOOD = Ran.CHANNEL + "mesh.cells = 10, 1\ntime.end = 4000\ninitial.saturation = 0.2\n";

    @Test
    void eachLawCompilesRunsAndChangesTheFlood(@TempDir Path folder) throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("..", "docs", "plugins.md")))
                .results()
                .toList();
        assertThat(examples).hasSize(4);
        Map<String, String> files = new HashMap<>();
        for (MatchResult example : examples) {
            files.put(
                    example.group(2) + ".java",
                    "import org.imbibe.api.*; import org.imbibe.api.law.*;\n" + example.group(1));
            files.merge(
                    "META-INF/services/org.imbibe.api.law." + example.group(3),
                    example.group(2) + "\n",
                    String::concat);
        }
        Path jar = TestJars.build(folder.resolve("manual.jar"), files);
        double[] plain = Ran.run(FLOOD).cells("saturation");
        for (MatchResult example : examples) {
            Result result = Ran.of(FLOOD, example.group(4)).withPlugins(jar).run();
            assertThat(new Ran(result)
                            .boundedAndConservative(0, 1)
                            .distance("saturation", (x, y, z, t) -> plain[(int) (8 * x)]))
                    .as(example.group(2))
                    .isGreaterThan(1e-3);
        }
    }
}
