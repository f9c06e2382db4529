package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Summary;
import org.imbibe.api.parallel.Communicator;

/** What an output format must do with a short waterflood. */
final class OutputContract {
    private OutputContract() {}

    static void add(Checks<OutputFormat> checks) {
        checks.add("a finished run leaves a file in its folder", format -> write(format, Summary.Status.FINISHED));
        checks.add("so does a run that fails before its last output", format -> write(format, Summary.Status.FAILED));
    }

    private static void write(OutputFormat format, Summary.Status status) throws IOException {
        SmallRun run = SmallCase.channel(4).with("time.step", 8000).start();
        Path folder = Files.createTempDirectory("imbibe-contract");
        try {
            Observer observer = format.open(new NewRun(folder, run.simulation().curves()));
            observer.step(run.step());
            observer.fields(0, run.snapshot());
            if (status == Summary.Status.FINISHED) {
                observer.step(run.finish().step());
                observer.fields(1, run.snapshot());
            }
            observer.end(
                    new End(status, run.simulation().figures(), run.simulation().timings()));
            try (Stream<Path> files = Files.walk(folder)) {
                require(
                        files.anyMatch(file ->
                                Files.isRegularFile(file) && file.toFile().length() > 0),
                        () -> "nothing was written into Run.folder()");
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private record End(Summary.Status status, Map<String, Number> figures, Map<String, Double> timings)
            implements Summary {
        @Override
        public Optional<String> failure() {
            return status == Summary.Status.FAILED ? Optional.of("a trial failure") : Optional.empty();
        }
    }

    private record NewRun(Path folder, List<Run.Curves> curves) implements Run {
        @Override
        public String name() {
            return "trial";
        }

        @Override
        public Map<String, String> settings() {
            return Map.of("time.end", "8000");
        }

        @Override
        public List<Run.Line> lines() {
            return List.of(new Run.Line("axis", new double[] {0, 0.5, 0}, new double[] {1, 0.5, 0}, 5));
        }

        @Override
        public double[] outputTimes() {
            return new double[] {0, 8000};
        }

        @Override
        public Communicator communicator() {
            return Communicator.ALONE;
        }

        @Override
        public OptionalInt resumedStep() {
            return OptionalInt.empty();
        }

        @Override
        public int resumedOutputs() {
            return 0;
        }
    }
}
