package org.imbibe.launcher.cli;

import org.imbibe.api.InputException;
import org.imbibe.launcher.run.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command {@code imbibe}. */
@Command(
        name = "imbibe",
        mixinStandardHelpOptions = true,
        subcommands = {RunCommand.class, CheckCommand.class})
public final class Main {
    private Main() {}

    /** Runs a command, and exits with its status. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setExecutionExceptionHandler((e, line, parsed) -> {
                    line.getErr().println(Failures.describe(e));
                    if (Boolean.getBoolean("imbibe.trace")) {
                        e.printStackTrace(line.getErr());
                    }
                    return e instanceof InputException ? 2 : 3;
                })
                .execute(arguments));
    }
}
