package org.imbibe.launcher.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.imbibe.api.Plugin;
import org.jspecify.annotations.Nullable;

/** Builds jars as a plugin's author would. */
public final class TestJars {
    public static final String SERVICES = "META-INF/services/org.imbibe.api.law.RelativePermeability";

    private TestJars() {}

    /** Returns the source of a class {@code Law}, whose wetting curve is an expression in {@code se} and {@code power}. */
    public static String law(String header, String annotation, String wetting) {
        return header + """
                import org.imbibe.api.*;
                import org.imbibe.api.law.*;
                @Plugin(description = "A test.", %s)
                public class Law implements RelativePermeability {
                    @Parameter("The exponent.") private double power = 2;
                    @jakarta.inject.Inject private Domain domain;
                    public double wetting(double se, Rock rock) { return %s; }
                    public double nonwetting(double se, Rock rock) { return (1 - se) * (1 - se); }
                }""".formatted(annotation, wetting);
    }

    /** Compiles the sources among the files, and packs them with the other files. */
    public static Path build(Path jar, Map<String, String> files, Path... libraries) throws IOException {
        Files.createDirectories(jar.getParent());
        Path work = Files.createTempDirectory(jar.getParent(), "build");
        Path classes = Files.createDirectory(work.resolve("classes"));
        String path = Stream.concat(
                        Stream.of(Plugin.class, Inject.class, Nullable.class).map(TestJars::home), Stream.of(libraries))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> options = new ArrayList<>(List.of(
                "-proc:none",
                "--release",
                "17",
                "-d",
                classes.toString(),
                files.containsKey("module-info.java") ? "-p" : "-cp",
                path));
        for (Map.Entry<String, String> file : files.entrySet()) {
            boolean source = file.getKey().endsWith(".java");
            Path target = (source ? work : classes).resolve(file.getKey());
            Files.createDirectories(target.getParent());
            Files.writeString(target, file.getValue());
            if (source) {
                options.add(target.toString());
            }
        }
        if (files.keySet().stream().anyMatch(name -> name.endsWith(".java"))) {
            tool("javac", options);
        }
        tool("jar", List.of("cf", jar.toString(), "-C", classes.toString(), "."));
        return jar;
    }

    private static Path home(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void tool(String name, List<String> options) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(said);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(stream, stream, options.toArray(new String[0])))
                .as("%s", said)
                .isZero();
    }
}
