package org.imbibe.launcher.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.run.Failures;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.text.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "examples", description = "Lists the bundled cases, or copies one here with its data.")
final class ExamplesCommand implements Runnable {
    private static final String SUFFIX = ".properties";

    private final CommandSession session;
    private final Path root = Path.of(System.getProperty("imbibe.home", ""))
            .toAbsolutePath()
            .normalize()
            .resolve("examples");

    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The case to copy.")
    @Nullable
    String name;

    @Option(names = "--dir", paramLabel = "DIR", description = "Copies into this folder.")
    Path folder = Path.of("");

    ExamplesCommand(CommandSession session) {
        this.session = session;
    }

    @Override
    public void run() {
        try {
            SortedMap<String, Path> cases = cases();
            if (name == null) {
                list(cases);
            } else {
                copy(find(cases, name));
            }
        } catch (IOException e) {
            throw new InputException("cannot copy or list the examples: " + Failures.reason(e));
        }
    }

    /** Files without an end time or a deck are parts that cases include. */
    private SortedMap<String, Path> cases() throws IOException {
        SortedMap<String, Path> cases = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(SUFFIX)).toList()) {
                String relative = root.relativize(file).toString().replace('\\', '/');
                if (!relative.contains("results/")
                        && Stream.of("time.end", "deck")
                                .anyMatch(new CaseKeys(CaseSource.read(file), note -> {})::sets)) {
                    cases.put(relative.substring(0, relative.length() - SUFFIX.length()), file);
                }
            }
        }
        return cases;
    }

    private void list(Map<String, Path> cases) {
        int width = cases.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
        cases.forEach((example, file) -> session.say(example + " ".repeat(width - example.length()) + title(file)));
        session.say("\nCopy one here with: imbibe examples NAME");
    }

    /** Returns the first sentences of the opening comment, as far as they start on its first line. */
    private static String title(Path file) {
        List<String> comment = new TextFile(file)
                .text()
                .lines()
                .takeWhile(line -> line.startsWith("# "))
                .map(line -> line.substring(2).strip())
                .toList();
        String first = comment.isEmpty() ? "" : comment.get(0);
        String whole = String.join(" ", comment) + " ";
        int end = first.contains(". ") && !first.endsWith(".")
                ? first.lastIndexOf(". ")
                : whole.indexOf(". ", Math.max(0, first.length() - 1));
        return end < 0 ? first : whole.substring(0, end + 1);
    }

    private static Path find(Map<String, Path> cases, String wanted) {
        String bare =
                Names.lower(wanted.endsWith(SUFFIX) ? wanted.substring(0, wanted.length() - SUFFIX.length()) : wanted);
        return cases.entrySet().stream()
                .filter(example ->
                        example.getKey().equals(bare) || example.getKey().endsWith("/" + bare))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "there is no example '" + wanted + "'" + Names.choices(bare, cases.keySet())));
    }

    private void copy(Path example) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        gather(example, files);
        for (Path file : files) {
            if (Files.exists(target(file)) && Files.mismatch(file, target(file)) >= 0) {
                throw new InputException(
                        target(file) + " exists and differs from the example's; move it, or copy elsewhere with --dir");
            }
        }
        for (Path file : files) {
            if (!Files.exists(target(file))) {
                Files.createDirectories(target(file).toAbsolutePath().getParent());
                Files.write(target(file), Files.readAllBytes(file));
                session.say("Wrote " + target(file));
            }
        }
        session.say("Run it with: imbibe run " + target(example));
    }

    private Path target(Path file) {
        return folder.resolve(root.relativize(file));
    }

    /** Takes every file that a case names, in its comments too, since they tell of variants. */
    private void gather(Path file, Set<Path> files) {
        if (!files.add(file) || !file.toString().endsWith(SUFFIX)) {
            return;
        }
        for (String line : new TextFile(file).text().lines().toList()) {
            for (String word : line.split("[^\\w./-]+", -1)) {
                Path named = file.resolveSibling(word.replaceFirst("\\.$", "")).normalize();
                boolean otherCase = line.startsWith("#") && named.toString().endsWith(SUFFIX);
                if (named.startsWith(root) && Files.isRegularFile(named) && !otherCase) {
                    gather(named, files);
                }
            }
        }
    }
}
