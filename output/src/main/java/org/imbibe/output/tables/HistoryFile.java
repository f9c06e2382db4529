package org.imbibe.output.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.imbibe.api.InputException;
import org.imbibe.api.output.Step;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.OutputText;
import org.jspecify.annotations.Nullable;

/** A table that grows by whole rows. Each goes straight to the operating system, so a killed run loses none. */
final class HistoryFile {
    private static final List<String> FIRST = List.of("time", "step", "cells");

    private final Path path;
    private @Nullable RandomAccessFile file;
    private String header = "";
    private List<String> columns = List.of();
    private long length;
    private int lastStep = -1;

    HistoryFile(Path path) {
        this.path = path;
    }

    /** Keeps the rows that an earlier run wrote up to a step, and drops the rest, a torn last row included. */
    void keepUpTo(int step) throws IOException {
        if (!Files.exists(path)) {
            return;
        }
        if (step >= 0) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
                scan(in, step);
            }
        }
        try (RandomAccessFile earlier = new RandomAccessFile(path.toFile(), "rw")) {
            earlier.setLength(length);
        }
    }

    private void scan(InputStream in, int step) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int number = 0;
        for (int next = in.read(); next >= 0 && lastStep < step; next = in.read()) {
            line.write(next);
            if (next == '\n') {
                String text = line.toString(UTF_8).replace("\uFEFF", "").strip();
                if (++number == 1) {
                    header = text;
                    require(text.startsWith("time,step,"), number);
                } else if (!text.isEmpty()) {
                    int found = stepOf(text);
                    require(found > lastStep, number);
                    if (found > step) {
                        return;
                    }
                    lastStep = found;
                }
                length += line.size();
                line.reset();
            }
        }
        // Rows reach the disk before the checkpoint that counts them, so no crash leaves too few.
        if (lastStep < step && (lastStep >= 0 || line.toString(UTF_8).contains("\r"))) {
            throw refusal(number + 1, "the whole rows end here, before step " + step + " of the checkpoint");
        }
    }

    private static int stepOf(String row) {
        try {
            return Integer.parseInt(row.split(",", 3)[1]);
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            return -1;
        }
    }

    private void require(boolean holds, int line) {
        if (!holds) {
            throw refusal(line, "this line is not as the run wrote it (UTF-8, with commas and its own columns)");
        }
    }

    private InputException refusal(int line, String cause) {
        return new InputException(
                path + ":" + line + ": " + cause + ". Restore the file, or move it away to start a new history.");
    }

    void append(Step step) throws IOException {
        if (step.number() <= lastStep) {
            return;
        }
        StringBuilder row = new StringBuilder(file == null ? missingHeader(step) : "");
        row.append(OutputText.number(step.time()))
                .append(',')
                .append(step.number())
                .append(',')
                .append(step.cells());
        for (String name : columns) {
            row.append(',').append(OutputText.number(step.values().getOrDefault(name, Double.NaN)));
        }
        byte[] bytes = row.append('\n').toString().getBytes(UTF_8);
        try {
            if (file == null) {
                file = new RandomAccessFile(path.toFile(), "rw");
                file.seek(length);
            }
            file.write(bytes);
        } catch (IOException e) {
            if (file != null) {
                // A full disk may have taken part of the row.
                file.setLength(length);
            }
            throw AtomicFile.failure(path, e);
        }
        length += bytes.length;
        lastStep = step.number();
    }

    /** Settles the columns: those that the file has, in their order, and then any that are new. */
    private String missingHeader(Step step) throws IOException {
        List<String> known = length == 0 ? FIRST : OutputText.csvNames(header);
        require(known.size() >= FIRST.size() && known.subList(0, FIRST.size()).equals(FIRST), 1);
        columns = new ArrayList<>(known.subList(FIRST.size(), known.size()));
        require(step.values().keySet().containsAll(columns), 1);
        List<String> added = step.values().keySet().stream()
                .filter(name -> !known.contains(name))
                .toList();
        columns.addAll(added);
        String names = added.stream().map(name -> "," + OutputText.csv(name)).collect(Collectors.joining());
        if (length == 0) {
            return String.join(",", FIRST) + names + "\n";
        }
        if (!added.isEmpty()) {
            widen(names, ("," + OutputText.number(Double.NaN)).repeat(added.size()));
        }
        return "";
    }

    /** Adds columns to the rows of an older release. */
    private void widen(String names, String blanks) throws IOException {
        AtomicFile.write(path, AtomicFile.Durability.MACHINE, out -> {
            try (BufferedReader in = Files.newBufferedReader(path, UTF_8)) {
                String ending = names;
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    if (!line.isBlank()) {
                        out.write((line.strip() + ending + "\n").getBytes(UTF_8));
                        ending = blanks;
                    }
                }
            }
        });
        length = Files.size(path);
    }

    /** Makes the rows outlive a loss of power, as the checkpoint that counts on them will. */
    void force() throws IOException {
        if (file != null) {
            try {
                file.getFD().sync();
            } catch (IOException e) {
                throw AtomicFile.failure(path, e);
            }
        }
    }

    void close() throws IOException {
        try {
            force();
        } finally {
            if (file != null) {
                file.close();
            }
        }
    }
}
