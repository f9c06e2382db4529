package org.imbibe.readers.eclipse;

import java.util.Set;

/** Refuses an array that something which the reader cannot follow could change. */
final class UnknownEdits {
    private static final Set<String> ANY_ARRAY = Syntax.names("IMPORT PYINPUT GETDATA");

    private UnknownEdits() {}

    static void refuse(Deck deck, String array) {
        String section = ArrayNames.section(array);
        if (section.isEmpty()) {
            deck.requireIncludes("RUNSPEC", "GRID", "EDIT", "PROPS", "REGIONS", "SOLUTION");
        } else {
            deck.requireIncludes("RUNSPEC", section, ArrayNames.isMultiplier(array) ? "EDIT" : section);
        }
        for (Keyword keyword : deck.keywords()) {
            String name = keyword.name();
            boolean inReach = section.isEmpty()
                    || keyword.section().isEmpty()
                    || keyword.section().equals(section);
            if ((inReach && ANY_ARRAY.contains(name))
                    || (name.equals("GDFILE") && array.equals("ACTNUM"))
                    || (name.equals("RESTART") && section.equals("SOLUTION"))
                    || (inReach && !array.isEmpty() && isUnknownAndNames(keyword, array))) {
                throw keyword.fault(keyword.label() + " could change " + (array.isEmpty() ? "the values" : array)
                        + ", and is not supported; export the final values as text");
            }
        }
    }

    /** Refuses an edit of an array that does not exist, and whose name, as in PERM* or PERM_X, may mean this one. */
    static void refuseMisspelt(Deck deck, ArrayEdit edit, String array) {
        String target = edit.target();
        String letters = target.replaceAll("[^A-Z]", "");
        if (ArrayNames.isKnown(array)
                && !ArrayNames.isKnown(target)
                && !deck.has(target)
                && edit.inputs().isEmpty()
                && (target.contains("*") || letters.length() > 3)
                && array.startsWith(letters)) {
            throw edit.record()
                    .fault("there is no array " + Words.quote(target) + "; if " + array + " is meant, write that");
        }
    }

    private static boolean isUnknownAndNames(Keyword keyword, String array) {
        if (keyword.numeric() || Syntax.of(keyword.name(), keyword.section()) != Syntax.UNKNOWN) {
            return false;
        }
        Words words = keyword.words();
        while (words.next() && !keyword.endsBefore(words)) {
            if (words.upperCase().equals(array)) {
                return true;
            }
        }
        return false;
    }
}
