package org.imbibe.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The table in a Markdown page, between two marks. */
record ResultsTable(Path page) {
    static final String HEAD = "| Benchmark | Figure | Measured | Target | Met |\n|---|---|---|---|---|";
    static final String START = "<!-- results -->";
    static final String END = "<!-- end of results -->";

    /** Puts new figures in place of a benchmark's old ones, and sorts the benchmarks into the given order. */
    void replace(String benchmark, List<Figure> figures, List<String> order) throws IOException {
        String text = Files.readString(page);
        int start = text.indexOf(START);
        int end = text.indexOf(END);
        if (start < 0 || end < start) {
            throw new IOException(page + " lacks the marks " + START + " and " + END);
        }
        List<String> old = text.substring(start, end).lines().toList();
        String rows = order.stream()
                .flatMap(name -> name.equals(benchmark)
                        ? figures.stream().map(figure -> figure.row(name))
                        : old.stream().filter(row -> row.startsWith("| `" + name + "` |")))
                .collect(Collectors.joining("\n", HEAD + "\n", "\n"));
        Files.writeString(
                page, text.substring(0, start) + START + "\n" + machine() + "\n\n" + rows + text.substring(end));
    }

    static String machine() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        String processor = (Files.exists(info) ? Files.readAllLines(info) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst()
                        .orElse(System.getProperty("os.arch"));
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return String.format(
                Locale.ROOT,
                "Measured on %d cores (%s) with %.0f GiB, under %s and Java %s.",
                Runtime.getRuntime().availableProcessors(),
                processor,
                memory / 0x1p30,
                System.getProperty("os.name"),
                System.getProperty("java.version"));
    }
}
