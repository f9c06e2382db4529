package org.imbibe.api.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.imbibe.api.parallel.Communicator;

/** Keeps the latest checkpoint of a run in its result folder. All processes make each call together. */
public interface CheckpointStore {
    /** Replaces the checkpoint atomically: whatever happens, a whole one remains. */
    void write(Path folder, Checkpoint checkpoint, Communicator communicator) throws IOException;

    /**
     * Reads an even share of the cells, however many processes wrote them.
     *
     * @throws InputException if the checkpoint is damaged or of a later format
     */
    Optional<Checkpoint> read(Path folder, Communicator communicator) throws IOException;

    /**
     * A point from which a run can go on.
     *
     * @param settings what the launcher compares before it resumes
     * @param step the number of the last step
     * @param outputs how many output times had been written
     * @param wallSeconds the time spent so far
     */
    record Checkpoint(Map<String, String> settings, int step, int outputs, double wallSeconds, SavedState state) {}
}
