package org.imbibe.launcher.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Threads for loops that last microseconds. An idle thread spins briefly and then parks. Each thread starts on its own
 * block of ranges, so it meets the same data in every loop, and then takes what others have not started: nobody waits
 * for a thread that is asleep or descheduled.
 */
public final class WorkerPool implements Workers, AutoCloseable {
    /** The most threads that a run may ask for. */
    public static final int MAX_THREADS = 1024;

    private static final long SPIN_NANOS = 200_000;
    private static final int RANGES_PER_THREAD = 4;

    private final int count;
    private final List<WorkerThread> threads = new ArrayList<>();
    private volatile Loop current = new Loop(0, 0, (from, to, worker) -> {});
    private volatile boolean closed;

    /** Makes a pool, whose threads start with the first loop that needs them. */
    public WorkerPool(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new InputException("the number of threads must be from 1 to " + MAX_THREADS + ", not " + count);
        }
        this.count = count;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void split(int size, int grain, Range body) {
        int ranges = Math.min(size / Math.max(1, grain), RANGES_PER_THREAD * count);
        if (count == 1 || ranges < 2 || closed) {
            body.run(0, size, 0);
            return;
        }
        if (current.unfinished.get() > 0) {
            throw new IllegalStateException("parallel loops do not nest");
        }
        Loop loop = new Loop(size, ranges > count ? ranges - ranges % count : ranges, body);
        current = loop;
        wake(Math.min(count, ranges) - 1);
        loop.work(0, count);
        loop.await();
    }

    private void wake(int wanted) {
        while (threads.size() < wanted) {
            WorkerThread thread = new WorkerThread(threads.size() + 1);
            threads.add(thread);
            thread.start();
        }
        for (int i = 0; i < wanted; i++) {
            if (threads.get(i).parked) {
                // One call is enough, and a thread takes many short loops to wake.
                threads.get(i).parked = false;
                LockSupport.unpark(threads.get(i));
            }
        }
    }

    /** Ends the threads. Later loops run on the caller alone. */
    @Override
    public void close() {
        closed = true;
        threads.forEach(LockSupport::unpark);
    }

    private static final class Loop {
        private final int size;
        private final int ranges;
        private final AtomicIntegerArray claimed;
        private final AtomicInteger unfinished;
        private @Nullable Range body;
        private @Nullable Throwable failure;
        private int failedRange = Integer.MAX_VALUE;

        Loop(int size, int ranges, Range body) {
            this.size = size;
            this.ranges = ranges;
            this.body = body;
            claimed = new AtomicIntegerArray(ranges);
            unfinished = new AtomicInteger(ranges);
        }

        void work(int worker, int threads) {
            int sharing = Math.min(threads, ranges);
            int done = 0;
            if (worker < sharing) {
                for (int range = worker * ranges / sharing; range < (worker + 1) * ranges / sharing; range++) {
                    done += attempt(range, worker);
                }
            }
            for (int range = ranges - 1; range >= 0; range--) {
                done += attempt(range, worker);
            }
            if (done > 0) {
                unfinished.addAndGet(-done);
            }
        }

        private int attempt(int range, int worker) {
            if (claimed.get(range) != 0 || !claimed.compareAndSet(range, 0, 1)) {
                return 0;
            }
            try {
                Objects.requireNonNull(body)
                        .run((int) ((long) size * range / ranges), (int) ((long) size * (range + 1) / ranges), worker);
            } catch (Throwable e) {
                fail(range, e);
            }
            return 1;
        }

        /** Keeps the failure that a serial loop would have met first. */
        private synchronized void fail(int range, Throwable thrown) {
            if (range < failedRange) {
                failedRange = range;
                failure = thrown;
            }
        }

        void await() {
            for (int spins = 0; unfinished.get() > 0; spins++) {
                if (spins < 20_000) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(20_000);
                }
            }
            // The pool keeps its last loop, which must not keep that loop's arrays.
            body = null;
            if (failure instanceof Error error) {
                throw error;
            } else if (failure != null) {
                throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
            }
        }
    }

    private final class WorkerThread extends Thread {
        private final int worker;
        private volatile boolean parked;

        WorkerThread(int worker) {
            super("imbibe-worker-" + worker);
            this.worker = worker;
            setDaemon(true);
        }

        @Override
        public void run() {
            while (!closed) {
                Loop loop = current;
                loop.work(worker, count);
                awaitOther(loop);
            }
        }

        private void awaitOther(Loop seen) {
            long start = System.nanoTime();
            for (int spins = 1; current == seen && !closed; spins++) {
                if (spins % 64 != 0 || System.nanoTime() - start < SPIN_NANOS) {
                    Thread.onSpinWait();
                    continue;
                }
                // The flag is raised before the last look, and the caller looks at it after publishing: no wake-up is
                // lost.
                parked = true;
                if (current == seen && !closed) {
                    LockSupport.park(this);
                }
                parked = false;
            }
        }
    }
}
