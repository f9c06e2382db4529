package org.imbibe.launcher.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;

/** A result folder that one run holds, so that no other writes into it at the same time. */
public final class ResultFolder implements AutoCloseable {
    static final String RESOLVED = "case.resolved.properties";

    private static final String LOCK = ".lock";
    private static final Pattern RESULT = Pattern.compile(
            "(summary\\.json|history\\.csv|convergence\\.csv|report\\.html|fields\\.pvd|case\\.resolved\\.properties"
                    + "|fields-\\d{4,}(-\\w+)?\\.p?vtu|cells-\\d{4,}\\.csv|line-.+-\\d{4,}\\.csv|checkpoint\\.bin)(\\.part)?");

    private final Path path;
    private final FileChannel lock;

    private ResultFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Throws {@link InputException} if the destination is not what its mode needs. It changes nothing. */
    public static void check(Destination destination) {
        Path folder = destination.folder();
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder + " is a file, not a folder for results; choose another --out");
        }
        if (destination.mode() == Destination.Mode.NEW && names(folder).stream().anyMatch(name -> !name.equals(LOCK))) {
            throw new InputException(
                    "the folder " + folder
                            + " is not empty. Choose another with --out, replace its results with --overwrite, or go on with --resume");
        }
    }

    /** Creates the folder if need be, and holds it. */
    public static ResultFolder claim(Destination destination) {
        Path folder = destination.folder();
        try {
            Files.createDirectories(folder);
            FileChannel lock =
                    FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (taken(lock)) {
                lock.close();
                throw new InputException(
                        "another run is writing into " + folder + "; wait for it, or choose another --out");
            }
            return new ResultFolder(folder, lock);
        } catch (IOException e) {
            throw new InputException("cannot write into the folder " + folder + ": " + Failures.reason(e));
        }
    }

    private static boolean taken(FileChannel lock) {
        try {
            return lock.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            // Some cluster file systems have no locks.
            return false;
        }
    }

    /** Removes the files that runs write, and no others. The checkpoint goes first: it must not outlive its results. */
    public void clear() throws IOException {
        List<String> names = new ArrayList<>(names(path));
        names.sort(Comparator.comparing(name -> !name.startsWith("checkpoint")));
        for (String name : names) {
            if (RESULT.matcher(name).matches() && !Files.isDirectory(path.resolve(name))) {
                Files.delete(path.resolve(name));
            }
        }
    }

    /** Replaces a file at one stroke. */
    public void write(String name, String text) throws IOException {
        Path part = path.resolve(name + ".part");
        try {
            Files.writeString(part, text);
            Files.move(part, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** Returns the names in a folder; none if it does not exist. */
    public static List<String> names(Path folder) {
        String[] names = folder.toAbsolutePath().toFile().list();
        return names == null ? List.of() : List.of(names);
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            Files.deleteIfExists(path.resolve(LOCK));
        }
    }
}
