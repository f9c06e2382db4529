package org.imbibe.launcher.cli;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.imbibe.api.InputException;
import org.imbibe.launcher.input.Values;
import org.imbibe.launcher.text.Names;

/** The runs that the {@code --vary} options of a sweep ask for. */
final class Combinations {
    private static final int MAX_RUNS = 1000;
    private static final String NUMBER = "[-+]?[\\d.]+(?:[eE][-+]?\\d+)?";
    private static final Pattern WITH_UNIT = Pattern.compile("(?>" + NUMBER + ")(\\s+1/\\w+|\\s*[\\p{L}%][\\w/.]*)");

    private Combinations() {}

    /** Returns the varied keys of each run; the last key changes fastest. */
    static List<Map<String, String>> of(List<String> options) {
        List<Map<String, String>> runs = List.of(Map.of());
        Set<String> seen = new HashSet<>();
        for (String option : options) {
            Map.Entry<String, String> key = CaseOptions.assignment("--vary", option, "A,B,C");
            List<String> values = values(key.getValue());
            if (!seen.add(Names.lower(key.getKey()))) {
                throw new InputException(
                        "--vary " + option + ": the key is already varied; list all its values in one option");
            }
            if ((long) runs.size() * values.size() > MAX_RUNS) {
                throw new InputException(
                        "--vary " + Names.shorten(option, 80) + ": a sweep can have at most " + MAX_RUNS + " runs");
            }
            runs = runs.stream()
                    .flatMap(run -> values.stream().map(value -> extended(run, key.getKey(), value)))
                    .toList();
        }
        return runs;
    }

    private static Map<String, String> extended(Map<String, String> run, String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(run);
        more.put(key, value);
        return more;
    }

    /** Semicolons separate values that are lists themselves. Bare numbers take a unit as in any list. */
    private static List<String> values(String text) {
        if (text.contains(";")) {
            return Arrays.stream(text.split(";")).map(String::strip).toList();
        }
        List<String> values = Values.items(text);
        String unit = "";
        for (String value : values) {
            unit = unitOf(value, unit);
        }
        for (int i = values.size() - 1; i >= 0; i--) {
            unit = unitOf(values.get(i), unit);
            values.set(i, values.get(i).matches(NUMBER) ? values.get(i) + unit : values.get(i));
        }
        return values;
    }

    private static String unitOf(String value, String otherwise) {
        Matcher number = WITH_UNIT.matcher(value);
        return number.matches() ? number.group(1) : otherwise;
    }

    /** Names the folder of a run: its number, which keeps names apart, and its values. */
    static String folder(int index, int count, Map<String, String> run) {
        String number = Integer.toString(index + 1);
        String values = String.join("_", run.values()).replaceAll("[^A-Za-z0-9._+-]+", "-");
        return "0".repeat(Math.max(2, Integer.toString(count).length()) - number.length()) + number + "_"
                + values.substring(0, Math.min(60, values.length())).replaceAll("[.-]+$", "");
    }
}
