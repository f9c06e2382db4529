package org.imbibe.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    @TempDir
    Path folder;

    private List<String> failures(String members, String registered) throws IOException {
        Path plugin = Files.writeString(folder.resolve("Mine.java"), """
                package lab;
                import java.util.*;
                @org.imbibe.api.Plugin(name = "mine", description = "Mine.")
                public class Mine { %s }
                """.formatted(members));
        Path library = Files.writeString(
                folder.resolve("Library.java"), "package bundled; class Library { static int calls; }");
        Path classes = folder.resolve("class files");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                plugin.toString(),
                                library.toString()))
                .isZero();
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve("slot"), registered);
        return Outcomes.failures(Architecture.of(classes));
    }

    @Test
    void constantsAndBundledLibrariesAreAllowed() throws IOException {
        assertThat(failures("""
                static final double[] WEIGHTS = {1, 2};
                static final Map<String, String> NAMES = new HashMap<>();
                static { NAMES.put("a", "b"); }
                String name(org.imbibe.api.Quantity q) { switch (q) { case TIME: return NAMES.get("a"); default: return ""; } }
                """, "lab.Mine # the law")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            static int calls; | no mutable static state
            static final Random NOISE = new Random(); | no mutable static state
            static final Map<Double, Double> CACHE = new HashMap<>(); void f() { CACHE.put(1.0, 2.0); } | no mutable static state
            void f() { System.exit(1); } | never exits
            java.util.function.IntConsumer f = Runtime.getRuntime()::halt; | never exits
            org.imbibe.api.engine.Physics physics; | uses only the API
            Object f() { return org.imbibe.testkit.SampleRock.SAND; } | uses only the API
            """)
    void eachBreachFailsItsOwnRuleAlone(String members, String rule) throws IOException {
        assertThat(failures(members, "lab.Mine")).singleElement().asString().contains(rule, "Mine.java");
    }

    @Test
    void aPluginThatIsNotRegisteredIsNamed() throws IOException {
        assertThat(failures("", "lab.Other")).singleElement().asString().contains("lab.Mine is not registered");
    }
}
