package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that any thread may call a plugin at any time. */
final class ThreadSafety {
    static final String FACT = "is safe to call from many threads";

    private static final int THREADS = 4;

    private ThreadSafety() {}

    /**
     * A race may not show in a short test, so a write to a plain field counts as one; that finding is the same each time.
     *
     * @param evaluate calls the plugin on the sample of a given number
     */
    static void check(Object plugin, int samples, int rounds, IntFunction<double[]> evaluate)
            throws InterruptedException {
        Map<String, Integer> before = plainFields(plugin);
        double[][] expected = new double[samples][];
        for (int i = 0; i < samples; i++) {
            expected[i] = evaluate.apply(i);
            if (i % 50 < 2) {
                plainFields(plugin)
                        .forEach((name, hash) -> require(
                                hash.equals(before.get(name)),
                                () -> "the field " + name
                                        + " changes after prepare(), and threads share it; use a local variable"));
            }
        }
        CyclicBarrier start = new CyclicBarrier(THREADS);
        List<Callable<Boolean>> tasks = new ArrayList<>();
        for (int thread = 0; thread < THREADS; thread++) {
            int offset = thread * samples / THREADS;
            tasks.add(() -> {
                start.await();
                return IntStream.range(offset, offset + rounds * samples)
                        .map(i -> samples - 1 - i % samples)
                        .allMatch(i -> Arrays.equals(expected[i], evaluate.apply(i)));
            });
        }
        runTogether(tasks);
    }

    private static void runTogether(List<Callable<Boolean>> tasks) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
        try {
            for (Future<Boolean> same : pool.invokeAll(tasks)) {
                require(
                        same.get(),
                        () -> "the same arguments gave another result, in another order or on another thread");
            }
        } catch (ExecutionException e) {
            throw new AssertionError("a call from another thread threw " + e.getCause(), e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** A hash of each primitive, array or unsynchronized collection that the plugin holds. */
    private static Map<String, Integer> plainFields(Object plugin) {
        Map<String, Integer> hashes = new TreeMap<>();
        for (Field field : Members.fields(plugin.getClass())) {
            if (!field.isSynthetic() && !Modifier.isVolatile(field.getModifiers()) && field.trySetAccessible()) {
                Object value = Members.read(field, plugin);
                boolean plain = field.getType().isPrimitive()
                        || field.getType().isArray()
                        || value instanceof HashMap<?, ?>
                        || value instanceof ArrayList<?>
                        || value instanceof HashSet<?>
                        || value instanceof TreeMap<?, ?>;
                hashes.put(field.getName(), plain ? Arrays.deepHashCode(new @Nullable Object[] {value}) : 0);
            }
        }
        return hashes;
    }
}
