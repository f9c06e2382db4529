package org.imbibe.readers.deck;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.imbibe.readers.eclipse.DeckRecord;

/** The wells of a schedule, and the names, patterns and lists by which its records refer to them. */
final class WellList {
    private final Map<String, ScheduledWell> wells = new LinkedHashMap<>();
    private final Map<String, Set<ScheduledWell>> lists = new HashMap<>();

    Collection<ScheduledWell> all() {
        return wells.values();
    }

    /** The well of a WELSPECS record, which is new unless it has been named before. */
    ScheduledWell declare(DeckRecord record) {
        String name = record.text(1);
        if (!wells.containsKey(name) && wells.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
            throw record.fault("the name " + name + " differs from that of another well only in letter case");
        }
        return wells.computeIfAbsent(name, key -> new ScheduledWell(key, record.place()));
    }

    /** The wells that an item names. A pattern may match none. */
    List<ScheduledWell> named(DeckRecord record, int item) {
        // A bare asterisk reads as a default.
        String name = record.text(item, "*");
        if (name.startsWith("*") && name.length() > 1) {
            Pattern pattern = pattern(name.substring(1));
            List<Set<ScheduledWell>> found = lists.entrySet().stream()
                    .filter(list -> pattern.matcher(list.getKey().substring(1)).matches())
                    .map(Map.Entry::getValue)
                    .toList();
            if (found.isEmpty()) {
                throw record.fault("WLIST has made no list " + name);
            }
            return found.stream().flatMap(Set::stream).distinct().toList();
        }
        if (name.contains("*") || name.contains("?")) {
            Pattern pattern = pattern(name.replaceFirst("^\\\\", ""));
            return wells.values().stream()
                    .filter(well -> pattern.matcher(well.name).matches())
                    .toList();
        }
        ScheduledWell well = wells.get(name);
        if (well == null) {
            throw record.fault("WELSPECS has named no well " + name);
        }
        return List.of(well);
    }

    private static Pattern pattern(String name) {
        return Pattern.compile(Pattern.quote(name).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
    }

    /** From WLIST. */
    void edit(DeckRecord record) {
        List<ScheduledWell> members = new ArrayList<>();
        for (int item = 3; item <= record.size(); item++) {
            members.addAll(named(record, item));
        }
        Set<ScheduledWell> list = lists.computeIfAbsent(record.text(1), name -> new LinkedHashSet<>());
        switch (record.word(2)) {
            case "NEW" -> list.clear();
            case "MOV" -> lists.values().forEach(other -> members.forEach(other::remove));
            case "ADD", "DEL" -> members.forEach(list::remove);
            default -> throw record.fault("item 2 must be NEW, ADD, MOV or DEL");
        }
        if (!record.word(2).equals("DEL")) {
            list.addAll(members);
        }
    }
}
