package org.imbibe.output.eclipse;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.api.output.Summary;
import org.imbibe.output.eclipse.SummaryVectors.Series;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.CollectiveIo;
import org.jspecify.annotations.Nullable;

/** Writes {@code NAME.SMSPEC}, which lists the vectors, and {@code NAME.UNSMRY}, which holds their values. */
@Plugin(
        name = "smspec",
        description = "NAME.SMSPEC and NAME.UNSMRY: the usual field and well vectors, as Eclipse writes them.")
public final class SmspecFormat implements OutputFormat {
    private static final int ECLIPSE_100 = 100;

    @Parameter("The units of the vectors.")
    private SummaryUnits units = SummaryUnits.METRIC;

    @Parameter("The date on which the run starts, such as 2020-01-31 or 2020-01-31T12:00.")
    private String start = "2000-01-01";

    @Parameter("What the wetting phase is.")
    private Substance wetting = Substance.WATER;

    @Parameter("What the non-wetting phase is.")
    private Substance nonwetting = Substance.OIL;

    enum Substance {
        OIL,
        WATER,
        GAS;

        String letter() {
            return name().substring(0, 1);
        }
    }

    @Override
    public void prepare() {
        try {
            startDate();
        } catch (DateTimeParseException e) {
            throw new InputException("start", "expected a date such as 2020-01-31 or 2020-01-31T12:00");
        }
        if (wetting == nonwetting) {
            throw new InputException("nonwetting", "the two phases must differ");
        }
    }

    private int[] startDate() {
        LocalDateTime date = LocalDateTime.parse(start.contains("T") ? start : start + "T00:00");
        return new int[] {
            date.getDayOfMonth(),
            date.getMonthValue(),
            date.getYear(),
            date.getHour(),
            date.getMinute(),
            date.getSecond() * 1_000_000 + date.getNano() / 1000
        };
    }

    @Override
    public Observer open(Run run) {
        return new SummaryWriter(run);
    }

    private List<Series> vectors(Run run, Set<String> columns) {
        List<String> wells = columns.stream()
                .filter(column -> column.endsWith("_pressure"))
                .map(column -> column.substring(0, column.length() - "_pressure".length()))
                .filter(name -> run.settings().keySet().stream().anyMatch(key -> key.startsWith("well." + name + ".")))
                .toList();
        Map<String, String> phases =
                new TreeMap<>(Map.of(wetting.letter(), "wetting", nonwetting.letter(), "nonwetting"));
        return new SummaryVectors(columns, wells, phases, units).all();
    }

    /** No vector belongs to a cell, so the grid's size does not matter. */
    private byte[] specification(List<Series> vectors) {
        List<String> owners = vectors.stream().map(Series::owner).toList();
        return new BinaryKeywords()
                .integers("INTEHEAD", units.code(), ECLIPSE_100)
                .words("RESTART", Collections.nCopies(9, ""))
                .integers("DIMENS", vectors.size(), 1, 1, 1, 0, -1)
                .words("KEYWORDS", vectors.stream().map(Series::keyword).toList())
                .words(BinaryKeywords.areShort(owners) ? "WGNAMES" : "NAMES", owners)
                .integers("NUMS", new int[vectors.size()])
                .words(
                        "UNITS",
                        vectors.stream().map(series -> series.unit().name()).toList())
                .integers("STARTDAT", startDate())
                .bytes();
    }

    private final class SummaryWriter implements Observer {
        private final Run run;
        private List<Series> vectors = List.of();
        private @Nullable UnsmryFile file;

        SummaryWriter(Run run) {
            this.run = run;
        }

        @Override
        public void step(Step step) throws IOException {
            CollectiveIo.first(run.communicator(), () -> append(step));
        }

        private void append(Step step) throws IOException {
            if (file == null) {
                vectors = vectors(run, step.values().keySet());
                AtomicFile.write(
                        run.folder().resolve(run.name() + ".SMSPEC"), out -> out.write(specification(vectors)));
                file = new UnsmryFile(
                        run.folder().resolve(run.name() + ".UNSMRY"),
                        run.resumedStep().orElse(0),
                        vectors.size());
            }
            float[] values = new float[vectors.size()];
            for (int n = 0; n < values.length; n++) {
                values[n] = (float) (vectors.get(n).value().applyAsDouble(step)
                        / vectors.get(n).unit().size());
            }
            file.append(step.number(), values);
        }

        @Override
        public void fields(int index, Snapshot snapshot) throws IOException {
            CollectiveIo.first(run.communicator(), () -> {
                if (file != null) {
                    file.endReport();
                }
            });
        }

        @Override
        public void end(Summary summary) throws IOException {
            if (file != null) {
                file.close();
            }
        }
    }
}
