package org.imbibe.launcher.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.imbibe.api.InputException;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.launcher.Case;
import org.imbibe.launcher.cases.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarsTest {
    @TempDir
    Path folder;

    private Path lawJar(String file, String annotation, String wetting, Path... libraries) throws IOException {
        return TestJars.build(
                folder.resolve(file),
                Map.of("Law.java", TestJars.law("", annotation, wetting), TestJars.SERVICES, "# mine\r\nLaw\r\n"),
                libraries);
    }

    private static Catalog load(Path... places) {
        return new Catalog(PluginJars.load(List.of(places)).nonEmpty().classes());
    }

    private static void assertRefused(Path place, String... words) {
        assertThatThrownBy(() -> load(place)).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    @Test
    void eachPluginHasItsOwnVersionOfALibraryEvenOneThatTheHostUses() throws IOException {
        for (String name : List.of("1", "2")) {
            Path library = TestJars.build(
                    folder.resolve(name + "/library.jar"),
                    Map.of(
                            "Ints.java",
                            "package com.google.common.primitives; public class Ints { public static int version() { return "
                                    + name + "; } }"));
            lawJar(
                    name + "/law.jar",
                    "name = \"law-" + name + "\"",
                    "com.google.common.primitives.Ints.version()",
                    library);
        }
        Map<String, Provider> laws = load(folder.resolve("1"), folder.resolve("2"), folder.resolve("1/law.jar"))
                .plugins(RelativePermeability.class);
        for (int version = 1; version <= 2; version++) {
            RelativePermeability law =
                    (RelativePermeability) laws.get("law-" + version).factory().get();
            assertThat(law.wetting(0, null)).isEqualTo(version);
        }
    }

    @Test
    void aJarTakesTheNameOfABuiltInPluginButNotOfAnotherJars() throws IOException {
        Path first = lawJar("first.jar", "name = \"let\"", "se");
        Case chosen = Case.of(Ran.CHANNEL + "relperm = let").withPlugins(first);
        List<String> notes = new ArrayList<>();
        assertThat(chosen.onNote(notes::add).check()).doesNotContainKey("relperm.wetting-l");
        assertThat(notes).anyMatch(note -> note.contains("let of first.jar is used, not the built-in"));
        Path rival = lawJar("rival.jar", "name = \"let\"", "se");
        assertThatThrownBy(() -> chosen.withPlugins(rival).check())
                .hasMessageContainingAll("two relperm plugins are named let", "rival.jar");
    }

    @Test
    void aJarForANewerApiIsRefused() throws IOException {
        assertRefused(lawJar("future.jar", "name = \"future\", api = 99", "se"), "future.jar", "version 99");
        assertRefused(
                TestJars.build(folder.resolve("slot.jar"), Map.of("META-INF/services/org.imbibe.api.Novel", "Law")),
                "slot.jar",
                "newer API");
    }

    @Test
    void aJarForANewerJavaIsRefused() throws IOException {
        Path jar = lawJar("new.jar", "name = \"new\"", "se");
        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
            byte[] bytes = Files.readAllBytes(inside.getPath("Law.class"));
            bytes[7] = 120;
            Files.write(inside.getPath("Law.class"), bytes);
        }
        assertRefused(jar, "new.jar", "newer Java");
    }

    @Test
    void brokenJarsAreAllNamed() throws IOException {
        Files.writeString(folder.resolve("text.jar"), "no zip");
        TestJars.build(folder.resolve("hollow.jar"), Map.of(TestJars.SERVICES, "Absent"));
        assertRefused(folder, "text.jar: this is not a readable jar", "hollow.jar: Absent");
        assertRefused(folder.resolve("absent.jar"), "there is no file", "absent.jar");
        assertRefused(
                TestJars.build(folder.resolve("bare.jar"), Map.of("notes.txt", "")),
                "bare.jar",
                "no plugin is registered");
    }
}
