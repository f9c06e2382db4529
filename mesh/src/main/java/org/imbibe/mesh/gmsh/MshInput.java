package org.imbibe.mesh.gmsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.regex.Pattern;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/** The words and numbers of a mesh file. Headings are always text; in a binary file, the numbers between them are not. */
final class MshInput {
    private static final long MOST_BYTES = 1L << 30;
    private static final int HEAP_PER_BYTE = 12;
    private static final int LONGEST_WORD = 400;
    private static final Pattern BINARY = Pattern.compile("(?i)\\$MeshFormat\\s+\\S+\\s+1\\s");

    private final DataFile file;
    private final byte[] bytes;
    private final ByteBuffer buffer;
    private final boolean binary;
    private int sizeBytes = Long.BYTES;
    private int at;
    private int line = 1;
    private boolean withinRow;
    private String section = "MeshFormat";

    MshInput(DataFile file) {
        this.file = file;
        try (InputStream start = Files.newInputStream(file.path())) {
            requireRoom(file);
            binary = BINARY.matcher(new String(start.readNBytes(4096), ISO_8859_1))
                    .find();
            bytes = binary ? Files.readAllBytes(file.path()) : file.text().getBytes(UTF_8);
        } catch (IOException e) {
            throw file.fault(0, "cannot be read: " + e.getMessage());
        }
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void requireRoom(DataFile file) throws IOException {
        long size = Files.size(file.path());
        long limit = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
        if (size > limit) {
            throw file.fault(
                    0,
                    "has " + (size >> 20) + " MiB, and at most " + (limit >> 20) + " MiB of mesh can be read;"
                            + " mesh more coarsely"
                            + (size > MOST_BYTES ? "" : ", or use a larger heap (IMBIBE_JAVA_OPTS=-Xmx...)"));
        }
    }

    boolean binary() {
        return binary;
    }

    /** Returns the present line, or 0 in a binary file. */
    int line() {
        return binary ? 0 : line;
    }

    InputException fault(String message) {
        return file.fault(line(), message);
    }

    /** Reads the number 1, by which a binary file shows its byte order. */
    void beginBinary(int sizeBytes) {
        this.sizeBytes = sizeBytes;
        restOfLine();
        int one = integer();
        if (Integer.reverseBytes(one) == 1) {
            buffer.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw fault("the header says binary, but the data is not, or was changed by a transfer as text");
        }
    }

    /** Passes the next heading and returns its name in lower case, or null at the end of the file. */
    @Nullable
    String nextSection() {
        while (at < bytes.length) {
            String text = restOfLine();
            if (text.startsWith("$") && !text.regionMatches(true, 0, "$End", 0, 4)) {
                section = text.substring(1);
                return section.toLowerCase(Locale.ROOT);
            }
        }
        return null;
    }

    void endSection() {
        String found = word();
        if (!found.equalsIgnoreCase("$End" + section)) {
            throw fault("expected $End" + section + " but found " + shown(found)
                    + ": the section holds more than its count says");
        }
    }

    void skipSection() {
        String end = "$End" + section;
        while (!restOfLine().equalsIgnoreCase(end)) {
            if (at == bytes.length) {
                throw truncated();
            }
        }
    }

    /** Begins a row, whose numbers must fill one line. */
    void beginRow() {
        if (!binary) {
            skipSpace();
            withinRow = true;
        }
    }

    void endRow() {
        withinRow = false;
        while (!binary && at < bytes.length && bytes[at] != '\n') {
            if (!isSpace(bytes[at])) {
                throw fault("expected the end of the line but found " + shown(word()));
            }
            at++;
        }
    }

    /** Returns the rest of the line, trimmed. Names in a binary file are in UTF-8 or else in Latin-1. */
    String restOfLine() {
        int from = at;
        while (at < bytes.length && bytes[at] != '\n') {
            at++;
        }
        int length = Math.min(at - from, 10 * LONGEST_WORD);
        if (at < bytes.length) {
            at++;
            line++;
        }
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, length))
                    .toString()
                    .strip();
        } catch (CharacterCodingException e) {
            return new String(bytes, from, length, ISO_8859_1).strip();
        }
    }

    String word() {
        int from = passWord();
        return new String(bytes, from, Math.min(at - from, LONGEST_WORD), UTF_8);
    }

    /** Reads a whole number that is text in any file. */
    long textInteger() {
        int from = passWord();
        int digit = bytes[from] == '-' || bytes[from] == '+' ? from + 1 : from;
        boolean sound = digit < at && at - digit <= 18;
        long value = 0;
        for (; sound && digit < at; digit++) {
            sound = bytes[digit] >= '0' && bytes[digit] <= '9';
            value = 10 * value + (bytes[digit] - '0');
        }
        if (!sound) {
            at = from;
            throw unexpected("a whole number of at most 18 digits", word());
        }
        return bytes[from] == '-' ? -value : value;
    }

    int integer() {
        long value = binary ? buffer.getInt(pass(Integer.BYTES)) : textInteger();
        if (value != (int) value) {
            throw fault("the number " + value + " is too large here");
        }
        return (int) value;
    }

    /** Reads what the format calls a size_t. */
    long size() {
        if (!binary) {
            return textInteger();
        }
        return sizeBytes == Long.BYTES ? buffer.getLong(pass(Long.BYTES)) : Integer.toUnsignedLong(integer());
    }

    /** Returns a count of things that are to follow, if the rest of the file has room for them. */
    int count(long count, String things) {
        if (count < 0 || count > (bytes.length - at) / 2) {
            throw fault("$" + section + " announces " + count + " " + things + ", but only " + (bytes.length - at)
                    + " bytes follow: the count is wrong or the file is cut short");
        }
        return (int) count;
    }

    double real() {
        if (binary) {
            return buffer.getDouble(pass(Double.BYTES));
        }
        String word = word();
        char last = word.charAt(word.length() - 1);
        try {
            if (last == '.' || last >= '0' && last <= '9') {
                return Double.parseDouble(word.replace('D', 'e').replace('d', 'e'));
            }
        } catch (NumberFormatException e) {
            throw unexpected(word.contains(",") ? "a number with a decimal point" : "a number", word);
        }
        throw unexpected("a number", word);
    }

    /** Quotes a word for a message, without what a terminal would not print. */
    static String shown(String word) {
        return "'" + word.substring(0, Math.min(word.length(), 40)).replaceAll("\\p{C}", "?") + "'";
    }

    private InputException unexpected(String expected, String found) {
        return fault("expected " + expected + " but found " + shown(found)
                + (found.startsWith("$") ? ": the section holds less than its count says" : ""));
    }

    private int pass(int count) {
        if (count > bytes.length - at) {
            throw truncated();
        }
        at += count;
        return at - count;
    }

    /** Moves past the next word, and returns where it begins. */
    private int passWord() {
        skipSpace();
        if (at == bytes.length) {
            throw truncated();
        }
        int from = at;
        while (at < bytes.length && !isSpace(bytes[at])) {
            at++;
        }
        return from;
    }

    private void skipSpace() {
        for (; at < bytes.length && isSpace(bytes[at]); at++) {
            if (bytes[at] == '\n') {
                if (withinRow) {
                    throw fault("the line has too few numbers");
                }
                line++;
            }
        }
    }

    private static boolean isSpace(byte character) {
        return character == ' ' || character >= '\t' && character <= '\r';
    }

    private InputException truncated() {
        return fault("the file is cut short: it ends inside $" + section.replaceAll("\\p{C}", "?"));
    }
}
