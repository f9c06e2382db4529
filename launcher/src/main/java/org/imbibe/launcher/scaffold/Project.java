package org.imbibe.launcher.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.imbibe.api.InputException;
import org.imbibe.launcher.text.Names;

/** The files of a new plugin project. */
final class Project {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    private static final int LONGEST_NAME = 60;
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(version:)?([\\w.-]+)}}");

    private static final List<String> API = List.of("imbibe-api", "imbibe-mesh");

    /** What a scheme's pieces are built from, and the default plugins with which their contracts run small cases. */
    private static final List<String> SIMULATOR = List.of(
            "imbibe-discretization",
            "imbibe-physics-twophase",
            "imbibe-forms",
            "imbibe-stabilization",
            "imbibe-scheme-bounded",
            "imbibe-scheme-lee-wheeler",
            "imbibe-laws",
            "imbibe-adaptivity",
            "imbibe-solvers",
            "ejml-core",
            "ejml-ddense",
            "ejml-dsparse");

    private final Starter starter;
    private final Class<?> slot;
    private final String name;
    private final Path home;
    private final String className;
    private final String packageName;

    /** The home is the folder of the installation that the project builds against. */
    Project(Starter starter, Class<?> slot, String name, Path home) {
        if (name.length() > LONGEST_NAME || !NAME.matcher(name).matches()) {
            throw new InputException("'" + Names.shorten(name, LONGEST_NAME) + "' cannot name a plugin; use up to "
                    + LONGEST_NAME + " lower-case letters, digits and hyphens, beginning with a letter, as in my-law");
        }
        this.starter = starter;
        this.slot = slot;
        this.name = name;
        this.home = home;
        // With the slot's key at their end, neither name can be a word of Java's.
        String suffix = "-" + starter.word();
        String words = Arrays.stream((name.endsWith(suffix) ? name : name + suffix).split("-", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        className = words.equals(slot.getSimpleName()) ? "My" + words : words;
        packageName = "lab." + Names.lower(words);
    }

    /** The plugin's class, relative to the project. */
    String source() {
        return javaFile("main", className);
    }

    private String javaFile(String tree, String type) {
        return "src/" + tree + "/java/" + packageName.replace('.', '/') + "/" + type + ".java";
    }

    private String services() {
        return "src/main/resources/META-INF/services/" + slot.getName();
    }

    /** Writes the project, or nothing if any of its files is there already. */
    void write(Path folder) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        files.put("pom.xml", render("pom.xml"));
        files.put("README.md", render("README.md"));
        files.put(".gitignore", render("gitignore"));
        files.put("case.properties", caseFile());
        files.put(source(), render(starter.key() + ".java"));
        files.put(services(), packageName + "." + className + "\n");
        files.put(javaFile("test", className + "Test"), render("Test.java"));
        for (String file : files.keySet()) {
            if (Files.exists(folder.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(folder.resolve(file) + " exists already; choose another folder with --dir");
            }
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey()).toAbsolutePath();
            Files.createDirectories(path.getParent());
            Files.writeString(path, file.getValue());
        }
    }

    private String caseFile() throws IOException {
        String shared = starter.replaces().isEmpty() ? "(?!)" : "(?m)^" + Pattern.quote(starter.replaces()) + ".*\\R";
        return fill(template(ownOrShared("case.properties")).replaceAll(shared, ""));
    }

    /** A slot may have its own version of a template, under its key. */
    private String ownOrShared(String template) {
        String own = starter.key() + "." + template;
        return Project.class.getResource(own + ".txt") == null ? template : own;
    }

    private String render(String template) throws IOException {
        return fill(template(template));
    }

    private static String template(String file) throws IOException {
        try (InputStream in = Objects.requireNonNull(Project.class.getResourceAsStream(file + ".txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private String fill(String text) throws IOException {
        String lines = starter.lines().replace("{{name}}", name);
        Map<String, String> values = Map.ofEntries(
                Map.entry("name", name),
                Map.entry("slot", starter.key()),
                Map.entry("keys", lines),
                Map.entry("selection", lines.lines().findFirst().orElseThrow()),
                Map.entry("jars", text.contains("{{jars}}") ? jars() : ""),
                Map.entry("class", className),
                Map.entry("package", packageName),
                Map.entry("source", source()),
                Map.entry("services", services()),
                Map.entry(
                        "home",
                        StringEscapeUtils.escapeXml10(home.toString().replace(java.io.File.separatorChar, '/'))));
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group(1) != null
                                ? version(match.group(2))
                                : Objects.requireNonNull(values.get(match.group(2)))));
    }

    private String jars() throws IOException {
        String dependency = template("dependency.xml");
        return Stream.concat(API.stream(), starter.simulates() ? SIMULATOR.stream() : Stream.empty())
                .map(jar -> dependency.formatted(jar, jar.startsWith("imbibe-") ? "${imbibe.version}" : version(jar)))
                .collect(Collectors.joining());
    }

    /** The version of a library that the installation holds, so that the project builds against the same. */
    private String version(String artifact) {
        Pattern jar = Pattern.compile(Pattern.quote(artifact) + "-(\\d.*)\\.jar");
        try (Stream<Path> files = Files.walk(home.resolve("lib"))) {
            return files.map(file -> jar.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .map(match -> match.group(1))
                    .findFirst()
                    .orElseThrow(() -> new IOException("no jar of " + artifact));
        } catch (IOException e) {
            throw new InputException("the installation in " + home + " is incomplete: " + e.getMessage());
        }
    }
}
