package org.imbibe.launcher.cli;

import java.util.List;
import org.imbibe.launcher.binding.Wiring;

/** Loads, on a second thread, classes that every case needs, while the first thread reads the arguments. */
final class ClassPreloader extends Thread {
    private ClassPreloader() {
        super("imbibe-warmup");
        setDaemon(true);
    }

    static void start(String[] arguments) {
        if (arguments.length > 1
                && List.of("run", "check", "converge", "sweep").contains(arguments[0])
                && Runtime.getRuntime().availableProcessors() > 1) {
            new ClassPreloader().start();
        }
    }

    @Override
    public void run() {
        Wiring.load();
    }
}
