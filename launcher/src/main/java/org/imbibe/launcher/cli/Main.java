package org.imbibe.launcher.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.imbibe.api.InputException;
import org.imbibe.launcher.scaffold.NewPluginCommand;
import org.imbibe.launcher.text.Names;
import org.imbibe.launcher.verify.VerifyPluginCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The command {@code imbibe}. */
public final class Main {
    private static final List<String> COMMANDS =
            List.of("run", "check", "converge", "sweep", "fit", "plugins", "new-plugin", "verify-plugin", "examples");

    private Main() {}

    /** Runs a command, and exits with its status. */
    public static void main(String[] arguments) {
        ClassPreloader.start(arguments);
        CommandSession session = new CommandSession(writer(System.out), writer(System.err), true);
        System.exit(execute(session, arguments));
    }

    /** A stream takes text in the console's encoding, which a writer on its bytes would not know. */
    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(new Writer() {
            @Override
            public void write(char[] text, int offset, int length) {
                stream.print(new String(text, offset, length));
            }

            @Override
            public void flush() {
                stream.flush();
            }

            @Override
            public void close() {}
        });
    }

    /** Runs a command within another program, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        return execute(new CommandSession(out, err, false), arguments);
    }

    private static Object command(String name, CommandSession session) {
        return switch (name) {
            case "run" -> new RunCommand(session);
            case "check" -> new CheckCommand(session);
            case "converge" -> new ConvergeCommand(session);
            case "sweep" -> new SweepCommand(session);
            case "fit" -> new FitCommand(session);
            case "plugins" -> new PluginsCommand(session);
            case "new-plugin" -> new NewPluginCommand();
            case "verify-plugin" -> new VerifyPluginCommand();
            case "examples" -> new ExamplesCommand(session);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static int execute(CommandSession session, String[] arguments) {
        try {
            CommandLine line = commandLine(
                    session,
                    arguments.length > 0 && COMMANDS.contains(arguments[0]) ? List.of(arguments[0]) : COMMANDS);
            if (arguments.length == 0) {
                line.usage(session.err());
                return session.end(CommandSession.BAD_INPUT);
            }
            return session.end(line.execute(arguments));
        } catch (VirtualMachineError | LinkageError | AssertionError | ServiceConfigurationError e) {
            return session.end(session.fail(e));
        }
    }

    /** Only the command that is named is built, since each costs start-up time. */
    private static CommandLine commandLine(CommandSession session, List<String> names) {
        CommandSpec root = CommandSpec.create().name("imbibe").addOption(help());
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Prints the version.")
                .build());
        root.versionProvider(() -> new String[] {"Imbibe " + version() + " on Java " + Runtime.version()});
        root.usageMessage()
                .description("Simulates two-phase flow in porous media.")
                .synopsisSubcommandLabel("COMMAND")
                .footer(
                        "%nTo begin: imbibe examples channel, then imbibe run channel.properties",
                        "Exit status: 0 done, 2 bad input, 3 the simulation failed.");
        CommandLine line = new CommandLine(root);
        for (String name : names) {
            CommandLine command = new CommandLine(command(name, session));
            if (command.getCommandSpec().findOption("--help") == null) {
                command.getCommandSpec().addOption(help());
            }
            line.addSubcommand(name, command);
        }
        return line.setOut(session.out())
                .setErr(session.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((e, unused) -> session.fail(misuse(e)))
                .setExecutionExceptionHandler((e, command, parsed) -> session.fail(
                        e instanceof CommandLine.ExecutionException && e.getCause() != null ? e.getCause() : e));
    }

    private static OptionSpec help() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Prints this help.")
                .build();
    }

    private static InputException misuse(ParameterException e) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        String message = String.valueOf(e.getMessage());
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                message = "there is no option " + word
                        + Names.suggestion(word, command.optionsMap().keySet());
            } else if (command.parent() == null) {
                message = "there is no command '" + word + "'" + Names.choices(word, COMMANDS);
            } else {
                message = "'" + word
                        + "' was not expected; put quotes around a value that has spaces, as in --set \"time.end=30 d\"";
            }
        }
        return new InputException(message + "\nSee: " + command.qualifiedName() + " --help");
    }

    private static String version() {
        var module = Main.class.getModule().getDescriptor();
        return module == null ? "(unpackaged)" : module.rawVersion().orElse("(unpackaged)");
    }
}
