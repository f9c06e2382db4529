package org.imbibe.launcher.scaffold;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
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

    private final Starter starter;
    private final String name;
    private final Path home;
    private final String className;
    private final String packageName;

    /** The home is the folder of the installation that the project builds against. */
    Project(Starter starter, String name, Path home) {
        if (name.length() > LONGEST_NAME || !NAME.matcher(name).matches()) {
            throw new InputException("'" + Names.shorten(name, LONGEST_NAME) + "' cannot name a plugin; use up to "
                    + LONGEST_NAME + " lower-case letters, digits and hyphens, beginning with a letter, as in my-law");
        }
        this.starter = starter;
        this.name = name;
        this.home = home;
        // With the slot's key at their end, neither name can be a word of Java's.
        String suffix = "-" + starter.key();
        String words = Arrays.stream((name.endsWith(suffix) ? name : name + suffix).split("-", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        className = words.equals(starter.slot.getSimpleName()) ? "My" + words : words;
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
        return "src/main/resources/META-INF/services/" + starter.slot.getName();
    }

    /** Writes the project, or nothing if any of its files is there already. */
    void write(Path folder) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        files.put("pom.xml", render("pom.xml"));
        files.put("README.md", render("README.md"));
        files.put(".gitignore", render("gitignore"));
        files.put("case.properties", render(ownOrShared("case.properties")));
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

    /** A slot may have its own version of a template, under its key. */
    private String ownOrShared(String template) {
        String own = starter.key() + "." + template;
        return Project.class.getResource(own + ".txt") == null ? template : own;
    }

    private String render(String template) throws IOException {
        Map<String, String> values = Map.of(
                "name",
                name,
                "slot",
                starter.key(),
                "keys",
                starter.keys,
                "class",
                className,
                "package",
                packageName,
                "source",
                source(),
                "services",
                services(),
                "home",
                StringEscapeUtils.escapeXml10(home.toString().replace(java.io.File.separatorChar, '/')));
        try (InputStream in = Objects.requireNonNull(Project.class.getResourceAsStream(template + ".txt"))) {
            return PLACEHOLDER
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(match -> Matcher.quoteReplacement(
                            match.group(1) != null
                                    ? version(match.group(2))
                                    : Objects.requireNonNull(values.get(match.group(2)))));
        }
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
