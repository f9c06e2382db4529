package org.imbibe.launcher.cli;

import org.imbibe.launcher.run.BoundCase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check")
final class CheckCommand implements Runnable {
    @Mixin
    CaseOptions options = new CaseOptions();

    @Override
    public void run() {
        try (BoundCase bound = options.bind()) {
            bound.check();
            System.out.print(bound.resolved(true));
        }
    }
}
