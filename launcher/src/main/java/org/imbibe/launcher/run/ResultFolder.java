package org.imbibe.launcher.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.text.TextFile;

/** A result folder that one run holds, so that no other writes into it at the same time. */
public final class ResultFolder implements AutoCloseable {
    static final String RESOLVED = "case.resolved.properties";

    private static final String LOCK = ".lock";
    private static final Pattern RESULT = Pattern.compile(
            "(summary\\.json|history\\.csv|convergence\\.csv|report\\.html|fields\\.pvd|case\\.resolved\\.properties"
                    + "|measured\\.csv|fit\\.json|fitted(-\\d+)?\\.properties|fitted-curves\\.csv|fitted-swof\\.inc"
                    + "|checkpoint\\.bin|fields-\\d{4,}([-._]\\d+)?\\.p?vtu|cells-\\d{4,}\\.csv|line-.+-\\d{4,}\\.csv)((\\.\\d+)?\\.tmp)?");
    /** Holds the parts of parallel VTU files. */
    private static final String PIECES = "pieces";
    /** Holds what the report is made from, and nothing else. */
    private static final String REPORT = ".report";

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
        Files.deleteIfExists(path.resolve("checkpoint.bin"));
        remove(path, RESULT.asMatchPredicate());
        removeFolder(path.resolve(PIECES), RESULT.asMatchPredicate());
        removeFolder(path.resolve(REPORT), name -> true);
    }

    /** Removes the SMSPEC and UNSMRY of a case if the folder's run wrote such files, which other simulators do too. */
    void clearSummaryFiles(String name) throws IOException {
        if (holdsRun(path) && TextFile.of(path.resolve(RESOLVED)).text().contains("output.formats.smspec.")) {
            remove(path, Set.of(name + ".SMSPEC", name + ".UNSMRY")::contains);
        }
    }

    /** Clears the runs in the folders whose names match a pattern, and removes the folders that this leaves empty. */
    public void clearRuns(String pattern) throws IOException {
        for (String name : names(path)) {
            if (name.matches(pattern) && holdsRun(path.resolve(name))) {
                try (ResultFolder run = claim(new Destination(path.resolve(name), Destination.Mode.OVERWRITE))) {
                    run.clear();
                }
                removeFolder(path.resolve(name), unused -> false);
            }
        }
    }

    /** Removes what tells of how an earlier run ended. */
    void reopen() throws IOException {
        remove(path, name -> name.equals("summary.json") || name.startsWith(CollectiveFailure.MARK));
    }

    private static void remove(Path folder, Predicate<String> ours) throws IOException {
        for (String name : names(folder)) {
            if (ours.test(name) && !Files.isDirectory(folder.resolve(name))) {
                Files.delete(folder.resolve(name));
            }
        }
    }

    private static void removeFolder(Path folder, Predicate<String> ours) throws IOException {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            remove(folder, ours);
            if (names(folder).isEmpty()) {
                Files.delete(folder);
            }
        }
    }

    /** Returns whether a run has begun in a folder. */
    public static boolean holdsRun(Path folder) {
        return Files.exists(folder.resolve(RESOLVED));
    }

    /** Writes the case that repeats a run. */
    public void writeCase(BoundCase bound) throws IOException {
        write(RESOLVED, CaseKeys.RECORD + "\n" + bound.resolved(false));
    }

    /** Replaces a file at one stroke. */
    public void write(String name, String text) throws IOException {
        replace(path.resolve(name), text);
    }

    static void replace(Path file, String text) throws IOException {
        Path part = file.resolveSibling(file.getFileName() + ".tmp");
        try {
            Files.writeString(part, text);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** Returns the names in a folder; none if it does not exist. */
    static List<String> names(Path folder) {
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
