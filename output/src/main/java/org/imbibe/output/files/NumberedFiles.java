package org.imbibe.output.files;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files that carry the number of an output time. */
public final class NumberedFiles {
    private NumberedFiles() {}

    /** Returns a number as file names have it: with at least four digits. */
    public static String number(int index) {
        String digits = Integer.toString(index);
        return "0".repeat(Math.max(0, 4 - digits.length())) + digits;
    }

    /**
     * Deletes the files of outputs that no longer stand, and the drafts that a killed run left.
     *
     * @param names matches a whole file name, with {@code #} in the place of the number
     */
    public static void dropFrom(int first, Path folder, String names) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        Pattern pattern = Pattern.compile(names.replace("#", "(\\d{4,9})") + "((?:\\.\\d+)?\\.tmp)?");
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Matcher name = pattern.matcher(file.getFileName().toString());
                if (name.matches() && (name.group(2) != null || Integer.parseInt(name.group(1)) >= first)) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
