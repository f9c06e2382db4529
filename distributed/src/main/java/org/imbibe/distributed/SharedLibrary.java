package org.imbibe.distributed;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of binding a class's native methods to a shared library.
 *
 * @param library null if there is none that fits
 * @param fault what to tell the user in that case
 */
record SharedLibrary(@Nullable NativeLibrary library, String fault) {
    /** RTLD_LAZY | RTLD_GLOBAL: the components that Open MPI loads look for its symbols. */
    private static final int OPEN_FLAGS = com.sun.jna.Platform.isMac() ? 0x9 : 0x101;

    /** Every library that we can use has this symbol, or depends on one that has. */
    static final String WORLD = "ompi_mpi_comm_world";

    /**
     * Binds the library that an environment variable names, or else the first that fits of those called {@code name},
     * with or without a version.
     */
    static SharedLibrary of(Class<?> owner, String name, String variable, String advice) {
        String chosen = System.getenv(variable);
        Set<String> causes = new LinkedHashSet<>();
        try {
            // The JVM needs SIGSEGV for itself; these transports would take it over as they load.
            suggest("UCX_ERROR_SIGNALS", "");
            suggest("IPATH_NO_BACKTRACE", "1");
            suggest("HFI_NO_BACKTRACE", "1");
            for (String candidate : chosen == null || chosen.isBlank() ? candidates(name) : List.of(chosen)) {
                try {
                    NativeLibrary library =
                            NativeLibrary.getInstance(candidate, Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS));
                    library.getGlobalVariableAddress(WORLD);
                    Native.register(owner, library);
                    return new SharedLibrary(library, "");
                } catch (UnsatisfiedLinkError e) {
                    causes.add(describe(candidate, e));
                }
            }
        } catch (LinkageError e) {
            causes.add("JNA cannot load its own native code (" + e.getMessage() + ").");
        }
        return new SharedLibrary(
                null,
                String.join(" ", causes) + " " + advice + " For a build elsewhere, set " + variable + " to its file.");
    }

    /** Sets a variable of the C environment, unless the user has. */
    static void suggest(String variable, String value) {
        NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {variable, value, 0});
    }

    /** Removes a variable from the C environment. */
    static void unset(String variable) {
        NativeLibrary.getProcess().getFunction("unsetenv").invokeInt(new Object[] {variable});
    }

    /** After a heading, JNA lists what the loader said to each attempt. The first is that on the file itself. */
    private static String describe(String candidate, UnsatisfiedLinkError error) {
        String message = String.valueOf(error.getMessage());
        if (message.startsWith("Error looking up") && message.contains(WORLD)) {
            return "The library " + candidate + " was not built with Open MPI.";
        }
        String reason = message.lines().skip(1).findFirst().orElse(message);
        return "The library " + candidate + " could not be loaded (" + reason.strip() + ").";
    }

    private static List<String> candidates(String name) {
        String folders = String.join(
                File.pathSeparator,
                System.getenv().getOrDefault("LD_LIBRARY_PATH", ""),
                System.getProperty("jna.platform.library.path", ""),
                "/usr/lib64/openmpi/lib",
                "/opt/homebrew/lib");
        List<String> found = new ArrayList<>();
        for (String folder : folders.split(File.pathSeparator, -1)) {
            File[] files = new File(folder)
                    .listFiles((parent, file) -> file.matches("lib" + name + "(-[\\d.]+)?\\.(so[\\d.]*|dylib)"));
            if (files != null) {
                Arrays.stream(files).map(File::getPath).sorted().forEach(found::add);
            }
        }
        return found.isEmpty() ? List.of(name) : found;
    }

    /** Returns the library, or says what to install. */
    NativeLibrary require() {
        if (library == null) {
            throw new InputException(fault);
        }
        return library;
    }

    /** Returns the address of a global variable. */
    long address(String symbol) {
        return Pointer.nativeValue(require().getGlobalVariableAddress(symbol));
    }
}
