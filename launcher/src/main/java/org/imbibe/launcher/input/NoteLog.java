package org.imbibe.launcher.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.imbibe.api.parallel.Communicator;

/** The notes of one run, each once. Any thread may add one. */
public final class NoteLog {
    private static final int MAX_NOTES = 200;
    private static final String SEPARATOR = "\0";

    private final Consumer<String> listener;
    private final Map<String, String> byTopic = new LinkedHashMap<>();
    /** Topics and notes in turn, which the other processes have not seen. */
    private final List<String> unshared = new ArrayList<>();

    private int ofBinding;

    /** Starts an empty log, whose listener hears each note as it comes. */
    public NoteLog(Consumer<String> listener) {
        this.listener = listener;
    }

    /** Adds a note that already says where its cause is. */
    public void add(String note) {
        add(note, note);
    }

    /**
     * Adds a note, unless there is one on the same topic.
     *
     * @param topic what stays the same when a line moves in its file, or another cell is met first
     */
    public synchronized void add(String topic, String note) {
        if (record(topic, note)) {
            unshared.add(topic.replace(SEPARATOR, ""));
            unshared.add(note.replace(SEPARATOR, ""));
        }
    }

    private boolean record(String topic, String note) {
        if (byTopic.size() > MAX_NOTES || byTopic.containsKey(topic)) {
            return false;
        }
        String kept = byTopic.size() < MAX_NOTES
                ? note
                : "there are more than " + MAX_NOTES + " notes; the rest are left out";
        byTopic.put(topic, kept);
        listener.accept(kept);
        return true;
    }

    /** Marks the notes so far as those of reading the case, which every process and every resumed run makes anew. */
    public synchronized void endBinding() {
        ofBinding = byTopic.size();
        unshared.clear();
    }

    /** Returns whether this process has a note for {@link #share}. */
    public synchronized boolean hasUnshared() {
        return !unshared.isEmpty();
    }

    /** Gives every process the notes of the others. All make this call together. */
    public synchronized void share(Communicator communicator) {
        if (communicator.size() > 1 && communicator.max(unshared.size()) > 0) {
            byte[][] outgoing = new byte[communicator.size()][];
            Arrays.fill(outgoing, String.join(SEPARATOR, unshared).getBytes(UTF_8));
            for (byte[] incoming : communicator.allToAll(outgoing)) {
                String[] parts = new String(incoming, UTF_8).split(SEPARATOR, -1);
                for (int i = 0; i + 1 < parts.length; i += 2) {
                    record(parts[i], parts[i + 1]);
                }
            }
        }
        unshared.clear();
    }

    /** Returns every note, in the order in which they came. */
    public synchronized List<String> all() {
        return List.copyOf(byTopic.values());
    }

    /** Returns the notes since {@link #endBinding}, by their topics. */
    public synchronized Map<String, String> ofRun() {
        Map<String, String> later = new LinkedHashMap<>();
        byTopic.entrySet().stream().skip(ofBinding).forEach(note -> later.put(note.getKey(), note.getValue()));
        return later;
    }
}
