package org.imbibe.readers.eclipse;

import java.util.List;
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
    static void refuseMisspelt(Deck deck, ArrayEdit edit, String array, Set<String> workArrays) {
        String target = edit.target();
        String letters = target.replaceAll("[^A-Z]", "");
        if (ArrayNames.isKnown(array)
                && !ArrayNames.isKnown(target)
                && !deck.has(target)
                && !workArrays.contains(target)
                && (((target.contains("*") || letters.length() > 3) && array.startsWith(letters))
                        || mayMean(target, array))) {
            throw edit.record()
                    .fault("there is no array " + Words.quote(target) + "; if " + array + " is meant, write that");
        }
    }

    /** Whether a name is the array's in another simulator, or a slip away from it. A last R stands for the radius. */
    private static boolean mayMean(String name, String array) {
        if (ArrayNames.isKnown(name) || !ArrayNames.isKnown(array) || name.endsWith("R")) {
            return name.equals("POR") && array.equals("PORO");
        }
        int axis = List.of("PERMX", "PERMY", "PERMZ").indexOf(array);
        if (axis >= 0 && name.matches("(K|PERM)[XYZIJK]")) {
            return "XYZIJK".indexOf(name.charAt(name.length() - 1)) % 3 == axis;
        }
        return (array.equals("PORO") && name.matches("PHI|POROSITY"))
                || ((axis >= 0 || array.equals("PORO") || array.equals("ACTNUM")) && isNear(name, array));
    }

    /** Whether two names differ by one letter more, less or other, or by two neighbours that are swapped. */
    static boolean isNear(String one, String other) {
        int same = 0;
        while (same < Math.min(one.length(), other.length()) && one.charAt(same) == other.charAt(same)) {
            same++;
        }
        String a = one.substring(same);
        String b = other.substring(same);
        if (a.isEmpty() || b.isEmpty()) {
            return a.length() + b.length() == 1;
        }
        return a.substring(1).equals(b)
                || b.substring(1).equals(a)
                || a.substring(1).equals(b.substring(1))
                || (a.length() > 1 && b.equals("" + a.charAt(1) + a.charAt(0) + a.substring(2)));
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
