package org.imbibe.launcher.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.imbibe.api.InputException;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.ResultFolder;
import org.imbibe.launcher.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "converge",
        description = "Halves the cell size and the time step, and prints the errors against exact.* and their rates.")
final class ConvergeCommand implements Callable<Integer> {
    private static final int MAX_LEVELS = 12;
    private static final List<String> SIZES = List.of("h", "dofs");

    private final CommandSession session;

    @Mixin
    CaseOptions options = new CaseOptions();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Option(
            names = "--levels",
            paramLabel = "N",
            required = true,
            description = "The number of meshes; the first is that of the case.")
    int levels;

    ConvergeCommand(CommandSession session) {
        this.session = session;
    }

    @Override
    public Integer call() throws IOException {
        CaseOptions.Loaded loaded = options.load(session);
        if (levels < 1 || levels > MAX_LEVELS) {
            throw new InputException("--levels " + levels + ": expected from 1 to " + MAX_LEVELS);
        }
        Destination destination = results.destination(loaded.source(), false);
        List<Map<String, Double>> rows = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            try (BoundCase bound = loaded.bind(Map.of())) {
                if (level == 0) {
                    ResultFolder.check(destination);
                }
                rows.add(bound.errors(level));
                if (session.leads()) {
                    save(destination, bound, rows);
                }
            }
            print(rows);
        }
        return 0;
    }

    /** The table is written after each level, so a failure on a fine mesh keeps the coarser rows. */
    private static void save(Destination destination, BoundCase bound, List<Map<String, Double>> rows)
            throws IOException {
        StringBuilder table = new StringBuilder(String.join(",", rows.get(0).keySet())).append('\n');
        for (Map<String, Double> row : rows) {
            table.append(row.values().stream().map(Numbers::exact).collect(Collectors.joining(",")))
                    .append('\n');
        }
        try (ResultFolder folder = ResultFolder.claim(destination)) {
            if (rows.size() == 1) {
                folder.clear();
                folder.writeCase(bound);
            }
            folder.write("convergence.csv", table.toString());
        }
    }

    private void print(List<Map<String, Double>> rows) {
        Map<String, Double> row = rows.get(rows.size() - 1);
        StringBuilder header = new StringBuilder();
        StringBuilder line = new StringBuilder();
        row.forEach((column, value) -> {
            header.append(String.format("%15s", column));
            if (SIZES.contains(column)) {
                line.append(String.format("%15s", column.equals("h") ? Numbers.brief(value) : Numbers.exact(value)));
                return;
            }
            double coarser = rows.size() > 1 ? rows.get(rows.size() - 2).getOrDefault(column, Double.NaN) : Double.NaN;
            double rate = Math.log(coarser / value) / Math.log(2);
            header.append("   rate");
            line.append(String.format(
                    Locale.ROOT,
                    "%15.4e%7s",
                    value,
                    Double.isFinite(rate) ? String.format(Locale.ROOT, "%.2f", rate) : "-"));
        });
        if (!results.quiet) {
            session.say((rows.size() == 1 ? header + System.lineSeparator() : "") + line);
        }
    }
}
