package org.imbibe.launcher.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.InputException;
import org.imbibe.api.engine.FitReport;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.run.BoundCase;
import org.imbibe.launcher.run.Destination;
import org.imbibe.launcher.run.ResultFolder;

/** The folder of a fit, held from before the first run. Earlier results stay until there are new ones. */
final class FitFolder implements AutoCloseable {
    private final Path path;
    private final ResultFolder held;

    FitFolder(Destination destination) {
        path = destination.folder();
        held = ResultFolder.claim(destination);
    }

    /** Reads the scores of earlier fits, which must be of the same readings. */
    static List<FitReport.Score> rivals(FitReport report, List<Path> folders, String checksum) {
        List<FitReport.Score> scores = new ArrayList<>();
        for (Path folder : folders) {
            try {
                scores.add(report.read(folder));
            } catch (IOException e) {
                throw new InputException("--compare " + folder + ": " + e.getMessage());
            }
            if (!scores.get(scores.size() - 1).data().equals(checksum)) {
                throw new InputException("--compare " + folder
                        + ": that fit has other readings or other errors, so the two cannot be compared");
            }
        }
        return scores;
    }

    void write(FitProblem problem, FitReport report, FitReport.Findings findings) throws IOException {
        double[] best = findings.parameters().stream()
                .mapToDouble(FitReport.FittedKey::value)
                .toArray();
        held.clear();
        for (int i = 0; i < problem.experiments().size(); i++) {
            try (BoundCase bound = problem.bind(i, best, 1)) {
                held.write(
                        i == 0 ? "fitted.properties" : "fitted-" + (i + 1) + ".properties",
                        CaseKeys.RECORD + " The fitted ones have their best values.\n" + bound.resolved(false));
            }
            copy(problem.experiments().get(i).jars());
        }
        report.write(path, findings);
    }

    /** A case loads the jars in a folder {@code plugins} beside it, so the fitted case then runs from anywhere. */
    private void copy(List<Path> jars) throws IOException {
        for (Path jar : jars) {
            Path copy = Files.createDirectories(path.resolve("plugins")).resolve(jar.getFileName());
            if (!Files.exists(copy) || Files.mismatch(jar, copy) >= 0) {
                Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    @Override
    public void close() throws IOException {
        held.close();
    }
}
