package org.imbibe.output.tables;

import java.io.IOException;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.output.Step;
import org.imbibe.api.output.Summary;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.files.CollectiveIo;

/** Writes {@code history.csv}. */
@Plugin(name = "history", description = "history.csv: volumes and well rates after each step. Always written.")
public final class HistoryFormat implements OutputFormat {
    public static final String FILE = "history.csv";

    @Override
    public boolean always() {
        return true;
    }

    @Override
    public Observer open(Run run) throws IOException {
        Communicator communicator = run.communicator();
        HistoryFile file = new HistoryFile(run.folder().resolve(FILE));
        CollectiveIo.first(communicator, () -> file.keepUpTo(run.resumedStep().orElse(-1)));
        return new Observer() {
            @Override
            public void step(Step step) throws IOException {
                CollectiveIo.first(communicator, () -> file.append(step));
            }

            @Override
            public void fields(int index, Snapshot snapshot) throws IOException {
                CollectiveIo.first(communicator, file::force);
            }

            @Override
            public void end(Summary summary) throws IOException {
                file.close();
            }
        };
    }
}
