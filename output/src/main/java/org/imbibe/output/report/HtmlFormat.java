package org.imbibe.output.report;

import java.io.IOException;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;

/** Writes {@code report.html}. */
@Plugin(
        name = "html",
        description = "report.html: maps over time, curves and settings, in one page that opens offline.")
public final class HtmlFormat implements OutputFormat {
    @Override
    public Observer open(Run run) throws IOException {
        return new RunPage(run);
    }
}
