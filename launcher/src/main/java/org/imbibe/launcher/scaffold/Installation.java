package org.imbibe.launcher.scaffold;

import java.nio.file.Path;
import org.imbibe.api.InputException;

/** The installation that is running. */
public final class Installation {
    private Installation() {}

    /** Returns the folder that holds {@code bin} and {@code lib}. */
    public static Path folder() {
        String home = System.getProperty("imbibe.home");
        if (home == null) {
            throw new InputException("this command needs the system property imbibe.home; start it through bin/imbibe");
        }
        return Path.of(home).toAbsolutePath().normalize();
    }
}
