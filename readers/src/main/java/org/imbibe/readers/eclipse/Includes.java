package org.imbibe.readers.eclipse;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;

/** Walks through a file and those that it includes, and follows the section and the local grid from one to the next. */
final class Includes {
    private static final int MOST_FILES = 10_000;
    private static final Pattern ALIAS = Pattern.compile("\\$([\\w-]+)");
    private static final String FILE_NAME = ".*\\.[A-Za-z]\\w*\\s*";
    private static final Set<String> LOCAL_GRIDS = Syntax.names("CARFIN RADFIN RADFIN4 REFINE");

    private final DataFile root;
    private final Consumer<Keyword> found;
    private final List<Deck.Unread> unread = new ArrayList<>();
    private final Map<String, String> aliases = new HashMap<>();
    private final Deque<Path> open = new ArrayDeque<>();
    private String section = "";
    private boolean local;
    private boolean ended;
    private int files;

    Includes(DataFile root, Consumer<Keyword> found) {
        this.root = root;
        this.found = found;
        walk(root);
    }

    List<Deck.Unread> unread() {
        return List.copyOf(unread);
    }

    private void walk(DataFile file) {
        open.push(identity(file));
        Outline outline = new Outline(file);
        while (!ended) {
            Keyword keyword = outline.next(section, local);
            if (keyword == null) {
                break;
            }
            requireNoTitle(keyword, outline);
            if (keyword.name().equals("ENDINC")) {
                break;
            }
            follow(keyword);
        }
        open.pop();
    }

    /** A title such as "End of layer 1" must not cut off the keywords below it. */
    private void requireNoTitle(Keyword keyword, Outline outline) {
        if (!keyword.name().equals("END") || !keyword.heading().remark()) {
            return;
        }
        for (Keyword next = outline.next(section, local); next != null; next = outline.next(section, local)) {
            if (Syntax.of(next.name(), section) != Syntax.UNKNOWN
                    && !next.name().equals("END")) {
                throw keyword.fault("END with text after it may be a title, or end the deck before " + next.name()
                        + " on line " + next.line() + "; put -- before a title, or END alone on its line");
            }
        }
    }

    private void follow(Keyword keyword) {
        String name = keyword.name();
        ended = name.equals("END");
        section = keyword.section();
        local = LOCAL_GRIDS.contains(name) || (local && !name.equals("ENDFIN") && !name.equals(section));
        found.accept(keyword);
        if (name.equals("PATHS")) {
            keyword.records().forEach(record -> aliases.put(record.text(1), record.text(2)));
        } else if (name.equals("INCLUDE")) {
            include(keyword);
        } else if (UnknownEdits.isNear(name, "INCLUDE")) {
            Words words = keyword.words();
            if (words.next() && words.word().matches(FILE_NAME)) {
                unread.add(new Deck.Unread(
                        section, keyword.place() + ": " + name + " is no keyword; if INCLUDE is meant, write that"));
            }
        }
    }

    private void include(Keyword keyword) {
        DataFile file;
        try {
            file = locate(keyword);
        } catch (InputException e) {
            unread.add(new Deck.Unread(section, keyword.place() + ": INCLUDE: " + e.getMessage()));
            return;
        }
        requireOneName(keyword);
        if (open.contains(identity(file))) {
            throw keyword.fault("INCLUDE: " + file.path() + " includes itself, directly or through another file");
        }
        if (++files > MOST_FILES || open.size() > 100) {
            throw keyword.fault("INCLUDE: a deck can include at most " + MOST_FILES + " files, nested 100 deep");
        }
        walk(file);
    }

    /** A name counts from the main file, as in Eclipse. Failing that, it counts from the file in which it stands. */
    private DataFile locate(Keyword keyword) {
        String name = ALIAS.matcher(fileName(keyword)).replaceAll(alias -> {
            String folder = aliases.get(alias.group(1));
            if (folder == null) {
                throw new InputException("PATHS gives no folder for " + alias.group());
            }
            return Matcher.quoteReplacement(folder);
        });
        try {
            return root.include(name);
        } catch (InputException missing) {
            try {
                return keyword.file().include(name);
            } catch (InputException alsoMissing) {
                throw missing;
            }
        }
    }

    /** Without quotes a name may still hold slashes, so it runs to the first space. */
    private static String fileName(Keyword keyword) {
        Words words = keyword.words();
        if (!words.next() || keyword.endsBefore(words) || words.lineFromWord().matches("/(\\s.*)?")) {
            throw new InputException("the name of the file is missing");
        }
        return words.inQuotes() ? words.word().strip() : words.lineFromWord().replaceFirst("/?(\\s.*)?$", "");
    }

    /** One keyword reads one file, so a list of files would lose all but its first. */
    private void requireOneName(Keyword keyword) {
        Words words = keyword.words();
        boolean named = words.next();
        while (named && words.next() && !keyword.endsBefore(words)) {
            if (words.inQuotes() && words.word().matches(FILE_NAME)) {
                unread.add(new Deck.Unread(
                        section,
                        keyword.place() + ": INCLUDE takes one file; give " + words.quoted()
                                + " an INCLUDE of its own"));
                return;
            }
        }
    }

    private static Path identity(DataFile file) {
        return file.path().toAbsolutePath().normalize();
    }
}
