package org.imbibe.mesh.forest;

import org.imbibe.api.parallel.Workers;

/** A range of indices, cut in order into as many stretches as are worth a thread each. */
final class ThreadRanges {
    private static final int SHORTEST = 2048;

    private final int size;
    private final int count;
    private final Workers workers;

    ThreadRanges(int size, Workers workers) {
        this.size = size;
        this.workers = workers;
        count = Math.max(1, Math.min(workers.count(), size / SHORTEST));
    }

    int count() {
        return count;
    }

    /** Runs all stretches at once. The body's last argument is the number of the stretch. */
    void run(Workers.Range body) {
        workers.split(count, 1, (from, to, worker) -> {
            for (int stretch = from; stretch < to; stretch++) {
                body.run(start(stretch), start(stretch + 1), stretch);
            }
        });
    }

    private int start(int stretch) {
        return (int) CurvePartition.evenCut(size, stretch, count);
    }
}
