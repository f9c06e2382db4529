package org.imbibe.benchmarks.floods;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.imbibe.benchmarks.Skipped;
import org.jspecify.annotations.Nullable;

/** Finds the public files by their names, anywhere below a folder. */
public record PublicData(@Nullable Path folder) {
    double[] spe10Model1() throws IOException {
        return keyword(find("PERM_SPE10MODEL1.INC", "github.com/OPM/opm-data"), "PERMX");
    }

    /** The file is plain gzip text, with kx, ky and kz on each line. */
    double[] spe10Layer(int number) throws IOException {
        Path file = find(number - 1 + ".tar.gz", "github.com/compgeo-mox/validate_adaptative");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .lines()
                    .mapToDouble(line -> Double.parseDouble(line.substring(0, line.indexOf(','))))
                    .toArray();
        }
    }

    /** The file is a NumPy array of 120 × 840 little-endian integers of 32 bits, which end it. */
    int[] spe11bFacies() throws IOException {
        byte[] bytes = Files.readAllBytes(find("spe11b_facies.npy", "github.com/Simulation-Benchmarks/11thSPE-CSP"));
        int count = 120 * 840;
        return IntStream.range(0, count)
                .map(cell -> bytes[bytes.length - Integer.BYTES * (count - cell)])
                .toArray();
    }

    public Path deck(String name) throws IOException {
        return find(name, "github.com/OPM/opm-tests or github.com/OPM/opm-data").toAbsolutePath();
    }

    double[] egg(String name, String keyword) throws IOException {
        return keyword(find(name, "github.com/equinor/everest-spe-rsc-2025"), keyword);
    }

    /** Of several files of one name, that of the first realization is preferred. */
    private Path find(String name, String source) throws IOException {
        Skipped missing = new Skipped("get " + name + " from " + source + ", and name its folder with --data.");
        if (folder == null) {
            throw missing;
        }
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.endsWith(name))
                    .min(Comparator.comparing((Path file) -> !file.toString().contains("realization-1/"))
                            .thenComparing(Comparator.naturalOrder()))
                    .orElseThrow(() -> missing);
        }
    }

    /** Reads the first record of an Eclipse keyword. */
    static double[] keyword(Path file, String keyword) throws IOException {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("--.*", "");
        List<String> words = List.of(text.replace("/", " / ").split("[\\s,]+", -1));
        if (!words.contains(keyword)) {
            throw new IOException(file + " has no " + keyword);
        }
        return words.stream()
                .skip(words.indexOf(keyword) + 1L)
                .takeWhile(word -> !word.equals("/"))
                .flatMap(word -> {
                    int star = word.indexOf('*');
                    int count = star < 0 ? 1 : Integer.parseInt(word.substring(0, star));
                    return Collections.nCopies(count, word.substring(star + 1)).stream();
                })
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
