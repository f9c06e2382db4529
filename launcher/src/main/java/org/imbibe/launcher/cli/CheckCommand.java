package org.imbibe.launcher.cli;

import java.util.Map;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.run.BoundCase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Validates a case without solving it, and prints every key with its SI value.")
final class CheckCommand implements Runnable {
    private final CommandSession session;

    @Mixin
    CaseOptions options = new CaseOptions();

    CheckCommand(CommandSession session) {
        this.session = session;
    }

    @Override
    public void run() {
        try (BoundCase bound = options.load(session).bind(Map.of())) {
            bound.check();
            session.out().print(CaseKeys.RECORD + "\n" + bound.resolved(true));
        }
    }
}
