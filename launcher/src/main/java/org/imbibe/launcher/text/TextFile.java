package org.imbibe.launcher.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/** The one place where bytes become text. */
public final class TextFile implements DataFile {
    private static final long MAX_BYTES = 2_000_000_000L;

    private final Path path;
    /** Shared with the files that this one includes. */
    private final Set<Path> included;

    private final Map<Class<?>, Object> results = new HashMap<>();
    private boolean keepsResults;

    /** Takes a file that is known to exist. */
    public TextFile(Path path) {
        this(path, new LinkedHashSet<>());
    }

    private TextFile(Path path, Set<Path> included) {
        this.path = path;
        this.included = included;
    }

    /**
     * Resolves a path that a user wrote.
     *
     * @param folder against which a relative name is resolved
     * @param name possibly in quotes, or with the separators of Windows
     * @throws InputException if the name is no path
     */
    public static Path resolve(Path folder, String name) {
        String bare = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")
                ? name.substring(1, name.length() - 1)
                : name;
        try {
            Path path = folder.resolve(bare);
            return Files.exists(path) ? path : folder.resolve(bare.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not a path on this system: " + e.getReason());
        }
    }

    /**
     * Checks that a file can be read.
     *
     * @throws InputException if not
     */
    public static TextFile of(Path path) {
        if (!Files.exists(path)) {
            throw new InputException("there is no file " + path + neighbour(path));
        }
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a folder, not a file");
        }
        if (!Files.isReadable(path)) {
            throw new InputException("no permission to read " + path);
        }
        return new TextFile(path);
    }

    private static String neighbour(Path missing) {
        Path folder = missing.toAbsolutePath().getParent();
        String[] names = folder == null ? null : folder.toFile().list();
        if (names == null) {
            return "";
        }
        String name = String.valueOf(missing.getFileName());
        List<String> present = Arrays.asList(names);
        return Names.suggestion(present.contains(name + ".properties") ? name + ".properties" : name, present);
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public DataFile include(String name) {
        Path found = of(resolve(path.resolveSibling(""), name)).path;
        included.add(found);
        return new TextFile(found, included);
    }

    /** Returns the files that this one was found to include, directly or through others. */
    public List<Path> included() {
        return List.copyOf(included);
    }

    /** Says whether what is parsed is kept for the next key that names the file. It may be as large as the file. */
    public void keepResults(boolean keep) {
        keepsResults = keep;
        results.clear();
    }

    @Override
    public <T> T parsed(Class<T> type, Function<DataFile, T> parser) {
        Object known = results.get(type);
        T result = known == null ? parser.apply(this) : type.cast(known);
        if (keepsResults) {
            results.put(type, result);
        }
        return result;
    }

    @Override
    public String text() {
        try {
            if (Files.size(path) > MAX_BYTES) {
                throw fault(0, "a text file can have at most 2 GB");
            }
            return decode(Files.readAllBytes(path));
        } catch (IOException e) {
            throw fault(0, "cannot be read: " + e.getMessage());
        }
    }

    /** Decodes UTF-8, UTF-16, UTF-32 or else Latin-1 (as Windows extends it), and makes every line end a newline. */
    public static String decode(byte[] bytes) {
        Charset wide = wideEncoding(bytes);
        String text = wide != null ? new String(bytes, wide) : narrow(bytes);
        // Joined files carry marks in the middle, and old editors end a file with Ctrl-Z.
        text = text.replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ');
        return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    }

    private static String narrow(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            int mark = starts(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
            return new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
        }
    }

    private static @Nullable Charset wideEncoding(byte[] bytes) {
        if (starts(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (starts(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        // Without a mark, UTF-16 shows in the zero high bytes of its ASCII characters.
        int pairs = Math.min(bytes.length, 4096) / 2;
        int littleEndian = 0;
        for (int i = 0; i < pairs; i++) {
            littleEndian += (bytes[2 * i + 1] == 0 ? 1 : 0) - (bytes[2 * i] == 0 ? 1 : 0);
        }
        if (starts(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (starts(bytes, 0xFF, 0xFE) || littleEndian > pairs / 2) {
            return StandardCharsets.UTF_16LE;
        }
        return -littleEndian > pairs / 2 ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean starts(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
