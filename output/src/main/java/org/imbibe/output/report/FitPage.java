package org.imbibe.output.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.imbibe.api.engine.FitReport;
import org.imbibe.api.output.Run;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.tables.CurveTables;
import org.imbibe.output.tables.FitFile;

/** Writes the page of a fit, beside its figures and its curves. */
public final class FitPage implements FitReport {
    @Override
    public void write(Path folder, Findings findings) throws IOException {
        FitFile.write(folder, findings);
        AtomicFile.write(folder.resolve("fitted-curves.csv"), CurveTables.csv(findings.curves()));
        AtomicFile.write(folder.resolve("fitted-swof.inc"), CurveTables.swof(findings.curves()));
        Map<String, Object> data = FitFile.members(findings);
        data.put(
                "units",
                findings.parameters().stream()
                        .map(key -> PageData.object(
                                "symbol",
                                key.unit().symbol(),
                                "factor",
                                key.unit().factor()))
                        .toList());
        data.put(
                "experiments",
                findings.experiments().stream()
                        .map(run -> PageData.object(
                                "name", run.name(), "measured", PageData.comparisons(run.comparisons())))
                        .toList());
        data.put(
                "curves",
                findings.curves().stream()
                        .map(bands -> PageData.object(
                                "region",
                                bands.curves().region(),
                                "values",
                                curves(bands.curves()),
                                "widths",
                                curves(bands.halfWidths()),
                                "reached",
                                new double[] {bands.lowest(), bands.highest()}))
                        .toList());
        PageTemplate.write(folder, findings.score().name(), "fit.js", data);
    }

    private static Object curves(Run.Curves curves) {
        return PageData.object(
                "saturation",
                curves.saturation(),
                "wetting",
                curves.wetting(),
                "nonwetting",
                curves.nonwetting(),
                "capillary",
                curves.capillary());
    }

    @Override
    public Score read(Path folder) throws IOException {
        return FitFile.read(folder);
    }
}
